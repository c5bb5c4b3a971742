// Puts the hooks of src/reactive/continuations.ts around each `await` and each callback of a promise.
import type MagicString from "magic-string";
import type { ESTree } from "vite";
import { AWAIT_HOOK, CALLBACK_HOOK } from "../../../common/async-hooks.js";
import { nameOf, walk, type Node } from "./syntax.js";

/** A module whose text lacks this need not be parsed. */
export const MAY_CONTINUE = /\bawait\b|\.\s*(then|catch|finally)\b/;

function callbacksOf(node: Node): Node[] {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression" || node.callee.computed) return [];
  if (!["then", "catch", "finally"].includes(nameOf(node.callee.property) ?? "")) return [];
  return node.arguments.filter((argument) => argument.type !== "SpreadElement");
}

export function hookContinuations(text: MagicString, program: ESTree.Program): void {
  const hooked: [Node, string][] = [];
  walk(program, (node) => {
    if (node.type === "AwaitExpression") hooked.push([node.argument, AWAIT_HOOK]);
    for (const callback of callbacksOf(node)) hooked.push([callback, CALLBACK_HOOK]);
  });
  // Inner ones first, since each wraps what is there. Before the engine starts there is no hook.
  for (const [{ start, end }, hook] of hooked.reverse())
    text.prependRight(start, `(globalThis.${hook} ?? ((it) => it))((`).appendLeft(end, "))");
}
