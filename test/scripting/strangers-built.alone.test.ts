import { Node$, nextFrame } from "gdview";
import { render } from "gdview/testing";
import { expect, test, vi } from "vitest";
import { rewriteModule } from "../../src/tooling/vite/hot/rewrite.js";
import { outlivesOpener, strangers } from "./strangers.js";

// A browser has none of Node's promise hooks.
vi.mock("../../src/testing/promise-owners.js", () => ({ followPromiseOwners() {} }));

const built = (source) => rewriteModule(source).toString();

test("code that is not built does take the owner of the node that woke it", async () => {
  expect(await outlivesOpener(strangers[0][2])).toBe(false);
});

test.each(strangers)("in a built game, %s outlives the node that woke it and %s", async (_, __, source) => {
  expect(await outlivesOpener(built(source))).toBe(true);
});

test("built code keeps its owner through ten helpers, a race and a chain of callbacks", async () => {
  let laps = 0;
  const source = built(`async () => {
    const nested = async (depth) => void (await (depth > 1 ? nested(depth - 1) : nextFrame()));
    for (;; lap()) {
      await nested(10);
      await Promise.race([nested(2)]);
      for await (const _ of [0]);
      await nextFrame().then(() => {}).then(nextFrame);
    }
  }`);
  const work = new Function("nextFrame", "lap", `return ${source}`)(nextFrame, () => laps++);
  const app = await render(Node$("Owner").onReady(work));
  await app.frames(9);
  app.find("Owner").free();
  await app.frames(9);
  expect(laps).toBe(2);
});

test("the hooks change neither the results of promises nor their order", async () => {
  await render(null);
  const source = `async () => {
    const log = [];
    const thenable = { then: (resolve) => resolve("thenable") };
    const run = async (name, ...values) => { for (const value of values) log.push(name, await (0, value)); };
    const both = [(value) => log.push(value), null];
    await Promise.all([
      run("a", 1, Promise.resolve(2), thenable),
      run("b", thenable, await await 3, Promise.reject(4)).catch((error) => log.push(error)),
      Promise.resolve(5)?.then(undefined).then(...both).finally(() => log.push(6)),
    ]);
    return log;
  }`;
  const [plain, hooked] = [source, built(source)].map((text) => new Function(`return ${text}`)());
  expect(await hooked()).toEqual(await plain());
});

test("another library's catch gets arguments that work as they did", async () => {
  await render(null);
  const source = built(`({ catch: (...given) => given }).catch(RangeError, (a, b) => a + b, "text")`);
  const [type, add, text] = new Function(`return ${source}`)();
  expect([new RangeError() instanceof type, add.length, add(1, 2), text]).toEqual([true, 2, 3, "text"]);
});
