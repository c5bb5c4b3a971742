// Puts the hooks of src/reactive/continuations.ts around each `await` and each callback of a promise.
import MagicString from "magic-string";
import { parseAst, type ESTree } from "vite";
import { AWAIT_HOOK, CALLBACK_HOOK } from "../../../common/async-hooks.js";
import { nameOf, walk, type Node } from "./syntax.js";

/** A module whose text lacks this need not be parsed. */
export const MAY_CONTINUE = /\bawait\b|\.\s*(then|catch|finally)\b/;

const GO_ON = "__gdviewGoOn";

function callbacksOf(node: Node): Node[] {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression" || node.callee.computed) return [];
  if (!["then", "catch", "finally"].includes(nameOf(node.callee.property) ?? "")) return [];
  return node.arguments.filter((argument) => argument.type !== "SpreadElement");
}

/** Before the engine starts there is no hook. */
const hookCall = (hook: string): string => `(globalThis.${hook} ?? ((it) => it))`;

type Wrap = [node: Node, before: string, after: string];

/** The awaits of such a loop cannot be reached, so each pass, and what follows the loop, begins with a hooked callback. */
function loopWraps(loop: ESTree.ForOfStatement, ancestors: readonly Node[]): Wrap[] {
  // A label must stay directly on its loop.
  const outermost = ancestors[ancestors.findLastIndex(({ type }) => type !== "LabeledStatement") + 1] ?? loop;
  return [
    [outermost, `{ const ${GO_ON} = ${hookCall(CALLBACK_HOOK)}(() => {}); try { `, ` } finally { ${GO_ON}(); } }`],
    [loop.body, `{ ${GO_ON}(); `, " }"],
  ];
}

export function hookContinuations(text: MagicString, program: ESTree.Program): void {
  const wraps: Wrap[] = [];
  walk(program, (node, ancestors) => {
    if (node.type === "AwaitExpression") wraps.push([node.argument, `${hookCall(AWAIT_HOOK)}((`, "))"]);
    if (node.type === "ForOfStatement" && node.await) wraps.push(...loopWraps(node, ancestors));
    for (const callback of callbacksOf(node)) wraps.push([callback, `${hookCall(CALLBACK_HOOK)}((`, "))"]);
  });
  // Inner ones first, since each wraps what is there.
  for (const [{ start, end }, before, after] of wraps.reverse())
    text.prependRight(start, before).appendLeft(end, after);
}

/** For a package's module. Only one that imports gdview can make a wait of its own. */
export function hookPackage(code: string): MagicString | undefined {
  if (!/\bfrom\s*["']gdview["'/]/.test(code) || !MAY_CONTINUE.test(code)) return undefined;
  const text = new MagicString(code);
  hookContinuations(text, parseAst(code));
  return text.hasChanged() ? text : undefined;
}
