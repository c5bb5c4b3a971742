import { readdirSync } from "node:fs";
import path from "node:path";
import { parseAst } from "vite";
import { resolvePath } from "../../common/paths.js";
import { type Node, libraryNames, nameOf, walk } from "../vite/hot/syntax.js";
import type { Findings } from "./texts.js";

/** The modifiers whose text the engine translates by itself. */
const TEXT_MODIFIERS = /^(text|tooltipText|placeholderText|title|dialogText|okButtonText|cancelButtonText|items)$/;

/** A call of `Dialog`, by its offsets in the module. */
export interface DialogCall {
  readonly start: number;
  readonly end: number;
  readonly place: string;
}

/** A game's own modules, without its tests, its builds and its configuration. */
export function modulesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (/^(\.|(node_modules|dist|tests?)$)/.test(entry.name)) return [];
    if (entry.isDirectory()) return modulesIn(file);
    return /\.m?[jt]s$/.test(file) && !/\.(test|spec|d|config)\.\w+$/.test(file) ? [file] : [];
  });
}

/** Every string that an expression can be. `undefined` stands for one that is computed. */
function stringsOf(node: Node | null | undefined): Array<string | undefined> {
  switch (node?.type) {
    case "Literal":
      return [typeof node.value === "string" ? node.value : undefined];
    case "TemplateLiteral":
      return [node.expressions.length === 0 ? (node.quasis[0].value.cooked ?? undefined) : undefined];
    case "ConditionalExpression":
      return [...stringsOf(node.consequent), ...stringsOf(node.alternate)];
    case "BinaryExpression": {
      const [left, right] = [stringsOf(node.left), stringsOf(node.right)];
      const isJoin = node.operator === "+" && ![...left, ...right].includes(undefined);
      return isJoin ? left.flatMap((start) => right.map((end) => `${start}${end}`)) : [undefined];
    }
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return stringsOf(node.expression);
    default:
      return [undefined];
  }
}

/** The properties of an object that is written out whole. */
function propertiesOf(node: Node | undefined): Map<string, Node> | undefined {
  if (node === undefined) return new Map();
  if (node.type !== "ObjectExpression") return undefined;
  const entries = node.properties.map((one) =>
    one.type === "Property" && !one.computed ? ([nameOf(one.key) ?? "", one.value] as const) : undefined,
  );
  return entries.every((entry) => entry !== undefined) ? new Map(entries) : undefined;
}

function addCall([text, values, given]: Node[], place: string, findings: Findings): void {
  const options = propertiesOf(given);
  const option = (name: string): Array<string | undefined> =>
    options?.has(name) ? stringsOf(options.get(name)) : [""];
  const [ids, contexts, plurals] = [stringsOf(text), option("context"), option("plural")];
  if (!options || [...ids, ...contexts, ...plurals].includes(undefined)) {
    findings.notices.push(`${place}: this text is computed, so it was not collected.`);
    return;
  }
  const known = propertiesOf(values);
  (ids as string[]).forEach((id, at) => {
    const plural = plurals[Math.min(at, plurals.length - 1)] || undefined;
    for (const context of contexts as string[]) {
      findings.add({ context, id, plural, names: known && [...known.keys()], places: [place] });
    }
  });
}

/** What a text modifier is given: a text, a function that picks one, or a list of them. */
function fixedTexts(node: Node | null | undefined): Array<string | undefined> {
  if (node?.type === "ArrayExpression") return node.elements.flatMap(stringsOf);
  return node?.type === "ArrowFunctionExpression" ? fixedTexts(node.body) : stringsOf(node);
}

function lineFinder(code: string): (offset: number) => number {
  let [known, line] = [0, 1];
  return (offset) => {
    for (; known < offset; known++) if (code[known] === "\n") line++;
    for (; known > offset; known--) if (code[known - 1] === "\n") line--;
    return line;
  };
}

/** Adds the texts of one module, in the order in which they stand. Gives its calls of `Dialog`. */
export function scanModule(code: string, name: string, findings: Findings): DialogCall[] {
  const program = parseAst(code, { lang: /ts$/.test(name) ? "ts" : "js" }, name);
  const libraryName = libraryNames(program);
  const calls: Array<Extract<Node, { type: "CallExpression" }>> = [];
  walk(program, (node) => void (node.type === "CallExpression" && calls.push(node)));
  const lineOf = lineFinder(code);
  const dialogs: DialogCall[] = [];
  for (const { callee, arguments: args, start, end } of calls.sort((a, b) => a.callee.end - b.callee.end)) {
    const place = `${name}:${lineOf(callee.end)}`;
    const called = libraryName(callee);
    if (called === "t") addCall(args, place, findings);
    else if (called === "Dialog") dialogs.push({ start, end, place });
    else if (called === "loadTranslations" || called === "engineTranslator") {
      for (const file of args.flatMap(stringsOf)) {
        if (file === undefined) findings.loadsUnknown = true;
        else findings.loaded.add(resolvePath(file));
      }
    } else if (callee.type === "MemberExpression" && TEXT_MODIFIERS.test(nameOf(callee.property) ?? "")) {
      for (const text of fixedTexts(args[0])) if (text) findings.addFixed(text, place);
    }
  }
  return dialogs;
}
