import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { normalizePath } from "vite";
import { extensionOf } from "../../common/paths.js";
import type { Conversation } from "../../dialog/index.js";
import { ScriptError } from "../../dialog/internal.js";
import { listAssets } from "../../engine-files/index.js";
import { InkRunner, compileInk } from "../../integrations/ink/index.js";
import { YarnRunner, type YarnValue } from "../../integrations/yarn/index.js";
import {
  type Call,
  type Expression,
  eachExpression,
  eachPart,
  isBuiltIn,
  makeStory,
} from "../../integrations/yarn/internal.js";
import { loadDialogs } from "./dialog-modules.js";
import { GameCode } from "./game-code.js";
import { type Scripts, readScripts, readersOf } from "./scripts.js";
import { type Terminal, converse, standardTerminal } from "./terminal.js";

export interface PlayOptions {
  /** The node, knot or branch to start at. */
  from?: string;
  seed?: number;
}

interface Sitting extends PlayOptions {
  readonly terminal: Terminal;
}

function parseValue(typed: string, type?: string): YarnValue | undefined {
  if (type === "string") return typed;
  if (type !== "number" && /^(true|false)$/i.test(typed)) return /true/i.test(typed);
  if (type !== "boolean" && typed !== "" && Number.isFinite(Number(typed))) return Number(typed);
  return type ? undefined : typed;
}

/** The game is not running, so the player stands in for its functions. */
function askResult(name: string, args: readonly unknown[], type: string | undefined, terminal: Terminal): YarnValue {
  for (;;) {
    const call = `${name}(${args.map((arg) => JSON.stringify(arg)).join(", ")})`;
    const typed = terminal.ask(`What does ${call} give? ${type ? `(${type}) ` : "(Enter for nothing) "}`);
    if (typed === undefined) throw new Error(`The input ended before ${call} had a result.`);
    const value = parseValue(typed, type);
    if (value !== undefined) return value;
  }
}

function yarnRunner(
  { yarn }: Scripts,
  file: string,
  { from, seed, terminal }: Sitting,
): [Conversation, string | undefined] {
  const found = yarn.find(({ project, files }) => project === file || files.some((each) => each.file === file));
  if (!found) throw new Error(`${file} is left out by its .yarnproject.`);
  const calls = new Map<string, Call>();
  const note = (part: Expression): unknown =>
    part.kind === "call" && !isBuiltIn(part.name) && calls.set(part.name, part);
  for (const { nodes, variables } of found.files) {
    for (const node of nodes) eachExpression(node, note);
    for (const { formula } of variables) if (formula) eachPart(formula, note);
  }
  const functions = [...calls].map(([name, { args, gives = "string" }]) => {
    const call = (...values: unknown[]): YarnValue => askResult(name, values, gives, terminal);
    return [name, { takes: args.map(() => "any"), gives, call }];
  });
  const story = makeStory(() => ({ files: [...found.files] }), { functions: Object.fromEntries(functions) }, "play");
  const own = found.files.find((each) => each.file === file)?.nodes.filter(({ body }) => body.length > 0) ?? [];
  const start = from ?? (own.find(({ title }) => title === "Start") ?? own[0])?.title;
  return [new YarnRunner(story, { seed, onCommand: ({ text }) => terminal.print(`<<${text}>>`) }), start];
}

function inkRunner(
  { ink }: Scripts,
  file: string,
  { from, seed, terminal }: Sitting,
): [Conversation, string | undefined] {
  const found = ink.find((story) => story.path === file) ?? ink.find(({ sources }) => sources.has(file));
  if (!found) throw new Error(`${file} is not an ink story.`);
  const missing = [...found.survey.externals.keys()].filter((name) => !found.survey.functions.has(name));
  const functions = missing.map((name) => [name, (...args: unknown[]) => askResult(name, args, undefined, terminal)]);
  return [
    new InkRunner(compileInk({ [found.path]: found.json }), { seed, functions: Object.fromEntries(functions) }),
    from,
  ];
}

async function dialogRunner(
  file: string,
  { from, seed, terminal }: Sitting,
): Promise<[Conversation, string | undefined]> {
  const root = path.dirname(file);
  const { made, refused } = await loadDialogs(new GameCode(root, [file]).dialogModules, { root });
  if (refused.length > 0) throw new Error(`${refused[0].place}: ${refused[0].message}`);
  const found =
    made.find(({ dialog }) => dialog.id === from) ??
    made.find(({ dialog }) => dialog.branches.includes(from ?? "")) ??
    made[0];
  if (!found) throw new Error(`${file} makes no Dialog(…) as it loads.`);
  const { dialog, tools } = found;
  tools.DialogBusEvent.subscribe(({ name, data }) =>
    terminal.print(`<<${name}${data ? ` ${JSON.stringify(data)}` : ""}>>`),
  );
  return [
    new tools.DialogRunner(dialog, { seed }),
    from === dialog.id && !dialog.branches.includes(from) ? undefined : from,
  ];
}

/** A script may need any other under the `assets` folder that it is in, or else under its own. */
function rootOf(file: string): string {
  const parts = path.dirname(file).split(path.sep);
  return parts.includes("assets") ? parts.slice(0, parts.lastIndexOf("assets") + 1).join(path.sep) : path.dirname(file);
}

function scriptRunner(file: string, sitting: Sitting): [Conversation, string | undefined] {
  const root = rootOf(file);
  const own = `res://${normalizePath(path.relative(root, file))}`;
  const isYarn = extensionOf(file).startsWith("yarn");
  const scripts = readScripts(
    new Map([...readersOf(listAssets(root))].filter(([name]) => extensionOf(name).startsWith("yarn") === isYarn)),
  );
  const story = scripts.yarn.find(({ project, files }) => project === own || files.some((each) => each.file === own));
  const isSound = scripts.ink.some((each) => each.path === own || each.sources.has(own));
  // Another story's mistakes do not keep this one from playing.
  const mistakes = scripts.mistakes.filter((each) =>
    story ? story.files.some(({ file: name }) => name === each.file) : !isSound,
  );
  const onDisk = (name: string): string =>
    normalizePath(path.relative(".", path.join(root, name.replace("res://", ""))));
  if (mistakes.length > 0) throw new ScriptError(mistakes.map((each) => ({ ...each, file: onDisk(each.file) })));
  return (isYarn ? yarnRunner : inkRunner)(scripts, own, sitting);
}

/** `gdview dialog play`: plays a script in the terminal. */
export async function playDialog(name: string, options: PlayOptions = {}, terminal = standardTerminal): Promise<void> {
  const file = path.resolve(name);
  if (!existsSync(file) || !statSync(file).isFile()) throw new Error(`The file ${file} does not exist.`);
  const isModule = /^m?[jt]s$/.test(extensionOf(file));
  if (!isModule && !/^(yarn|yarnproject|ink|json)$/.test(extensionOf(file))) {
    throw new Error(`${name} is not a script. Give a .yarn, .yarnproject, .ink, .json or .ts file.`);
  }
  const sitting = { from: options.from?.toString(), seed: options.seed, terminal };
  const [runner, start] = isModule ? await dialogRunner(file, sitting) : scriptRunner(file, sitting);
  await converse(runner, start, terminal);
}
