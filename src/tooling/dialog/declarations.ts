import { statSync } from "node:fs";
import { describeMistake } from "../../dialog/internal.js";
import { TOP, readVariable } from "../../integrations/ink/internal.js";
import {
  type CompiledFile,
  type Expression,
  type Program,
  type Variable,
  eachStatement,
  plainValueOf,
  wordsOf,
} from "../../integrations/yarn/internal.js";
import { block, literal, member, union } from "../types/code.js";
import { type FoundInkStory, type Scripts, readScripts, readersOf } from "./scripts.js";
import type { FoundYarnStory } from "./yarn-stories.js";

const ANY_VALUE = "boolean | number | string";
const MOST_WORDS = 50;

function variableType({ type, cases }: Variable): string {
  if (!cases?.length) return type ?? ANY_VALUE;
  return cases.map(([, value]) => (typeof value === "string" ? literal(value) : String(value))).join(" | ");
}

function expressionType(expression: Expression, program: Program): string {
  if ("value" in expression)
    return typeof expression.value === "string" ? literal(expression.value) : typeof expression.value;
  if (expression.kind === "call") return expression.gives ?? ANY_VALUE;
  if (expression.kind === "variable") {
    const variable = program.variables.get(expression.name);
    return variable ? variableType(variable) : ANY_VALUE;
  }
  if (expression.operator !== "+") return /^(negate|[-*/%])$/.test(expression.operator) ? "number" : "boolean";
  return expressionType(expression.args[0], program).replace(/^".*/s, "string");
}

/** The types of the arguments at each use of each command. */
function commandsOf(files: readonly CompiledFile[], program: Program): Map<string, string[][]> {
  const commands = new Map<string, string[][]>();
  for (const node of files.flatMap(({ nodes }) => nodes)) {
    eachStatement(node, (statement) => {
      const [first, ...words] = statement.kind === "command" ? wordsOf(statement) : [];
      if (!first || plainValueOf(first) === undefined) return;
      const types = words.map((word) => {
        const value = plainValueOf(word);
        if (value !== undefined) return typeof value === "string" ? literal(value) : typeof value;
        const [part] = word.parts;
        return word.parts.length === 1 && !word.isQuoted && typeof part !== "string"
          ? expressionType(part, program)
          : "string";
      });
      const name = first.parts.join("");
      if (!commands.get(name)?.push(types)) commands.set(name, [types]);
    });
  }
  return commands;
}

/** A word is typed as itself, so a handler that takes only some words finds a writer's typo. */
function handlerType(uses: readonly string[][]): string {
  const longest = uses.reduce((a, b) => (b.length > a.length ? b : a));
  const parameters = longest.map((_, at) => {
    const types = [...new Set(uses.flatMap((use) => use[at] ?? []))];
    const listed =
      types.length > MOST_WORDS ? [...new Set(types.map((type) => type.replace(/^".*/s, "string")))] : types;
    return `word${at + 1}${uses.some((use) => at >= use.length) ? "?" : ""}: ${listed.join(" | ")}`;
  });
  return `(${parameters.join(", ")}) => unknown`;
}

const object = (members: readonly string[]): string => (members.length > 0 ? block(members) : "Record<never, never>");

function yarnEntries({ project, files, program }: FoundYarnStory): Array<[string, string]> {
  const handlers = new Map([...commandsOf(files, program)].map(([name, uses]) => [name, handlerType(uses)]));
  const namesOf = (own: readonly CompiledFile[]): string => {
    const names = new Set(own.flatMap((file) => file.variables.map(({ name }) => name)));
    const variables = [...names].flatMap((name) => program.variables.get(name) ?? []);
    return block([
      member("nodes", union(own.flatMap(({ nodes }) => nodes.map(({ title }) => title)))),
      member("variables", object(variables.map((variable) => member(variable.name, variableType(variable))))),
      member("smart", union(variables.filter(({ formula }) => formula).map(({ name }) => name))),
      member(
        "commands",
        object([...commandsOf(own, program).keys()].map((name) => member(name, handlers.get(name) ?? "never"))),
      ),
    ]);
  };
  const entries = files.map((file): [string, string] => [file.file, namesOf([file])]);
  return project ? [[project, namesOf(files)], ...entries] : entries;
}

function inkEntry({ path, survey }: FoundInkStory): [string, string] {
  const typeOf = (name: string): string =>
    (typeof readVariable(survey.story, name)).replace("object", "readonly string[]");
  const names = block([
    member("nodes", union([...survey.knots.keys()].filter((name) => name !== TOP))),
    member("variables", object(survey.variables.map((name) => member(name, typeOf(name))))),
    member("functions", union([...survey.externals.keys()])),
  ]);
  return [path, names];
}

interface Declared {
  readonly blocks: Array<{ entry: string; text: string }>;
  readonly problems: string[];
}

const latest = new WeakMap<object, { stamp: string; declared: Declared }>();

/**
 * The declarations that type the Yarn and ink files among some assets, and what is wrong with those files. Under the same
 * `cache`, they are compiled again only after a change.
 */
export function declareScripts(assets: ReadonlyArray<readonly [string, string]>, cache: object): Declared {
  const files = assets.filter(([name]) => /\.(yarn|yarnproject|ink|json)$/i.test(name));
  const stamp = JSON.stringify(files.map(([name, file]) => [name, statSync(file, { throwIfNoEntry: false })?.ctimeMs]));
  const known = latest.get(cache);
  if (known?.stamp === stamp) return known.declared;
  const declared = declare(readScripts(readersOf(files)));
  latest.set(cache, { stamp, declared });
  return declared;
}

function declare({ yarn, ink, mistakes }: Scripts): Declared {
  const kinds = [
    { entry: "gdview/yarn", name: "YarnFiles", entries: new Map(yarn.flatMap(yarnEntries)) },
    { entry: "gdview/ink", name: "InkFiles", entries: new Map(ink.map(inkEntry)) },
  ];
  const blocks = kinds.flatMap(({ entry, name, entries }) => {
    const members = block([...entries].map(([path, names]) => member(path, names)));
    return entries.size > 0
      ? { entry, text: `declare module "${entry}" ${block([`interface ${name} ${members}`])}\n` }
      : [];
  });
  return { blocks, problems: mistakes.map(describeMistake) };
}
