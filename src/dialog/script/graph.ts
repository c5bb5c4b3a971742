import { missingBranch } from "./compile.js";
import { type DialogDefinition, scriptOf } from "./dialog.js";
import { type Block, type Script, type ScriptNode, firstNode, isLine, isMenu, nodeAfter } from "./tree.js";

const LONGEST_LABEL = 60;

/** Where the script may go from a step. No target means that the branch runs out. */
interface Edge {
  readonly to: ScriptNode | Block | undefined;
  readonly label?: string;
  readonly dotted?: boolean;
}

function edgesOf(node: ScriptNode, script: Script): Edge[] {
  if (isMenu(node)) {
    const edges = node.choices.map(({ step, body }) => ({
      to: firstNode(body),
      label: step.text?.template ?? "fallback",
      dotted: !step.text,
    }));
    const mayRunOut = node.choices.every(
      ({ step }) => step.once || (step.when ?? true) !== true || (step.enabled ?? true) !== true,
    );
    return mayRunOut ? [...edges, { to: nodeAfter(node), label: "no choice left", dotted: true }] : edges;
  }
  const { step } = node;
  if ("arms" in step) {
    const labelOf = (at: number): string => (step.kind === "when" ? ["yes", "no"][at] : String(at + 1));
    return node.arms.map((arm, at) => ({ to: firstNode(arm), label: labelOf(at) }));
  }
  if (step.kind === "jump") return [{ to: script.branches.get(step.target) }];
  if (step.kind === "detour") return [{ to: script.branches.get(step.target), dotted: true }, { to: nodeAfter(node) }];
  return step.kind === "end" || step.kind === "return" ? [] : [{ to: nodeAfter(node) }];
}

/** Everything that can be reached from some branches, each with its ways on. Any condition may go either way. */
function explore(script: Script, starts: Iterable<Block>): Map<ScriptNode | Block, Edge[]> {
  const graph = new Map<ScriptNode | Block, Edge[]>();
  const found = new Set<ScriptNode | Block>(starts);
  for (const item of found) {
    const edges = "step" in item ? edgesOf(item, script) : [{ to: firstNode(item) }];
    graph.set(item, edges);
    for (const { to } of edges) if (to) found.add(to);
  }
  return graph;
}

/** The branches that nothing leads to. `from` lists those at which the game starts the dialog: by default the first. */
export function unreachableBranches(dialog: DialogDefinition, options: { from?: readonly string[] } = {}): string[] {
  const script = scriptOf(dialog);
  const starts = (options.from ?? [dialog.branches[0]]).map((name) => {
    const block = script.branches.get(name);
    if (!block) throw new Error(`Dialog "${dialog.id}" has ${missingBranch(name, dialog.branches)}`);
    return block;
  });
  const reached = explore(script, starts);
  return [...script.branches].filter(([, block]) => !reached.has(block)).map(([name]) => name);
}

/** Mermaid reads quotes, HTML, Markdown, maths and `%%` inside labels, so all but plain signs become entity codes. */
function quote(text: string): string {
  const letters = [...text.replace(/\s+/g, " ").trim()];
  const short = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join("")}…` : letters.join("");
  return `"${short.replace(/[^\p{L}\p{N}\p{M} ,.!?'\u0080-\u{10ffff}]/gu, (sign) => `#${sign.charCodeAt(0)};`) || " "}"`;
}

function shapeOf(item: ScriptNode | Block): string {
  if (!("step" in item)) return `[[${quote(item.passage.branch)}]]`;
  if (isLine(item)) {
    const { speaker, text } = item.step;
    return `(${quote(speaker ? `${speaker.name.template}: ${text.template}` : text.template)})`;
  }
  const { step } = item;
  if (step.kind === "menu" || "arms" in step) return `{${quote(step.kind)}}`;
  return `([${quote(step.kind === "emit" ? `emit ${step.name}` : step.kind)}])`;
}

/** The dialog as a Mermaid flowchart: its branches, and each line, menu, condition and effect that they can reach. */
export function dialogToMermaid(dialog: DialogDefinition): string {
  const script = scriptOf(dialog);
  const isJump = (item: Edge["to"]): boolean => item !== undefined && "step" in item && item.step.kind === "jump";
  const graph = explore(script, script.branches.values());
  const drawn = [...graph].filter(([item]) => !isJump(item));
  const names = new Map(drawn.map(([item], at) => [item, `n${at}`]));

  const rows = drawn.map(([item]) => `${names.get(item)}${shapeOf(item)}`);
  let ends = 0;
  for (const [item, edges] of drawn) {
    for (const { to, label, dotted } of edges) {
      const target = to && isJump(to) ? graph.get(to)?.[0].to : to;
      if (!target && label === undefined) continue;
      const arrow = (dotted ? "-.->" : "-->") + (label === undefined ? "" : `|${quote(label)}|`);
      rows.push(`${names.get(item)} ${arrow} ${target ? names.get(target) : `e${ends++}((" "))`}`);
    }
  }
  return `flowchart TD\n${rows.map((row) => `  ${row}\n`).join("")}`;
}
