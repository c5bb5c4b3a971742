// Only the game's code knows which Yarn files it loads together, and may compute their paths. So tools work out which
// belong together from what each needs of the others.
import type { Mistake } from "../../dialog/internal.js";
import {
  type CompiledFile,
  type Expression,
  type ParsedFile,
  type Program,
  type YarnProject,
  checkYarn,
  eachExpression,
  eachPart,
  eachStatement,
  link,
  parseYarn,
  tagValue,
  textsOf,
} from "../../integrations/yarn/internal.js";

export interface FoundYarnStory {
  /** The `.yarnproject` that lists its files, if one does. */
  readonly project?: string;
  readonly files: readonly CompiledFile[];
  readonly program: Program;
}

interface Script {
  readonly parsed: ParsedFile;
  /** The names that only one file of a story may have. */
  readonly owns: Set<string>;
  readonly offers: Set<string>;
  /** For each thing that it uses, the names that would do, the best first. */
  readonly uses: Map<string, string[]>;
}

function scriptOf(parsed: ParsedFile): Script {
  const { nodes, declarations, enums } = parsed;
  const owns = new Set([
    ...declarations.map(({ variable }) => variable.name),
    ...enums.map(({ name }) => `enum ${name}`),
  ]);
  const offers = new Set(enums.flatMap(({ cases }) => cases.map(({ name }) => `case ${name}`)));
  const uses = new Map<string, string[]>();
  const use = (...names: string[]): void => void uses.set(names[0], names);
  const useParts = (part: Expression): void => {
    if (part.kind === "variable") use(part.name, `set ${part.name}`);
    if (part.kind === "case") use(part.owner ? `enum ${part.owner}` : `case ${part.name}`);
  };
  for (const { value } of declarations) eachPart(value, useParts);
  for (const node of nodes) {
    (node.isMember ? offers : owns).add(`node ${node.title}`);
    eachExpression(node, useParts);
    eachStatement(node, (statement) => {
      if (statement.kind === "set") offers.add(`set ${statement.variable.name}`);
      if ("target" in statement && statement.target.kind === "value") use(`node ${statement.target.value}`);
      for (const text of textsOf(statement)) {
        if (tagValue(text, "line")) owns.add(`line ${tagValue(text, "line")}`);
        if (tagValue(text, "shadow")) use(`line ${tagValue(text, "shadow")}`);
      }
    });
  }
  return { parsed, owns, offers: new Set([...offers, ...owns]), uses };
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** For each script, the others that it needs. Of several that would do, it is the one with the nearest path. */
function needsOf(scripts: readonly Script[]): Map<Script, Set<Script>> {
  const offering = new Map<string, Script[]>();
  for (const script of scripts)
    for (const name of script.offers) offering.set(name, [...(offering.get(name) ?? []), script]);
  return new Map(
    scripts.map((script) => {
      const nearness = (other: Script): number =>
        other === script ? Infinity : sharedStart(other.parsed.file, script.parsed.file);
      const needed = [...script.uses.values()].flatMap((names) => {
        const able = names.map((name) => offering.get(name)).find(Boolean) ?? [script];
        return able.reduce((best, other) => (nearness(other) > nearness(best) ? other : best));
      });
      return [script, new Set(needed)];
    }),
  );
}

function reach(from: Script, edges: ReadonlyMap<Script, Iterable<Script>>): Set<Script> {
  const found = new Set([from]);
  for (const script of found) for (const next of edges.get(script) ?? []) found.add(next);
  return found;
}

/** Scripts that need each other are one story. Where they clash, as two that have a `Start` do, each is one with what it needs. */
function groupLoose(loose: readonly Script[], all: readonly Script[]): Script[][] {
  const needs = needsOf(all);
  const ties = new Map(all.map((script) => [script, new Set(needs.get(script))]));
  for (const script of loose) for (const needed of needs.get(script) ?? []) ties.get(needed)?.add(script);
  const groups: Script[][] = [];
  const placed = new Set<Script>();
  const add = (group: ReadonlySet<Script>): void => {
    groups.push(all.filter((script) => group.has(script)));
    for (const script of group) placed.add(script);
  };
  for (const script of loose) {
    if (placed.has(script)) continue;
    const tied = reach(script, ties);
    const owned = [...tied].flatMap(({ owns }) => [...owns]);
    add(new Set(owned).size === owned.length ? tied : reach(script, needs));
  }
  return groups;
}

/** Compiles every Yarn file of a game, as part of each story that it belongs to. What is wrong goes to `mistakes`. */
export function findYarnStories(
  texts: ReadonlyMap<string, string>,
  projects: ReadonlyMap<string, YarnProject>,
  mistakes: Mistake[],
): FoundYarnStory[] {
  const isListed = (path: string): boolean => [...projects.values()].some((project) => project.includes(path));
  const isDraft = (path: string): boolean =>
    !isListed(path) && [...projects.values()].some((project) => project.excludes(path));
  const unread: Mistake[] = [];
  const scripts = [...texts]
    .filter(([path]) => !isDraft(path))
    .map(([path, text]) => scriptOf(parseYarn(path, text, unread)));
  const listed = [...projects].map(([path, project]) => ({
    project: path,
    group: scripts.filter(({ parsed }) => project.includes(parsed.file)),
  }));
  const loose = groupLoose(
    scripts.filter(({ parsed }) => !isListed(parsed.file)),
    scripts,
  ).map((group) => ({ project: undefined, group }));
  for (const mistake of unread) mistakes.push(mistake);
  // A node that could not be read would be missed everywhere else.
  const later = unread.length > 0 ? [] : mistakes;
  return [...listed, ...loose].map(({ project, group }) => {
    const files = checkYarn(
      group.map(({ parsed }) => parsed),
      undefined,
      later,
    );
    return { project, files, program: link(files, undefined, later) };
  });
}
