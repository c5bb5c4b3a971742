import {
  Area2D$,
  ForEach,
  If,
  Label$,
  LineEdit$,
  RichTextLabel$,
  VBoxContainer$,
  component,
  mount,
  state,
} from "gdview";
import { Control, Engine, Node, variant } from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
import { expect, test } from "vitest";
import { bootEngine } from "../../src/testing/engine.js";
import { engineBytes } from "./memory.js";
import { MOUNTS, expectSteady, timeout } from "./steady.js";

test("the measure of engine memory sees a leak", async () => {
  await render(null);
  const { link } = await bootEngine();
  const before = (await engineBytes()).small;
  const blocks = Array.from({ length: 1000 }, () => link.malloc(100));
  expect((await engineBytes()).small - before).toBeGreaterThanOrEqual(100_000);
  for (const block of blocks) link.free(block);
  expect((await engineBytes()).small).toBe(before);
});

test("idle frames leak nothing, but for the engine's 2D physics step while there is a body", async () => {
  const hasBody = state(false);
  const app = await render(If(hasBody, Area2D$()).mode("destroy"));
  async function growth() {
    await app.frames(2);
    const before = await engineBytes();
    await app.frames(600);
    const after = await engineBytes();
    return after.small + after.large + after.tables - before.small - before.large - before.tables;
  }
  expect(await growth()).toBe(0);
  hasBody.value = true;
  // When this fails, the engine is mended: take the allowance out of steady.ts and the manual.
  expect(await growth()).toBeGreaterThan(0);
  hasBody.value = false;
  expect(await growth()).toBe(0);
  Engine.getSceneTree().paused = true;
  Engine.getSceneTree().paused = false;
  expect(await growth()).toBe(0);
});

test("the engine keeps a little of each freed control, and nothing of other nodes", async () => {
  const app = await render(null);
  async function growth(Type) {
    const before = await engineBytes();
    for (let count = 0; count < 10_000; count++) {
      const node = new Type();
      app.root.addChild(node);
      node.free();
    }
    await app.frames(1);
    const after = await engineBytes();
    return after.large + after.tables - before.large - before.tables;
  }
  // The first rounds make the engine's queue of deferred calls grow.
  await growth(Control);
  expect(await growth(Node)).toBe(0);
  // When this fails, the engine is mended: take the allowance out of steady.ts and the manual.
  expect(await growth(Control)).toBeGreaterThan(200_000);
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
  async function round() {
    const unmount = mount(Wordy(), app.root);
    for (let change = 0; change < 10; change++) tick.value++;
    await app.frames(1);
    unmount();
    await app.frames(1);
  }
  await expectSteady("text", MOUNTS, { round });
});

test("a mount does not keep the views that it has built", async () => {
  const app = await render(null);
  function mountOne() {
    const view = Label$().text("Hi");
    mount([view], app.root);
    return new WeakRef(view);
  }
  const view = mountOne();
  await collectGarbage();
  expect([view.deref(), app.root.getChild(0).text]).toEqual([undefined, "Hi"]);
});
