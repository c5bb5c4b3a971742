// `npm test` runs a short form, and `npm run soak` the full one.
import { ForEach, If, Label$, LineEdit$, RichTextLabel$, VBoxContainer$, component, mount, state } from "gdview";
import { Engine, PhysicsServer2D, variant } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import { bootEngine } from "../../src/testing/engine.js";
import { engineBytes, usage } from "./memory.js";

const isFull = import.meta.env.MODE === "full";
const [MOUNTS, LEVEL_CHANGES, FRAMES] = isFull ? [1000, 200, 100_000] : [40, 12, 2000];
const timeout = isFull ? 3_600_000 : 240_000;

/** Allocators round sizes up by where a block lands, and V8 goes on compiling. A leak grows with the count; these do not. */
const SLACK = { small: 16 << 10, large: 256 << 10, heap: 1536 << 10 };

/** What the engine loses in a 2D physics step with no script at all. Its table doubles, so all steps so far count. */
const ENGINE_LEAK_PER_STEP = 260;

/** Warms up, then runs `round` so many times, and expects no more of anything than before. */
async function expectSteady(name, count, round, warmUp = Math.max(12, count / 5)) {
  for (let at = 0; at < warmUp; at++) await round(at);
  const before = await usage();
  for (let at = 0; at < count; at++) await round(at);
  const after = await usage();
  const growth = Object.fromEntries(Object.keys(before).map((key) => [key, after[key] - before[key]]));
  if (isFull) console.log(name, growth);
  expect([growth.nodes, growth.objects]).toEqual([0, 0]);
  expect(growth.small).toBeLessThan(SLACK.small);
  expect(growth.large).toBeLessThan(SLACK.large + ENGINE_LEAK_PER_STEP * Engine.getPhysicsFrames());
  expect(growth.heap).toBeLessThan(SLACK.heap);
}

test("the measure of engine memory sees a leak", async () => {
  await render(null);
  const { link } = await bootEngine();
  const before = (await engineBytes()).small;
  const blocks = Array.from({ length: 1000 }, () => link.malloc(100));
  expect((await engineBytes()).small - before).toBeGreaterThanOrEqual(100_000);
  for (const block of blocks) link.free(block);
  expect((await engineBytes()).small).toBe(before);
});

test("idle frames leak in the engine's 2D physics step, and nowhere else", async () => {
  const app = await render(null);
  async function growth() {
    const before = await engineBytes();
    await app.frames(600);
    const after = await engineBytes();
    return after.small + after.large - before.small - before.large;
  }
  // When this fails, the engine is mended: take the allowance out of this file and the manual.
  expect(await growth()).toBeGreaterThan(0);
  PhysicsServer2D.setActive(false);
  expect(await growth().finally(() => PhysicsServer2D.setActive(true))).toBe(0);
});

test("text, arrays, dictionaries, callables and refused calls leave nothing behind", { timeout }, async () => {
  const app = await render(null);
  const tick = state(0);
  const Wordy = component(() =>
    VBoxContainer$(
      "Wordy",
      RichTextLabel$()
        .bbcodeEnabled(true)
        .text(() => `[b]${tick.value % 10}[/b] ${"é word ".repeat(40)}`),
      LineEdit$().text(() => `line ${tick.value}`),
      ForEach(
        () => [0, 1, 2].map((at) => `row ${tick.value + at}`),
        (text) =>
          If(() => tick.value % 2, Label$().text(text).tooltipText(text))
            .Else(Label$())
            .mode("destroy"),
      ),
    ).watch(tick, (node, n) => {
      node.setMeta("data", {
        list: [n, `item ${n}`, { deep: [n] }],
        bytes: new Uint8Array(64),
        call: () => n,
        signal: node.ready,
        path: variant("nodePath", `a/${n}`),
        words: variant("packedStringArray", [`${n}`]),
      });
      expect(node.getMeta("data").list[1]).toBe(`item ${n}`);
      expect(() => node.setMeta("bad", [`kept ${n}`, { text: `${n}`, bad: Symbol() }])).toThrow();
      node.getSignalConnectionList("resized");
    }),
  );
  await expectSteady("text", MOUNTS, async () => {
    const unmount = mount(Wordy(), app.root);
    for (let change = 0; change < 10; change++) tick.value++;
    await app.frames(1);
    unmount();
    await app.frames(1);
  });
});
