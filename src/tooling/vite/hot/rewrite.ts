import MagicString from "magic-string";
import { parseAst, type ESTree } from "vite";
import { hookContinuations } from "./continuations.js";
import {
  awaits,
  declaredName,
  exportedVariables,
  fingerprinter,
  isFunction,
  libraryNames,
  localNames,
  nameOf,
  topLevel,
  variablesIn,
  walk,
  type Node,
} from "./syntax.js";

export interface HotOptions {
  /** The module that exports `HotModule`. */
  runtime: string;
  isMain: boolean;
}

interface Call {
  node: ESTree.CallExpression;
  /** What gdview calls the function. */
  callee: string;
  /** The variable or property that gets the result. */
  variable: string | undefined;
  /** The declarations around it, such as `Hero.health`. */
  path: string;
  /** Whether it runs exactly once, when the module does. */
  isTopLevel: boolean;
}

const HOT = "__gdview";
const SITE = "() => new Error()";
const KEPT = ["state", "createStore", "createContext", "createEventBus", "exported"];
const CONTROL_FLOW = ["If", "Switch", "ForEach", "Keyed", "List", "NavigationStack", "Await", "Boundary"];

const quote = JSON.stringify;

function findCalls(program: ESTree.Program): Call[] {
  const libraryName = libraryNames(program);
  const hidden = localNames(program);
  const calls: Call[] = [];
  walk(program, (node, ancestors) => {
    const callee = node.type === "CallExpression" ? libraryName(node.callee) : undefined;
    if (node.type !== "CallExpression" || callee === undefined) return;
    const isTopLevel = !ancestors.some((outer) => isFunction(outer) || /^(For|While|DoWhile|Block)/.test(outer.type));
    if (callee === "component" && !isTopLevel && hidden.has(variablesIn(node.callee)[0])) return;
    const path = ancestors.flatMap((outer) => declaredName(outer) ?? []).join(".");
    calls.push({ node, callee, variable: declaredName(ancestors[ancestors.length - 1]), path, isTopLevel });
  });
  return calls;
}

function nameComponent(text: MagicString, { node, variable }: Call): void {
  const [body] = node.arguments;
  if (node.arguments.length !== 1 || body.type === "SpreadElement") return;
  // A function's own name is spelled out too, since a minifier would drop it.
  const name = (body.type === "FunctionExpression" && nameOf(body.id)) || variable;
  if (name && name !== "default") text.appendLeft(body.start, `${quote(name)}, `);
}

/** Returns a function that tells repeats of a key apart. */
function numbering(): (key: string) => string {
  const counts = new Map<string, number>();
  return (key) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key}#${counts.get(key)}`;
  };
}

function wrap(text: MagicString, node: Node, before: string, after: string): void {
  text.prependRight(node.start, before).appendLeft(node.end, after);
}

function routeCalls(text: MagicString, program: ESTree.Program, calls: Call[]): void {
  const fingerprint = fingerprinter(program, text.original);
  const unique = numbering();
  for (const { node, callee, variable, path, isTopLevel } of calls) {
    if (callee === "component") {
      wrap(text, node.callee, `${HOT}.component(`, `, ${quote(unique(path))}, ${isTopLevel}, ${SITE})`);
    } else if (KEPT.includes(callee)) {
      const key = unique(`${path} ${callee} ${fingerprint(node.arguments.slice(0, callee === "createStore" ? 1 : 3))}`);
      wrap(text, node.callee, `${HOT}.keep(`, `, ${quote(key)}, ${quote(variable)})`);
    } else if (callee.endsWith("$") || CONTROL_FLOW.includes(callee))
      wrap(text, node.callee, `${HOT}.builder(`, `, ${SITE})`);
  }
}

function scopeStatements(text: MagicString, program: ESTree.Program): void {
  const unique = numbering();
  const scope = (node: Node | null, key = ""): void => {
    if (!node || !/^(Call|New|Object|Array|Assignment|Chain)Expression$/.test(node.type) || awaits(node)) return;
    wrap(text, node, `${HOT}.run(${quote(unique(key))}, () => (`, "))");
  };
  for (const node of topLevel(program)) {
    if (node.type === "ExpressionStatement") scope(node.expression);
    if (node.type === "ExportDefaultDeclaration") scope(node.declaration, "default");
    if (node.type === "VariableDeclaration")
      for (const { id, init } of node.declarations) scope(init, variablesIn(id).join());
  }
}

/** The exports to compare between versions, if the module can take an update without its importers. */
function boundaryExports(program: ESTree.Program, calls: Call[]): [string, string][] | undefined {
  const components = calls.filter((call) => call.callee === "component" && call.isTopLevel);
  const pairs = components.length > 0 ? exportedVariables(program) : undefined;
  const fallback = program.body.find((node) => node.type === "ExportDefaultDeclaration")?.declaration;
  if (!pairs || !fallback || components.some(({ node }) => node === fallback)) return pairs;
  return fallback.type === "Identifier" ? [...pairs, ["default", fallback.name]] : undefined;
}

/** A module that neither imports gdview nor sets anything going is left alone. */
function takesPart(program: ESTree.Program): boolean {
  const sources = program.body.flatMap((node) => (node.type === "ImportDeclaration" ? node.source.value : []));
  if (sources.some((source) => /^gdview(\/|$)/.test(source))) return true;
  return sources.some((source) => source.startsWith(".")) && program.body.some((n) => n.type === "ExpressionStatement");
}

function makeHot(text: MagicString, program: ESTree.Program, calls: Call[], { runtime, isMain }: HotOptions): void {
  scopeStatements(text, program);
  const exports = isMain ? [] : boundaryExports(program, calls);
  const accept = `import.meta.hot?.accept(() => ${HOT}.takeNewExports() && import.meta.hot.invalidate());`;
  // No line is added above the code, so that line numbers hold for readers without the source map.
  text.appendLeft(
    program.body[0].start,
    `import { HotModule as ${HOT}Module } from ${quote(runtime)};` +
      `const ${HOT} = new ${HOT}Module(import.meta.url, ${isMain});${exports ? accept : ""}`,
  );
  text.append(
    `\n;${HOT}.finish({${(exports ?? []).map(([name, local]) => `${quote(name)}: ${local}`).join(", ")}});\n`,
  );
}

/** Names a JavaScript module's components after their variables, hooks its awaits and, with `hot`, makes it swappable. */
export function rewriteModule(code: string, hot?: HotOptions): MagicString | undefined {
  const program = parseAst(code);
  const text = new MagicString(code);
  const isPart = program.body.length > 0 && (hot?.isMain || takesPart(program));
  const calls = isPart ? findCalls(program) : [];
  for (const call of calls) if (call.callee === "component") nameComponent(text, call);
  // Each of these wraps what those before it have written.
  if (hot && isPart) routeCalls(text, program, calls);
  hookContinuations(text, program);
  if (hot && isPart) makeHot(text, program, calls, hot);
  return text.hasChanged() ? text : undefined;
}
