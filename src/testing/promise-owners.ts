// A test's code is not rewritten as a built game's is. Node tells the same of each promise job: whose code it goes on from.
import { promiseHooks } from "node:v8";
import { continueAs, likelyOwner, type Scope } from "../reactive/index.js";

export function followPromiseOwners(): void {
  const owners = new WeakMap<Promise<unknown>, Scope>();
  promiseHooks.createHook({
    init(promise) {
      const owner = likelyOwner();
      if (owner) owners.set(promise, owner);
    },
    before: (promise) => continueAs(owners.get(promise)),
  });
}
