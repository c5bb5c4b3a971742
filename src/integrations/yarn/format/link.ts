// Joins compiled files into one program. This much of the work is left for a built game.
import { didYouMean } from "../../../common/suggest.js";
import type { Mistake } from "../../../dialog/internal.js";
import type { Signatures } from "./inference.js";
import type { At, CompiledFile, Text, Variable, YarnNode, YarnValue } from "./syntax.js";
import type { Complain } from "./types.js";
import { eachStatement, tagValue, textsOf } from "./walk.js";

const MOST_HINTS = 20;
const EMPTY: Record<string, YarnValue> = { boolean: false, number: 0, string: "" };

export interface Program {
  /** By title. A node group has several. */
  readonly nodes: ReadonlyMap<string, readonly YarnNode[]>;
  readonly variables: ReadonlyMap<string, Variable & { readonly initial: YarnValue }>;
}

const placeOf = ({ file, line }: { file: string } & At): string => `${file}:${line}`;

function linkNodes(files: readonly CompiledFile[], complain: Complain): Program["nodes"] {
  const nodes = new Map<string, YarnNode[]>();
  const subtitled = new Map<string, YarnNode>();
  for (const node of files.flatMap((file) => file.nodes)) {
    const { file, title, headers } = node;
    const namesakes = nodes.get(title) ?? [];
    const first: YarnNode | undefined = namesakes[0];
    if (first && !(first.isMember && node.isMember)) {
      const advice = 'Rename one, or give each a "when" header to make them a node group.';
      complain(file, node, `The node at ${placeOf(first)} has the title "${title}" too. ${advice}`);
    } else if (headers.subtitle) {
      const twin = subtitled.get(`${title}.${headers.subtitle}`);
      if (twin) complain(file, node, `The node at ${placeOf(twin)} has the subtitle "${headers.subtitle}" too.`);
      subtitled.set(`${title}.${headers.subtitle}`, node);
    }
    namesakes.push(node);
    nodes.set(title, namesakes);
  }
  return nodes;
}

function linkVariables(
  files: readonly CompiledFile[],
  signatures: Signatures,
  complain: Complain,
): Program["variables"] {
  const variables = new Map<string, Variable & { initial: YarnValue }>();
  for (const variable of files.flatMap((file) => file.variables)) {
    const { file, name, like = "", cases } = variable;
    const earlier = variables.get(name);
    if (earlier?.isDeclared && variable.isDeclared) {
      complain(file, variable, `${name} is declared already, at ${placeOf(earlier)}.`);
    }
    if (earlier && !variable.isDeclared) continue;
    const type = variable.type ?? signatures?.get(like)?.gives;
    if (!type && signatures) complain(file, variable, `${name} needs ${like}(), which the functions option lacks.`);
    const initial = variable.initial ?? cases?.[0]?.[1] ?? EMPTY[type ?? "number"];
    variables.set(name, Object.assign({}, variable, { type, initial }));
  }
  return variables;
}

function checkLineIds(texts: ReadonlyArray<{ file: string; text: Text }>, complain: Complain): void {
  const sources = new Map<string, { file: string; text: Text }>();
  for (const each of texts) {
    const id = tagValue(each.text, "line");
    if (id === undefined) continue;
    const earlier = sources.get(id);
    if (earlier)
      complain(each.file, each.text, `#line:${id} is used already, at ${earlier.file}:${earlier.text.line}.`);
    else sources.set(id, each);
  }
  for (const { file, text } of texts) {
    const id = tagValue(text, "shadow");
    if (id === undefined) continue;
    const source = sources.get(id)?.text;
    if (!source) complain(file, text, `No line has the tag #line:${id}, which this one shadows.`);
    else if (tagValue(text, "line") !== undefined) complain(file, text, "A shadow line cannot have a #line tag.");
    else if (text.values.length > 0) complain(file, text, "A shadow line cannot hold a value in braces.");
    else if (source.template !== text.template || source.speaker !== text.speaker) {
      complain(file, text, `A shadow line must read the same as the line with #line:${id}.`);
    }
  }
}

/** What is wrong between the files goes to `mistakes`. */
export function link(files: readonly CompiledFile[], signatures: Signatures, mistakes: Mistake[]): Program {
  const complain: Complain = (file, { line, column }, message) => void mistakes.push({ file, line, column, message });
  const nodes = linkNodes(files, complain);
  const texts: Array<{ file: string; text: Text }> = [];
  for (const node of files.flatMap((file) => file.nodes)) {
    const { file } = node;
    eachStatement(node, (statement) => {
      for (const text of textsOf(statement)) if (text.tags.length > 0) texts.push({ file, text });
      if (!("target" in statement) || statement.target.kind !== "value") return;
      const title = String(statement.target.value);
      if (nodes.has(title)) return;
      const hint = mistakes.length < MOST_HINTS ? didYouMean(title, nodes.keys()) : "";
      complain(file, statement.target, `There is no node "${title}" to ${statement.kind} to.${hint}`);
    });
  }
  checkLineIds(texts, complain);
  return { nodes, variables: linkVariables(files, signatures, complain) };
}
