// A promise that one node resolves may wake the function of another. The build puts these hooks around each `await` and
// each promise callback of a game, so that such a function is not taken for the first node's.
import { AWAIT_HOOK, CALLBACK_HOOK } from "../common/async-hooks.js";
import { continueAs, likelyOwner } from "./resume.js";

/** `await` would make this same promise, so nothing is delayed. A promise's jobs run in order, and ours comes just before. */
function awaited(value: unknown): Promise<unknown> {
  const owner = likelyOwner();
  const promise = Promise.resolve(value);
  const announce = (): void => continueAs(owner);
  promise.then(announce, announce);
  return promise;
}

function calledBack(callback: unknown): unknown {
  if (typeof callback !== "function") return callback;
  const owner = likelyOwner();
  // A library's own `catch` may take a class, or count a function's parameters.
  return new Proxy(callback, { apply: (target, self, args) => (continueAs(owner), Reflect.apply(target, self, args)) });
}

/** They are globals so that a rewritten function needs no import, and still runs if its text is sent elsewhere. */
export function offerAsyncHooks(): void {
  for (const [name, value] of [
    [AWAIT_HOOK, awaited],
    [CALLBACK_HOOK, calledBack],
  ] as const)
    Object.defineProperty(globalThis, name, { value, configurable: true });
}
