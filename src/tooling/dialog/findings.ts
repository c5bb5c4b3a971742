// What `gdview dialog check` finds in each kind of script.
import { didYouMean } from "../../common/suggest.js";
import { TOP } from "../../integrations/ink/internal.js";
import {
  type Expression,
  type YarnNode,
  eachExpression,
  eachPart,
  eachStatement,
  isBuiltIn,
  plainValueOf,
  textsOf,
  wordsOf,
} from "../../integrations/yarn/internal.js";
import type { LoadedDialogs } from "./dialog-modules.js";
import type { GameCode } from "./game-code.js";
import type { FoundInkStory } from "./scripts.js";
import { placeInInk } from "./strings.js";
import type { FoundYarnStory } from "./yarn-stories.js";

export interface Finding {
  readonly place: string;
  readonly message: string;
}

export interface Known {
  /** The names at which the game may start a conversation. */
  readonly starts: ReadonlySet<string>;
  /** The commands and functions that it may have. Nothing if there is no code to tell. */
  readonly handled: ReadonlySet<string> | undefined;
}

function reachable(starts: Iterable<string>, next: (from: string) => Iterable<string>): Set<string> {
  const reached = new Set(starts);
  for (const name of reached) for (const to of next(name)) reached.add(to);
  return reached;
}

const unreachable = (kind: string, name: string): string =>
  `The ${kind} "${name}" is unreachable: nothing leads to it, and the game does not name it.`;

function unknown(kind: string, name: string, handled: ReadonlySet<string>): string {
  return `The ${kind} "${name}" is unknown: the game's code does not name it.${didYouMean(name, handled)}`;
}

function unreachableNodes(stories: readonly FoundYarnStory[], { starts }: Known): Finding[] {
  const nodes = new Set(stories.flatMap(({ files }) => files.flatMap((file) => file.nodes)));
  const targets = new Map<string, string[]>();
  const texts = new Set<string>();
  let hasComputedJump = false;
  const hasContent = new Set<YarnNode>();
  for (const node of nodes) {
    const own = targets.get(node.title) ?? [];
    targets.set(node.title, own);
    eachExpression(node, (part) => "value" in part && texts.add(String(part.value)));
    eachStatement(node, (statement) => {
      if (textsOf(statement).length > 0 || statement.kind === "command" || "target" in statement) hasContent.add(node);
      if (!("target" in statement)) return;
      if (statement.target.kind === "value") own.push(String(statement.target.value));
      else hasComputedJump = true;
    });
  }
  const entries = stories.flatMap(({ program }) => {
    const titles = [...program.nodes]
      .filter(([, members]) => members.some((node) => hasContent.has(node)))
      .map(([title]) => title);
    const named = [...program.nodes.keys()].filter((title) => starts.has(title) || title === "Start");
    // A jump to an expression may lead to any node that a string names.
    const initials = [...program.variables.values()].map(({ initial }) => String(initial));
    return [...(named.length > 0 ? named : titles.slice(0, 1)), ...(hasComputedJump ? initials : [])];
  });
  const reached = reachable([...entries, ...(hasComputedJump ? texts : [])], (title) => targets.get(title) ?? []);
  return [...hasContent]
    .filter(({ title }) => !reached.has(title))
    .map(({ file, line, column, title }) => ({
      place: `${file}:${line}:${column}`,
      message: unreachable("node", title),
    }));
}

export function yarnFindings(stories: readonly FoundYarnStory[], known: Known): Finding[] {
  const findings = unreachableNodes(stories, known);
  const { handled } = known;
  if (!handled) return findings;
  for (const { file, nodes, variables } of stories.flatMap(({ files }) => files)) {
    const check = (kind: string, name: string, { line, column }: Pick<Expression, "line" | "column">): void => {
      if (!handled.has(name))
        findings.push({ place: `${file}:${line}:${column}`, message: unknown(kind, name, handled) });
    };
    const checkCall = (part: Expression): unknown =>
      part.kind === "call" && !isBuiltIn(part.name) && check("function", part.name, part);
    for (const { formula } of variables) if (formula) eachPart(formula, checkCall);
    for (const node of nodes) {
      eachExpression(node, checkCall);
      eachStatement(node, (statement) => {
        if (statement.kind !== "command") return;
        const [first] = wordsOf(statement);
        const name = first && plainValueOf(first) !== undefined ? first.parts.join("") : "wait";
        if (name !== "wait") check("command", name, statement);
      });
    }
  }
  return findings;
}

export function inkFindings(story: FoundInkStory, { starts, handled }: Known): Finding[] {
  const { nodes, links } = story.survey.outline();
  const entries = nodes.filter((name) => name === TOP || starts.has(name));
  const reached = reachable(entries, (name) => links.filter(({ from }) => from === name).map(({ to }) => to));
  const placeOf = (start: RegExp, name: string): string =>
    placeInInk(story, (line) => start.exec(line)?.[1] === name.split(".").pop());
  // A knot may be only the heading of its stitches.
  const isLost = (name: string): boolean =>
    !reached.has(name) && !nodes.some((other) => other.startsWith(`${name}.`) && reached.has(other));
  const lost = nodes.filter(isLost).map((name) => ({
    place: placeOf(/^\s*=+\s*(?:function\s+)?([^\s=(]+)/, name),
    message: unreachable(name.includes(".") ? "stitch" : "knot", name),
  }));
  const missing = [...story.survey.externals.keys()].flatMap((name) => {
    if (!handled || handled.has(name) || story.survey.functions.has(name)) return [];
    return { place: placeOf(/^\s*EXTERNAL\s+([^\s(]+)/, name), message: unknown("external function", name, handled) };
  });
  return [...lost, ...missing];
}

export function dialogFindings(
  { made, refused }: LoadedDialogs,
  { calls }: GameCode,
  { starts, handled }: Known,
): Finding[] {
  const placeOf = (builder: RegExp, name: string | undefined, dialog: string): string => {
    const able = calls.filter(
      (call) => builder.test(call.builder) && call.name === name && dialog.startsWith(`${call.file}:`),
    );
    const lineOf = (place: string): number => Number(place.slice(able[0].file.length + 1).split(":")[0]);
    return (able.find((call) => lineOf(call.place) >= lineOf(dialog)) ?? able[0])?.place ?? `${dialog}:1`;
  };
  const faults = refused.map(({ place, message }) => ({
    place: placeOf(/Jump|Detour/, /no branch "(.*?)"/.exec(message)?.[1], place),
    message,
  }));
  const lost = made.flatMap(({ place, dialog, tools }) => {
    const from = dialog.branches.filter((name, at) => at === 0 || starts.has(name));
    return tools
      .unreachableBranches(dialog, { from })
      .map((name) => ({ place: placeOf(/Branch/, name, place), message: unreachable("branch", name) }));
  });
  const unheard = calls.flatMap(({ builder, name, place }) =>
    builder === "Emit" && handled && !handled.has(name) ? { place, message: unknown("event", name, handled) } : [],
  );
  return [...faults, ...lost, ...unheard];
}
