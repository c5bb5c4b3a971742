// Ways in which one node wakes code of another that gdview never saw start. Each gives both nodes' work as source text.
import { Node$, nextFrame, sleep } from "gdview";
import { render } from "gdview/testing";

const OPENERS = {
  "goes on to wait": "async () => { await nextFrame(); open(); await sleep(9); }",
  finishes: "async () => { await nextFrame(); open(); }",
  "was itself started with void": "() => void (async () => { await nextFrame(); open(); })()",
  "is a callback": "() => void nextFrame().then(() => {}).then(open)",
};

const WALKERS = {
  "an async function started with void": "() => void (async () => { await door; await sleep(0.1); finish(); })()",
  "one that awaits on":
    "() => void (async () => { await door; await 0; await nextFrame(); await sleep(0.1); finish(); })()",
  "one that catches":
    "() => void (async () => { try { await door.then(fail); } catch { await sleep(0.1); finish(); } })()",
  "a pass of a for await":
    "() => void (async () => { outer: for await (const _ of [door]) for await (const _ of [0]) { await sleep(0.1); finish(); continue outer; } })()",
  "what follows a for await":
    "() => void (async () => { for await (const _ of (async function* () { await door; })()); await sleep(0.1); finish(); })()",
  "a callback": "() => void door.then(() => sleep(0.1)).then(finish)",
  "an async callback": "() => void door.finally(async () => { await sleep(0.1); finish(); })",
};

export const strangers = Object.entries(WALKERS).flatMap(([walks, walker]) =>
  Object.entries(OPENERS).map(([opens, opener]) => [walks, opens, `[${opener}, ${walker}]`]),
);

/** Whether the walker finishes though the opener is freed. */
export async function outlivesOpener(source) {
  let [open, isDone] = [undefined, false];
  const door = new Promise((resolve) => (open = resolve));
  const given = { nextFrame, sleep, door, open, finish: () => (isDone = true), fail: () => Promise.reject("shut") };
  const [opener, walker] = new Function(...Object.keys(given), `return ${source}`)(...Object.values(given));
  const app = await render([Node$("Opener").onReady(opener), Node$("Walker").onReady(walker)]);
  await app.frames(3);
  app.find("Opener").free();
  await app.frames(10);
  return isDone;
}
