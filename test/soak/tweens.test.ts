// A file of its own, so that no other test's garbage is in the count.
import { Node2D$, mount, tween, type TweenHandle } from "gdview";
import * as G from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
import { expect, test } from "vitest";
import { objectCount } from "../support/nodes.js";

test("a tween and its closures are released, however it ends", async () => {
  const app = await render(null);
  const endings: Record<string, (node: G.Node2D, handle: TweenHandle, unmount: () => void) => unknown> = {
    finished: () => {},
    killed: (_, handle) => handle.kill(),
    killedWhilePaused: (_, handle) => (handle.pause(), handle.kill()),
    killedWhileDisabled: (node, handle) => ((node.processMode = "disabled"), handle.kill()),
    replaced: (node) => tween(node, { position: [0, 0] }, 0),
    halfReplaced: (node) => tween(node, { positionX: 0 }, 0),
    freed: (node) => (node.free(), app.root.addChild(new G.Node2D())),
    unmounted: (_, __, unmount) => unmount(),
  };
  const nodes = Object.keys(endings).map(() => Node2D$().toNode());
  for (const node of nodes) app.root.addChild(node);
  await app.frames(1);
  await collectGarbage();
  await collectGarbage();
  const before = objectCount();

  const handles: TweenHandle[] = [];
  const captured: WeakRef<object>[] = [];
  const unmounts = nodes.map((node) =>
    mount(() => {
      const token = {};
      // GodotJS has no WeakRef, so there only the objects are counted.
      if (globalThis.WeakRef) captured.push(new WeakRef(token));
      const steps = tween(node, (seq) => seq.to({ position: [9, 9] }, 0.1).call(() => token));
      return void handles.push(steps.loop(2).onFinished(() => token));
    }, app.root),
  );
  await app.frames(2);
  Object.values(endings).forEach((end, at) => end(nodes[at], handles[at], unmounts[at]));
  await app.frames(14);
  await collectGarbage();
  await collectGarbage();
  expect(handles.map((handle) => handle.outcome)).not.toContain(undefined);
  expect(objectCount()).toBe(before);
  expect(captured.filter((reference) => reference.deref())).toEqual([]);
});

// GodotJS leaves them to its garbage collector.
test.skipIf(!globalThis.WeakRef)(
  "the engine's objects of a tween go as it ends, with no garbage collection",
  async () => {
    const app = await render(Node2D$("Node"));
    await app.frames(1);
    await collectGarbage();
    await collectGarbage();
    const before = objectCount();
    const node = app.find("Node", G.Node2D);
    tween(node, { position: [9, 9], alpha: 0 }, 0.05).trans("quad");
    tween(node, { rotation: 1 }, 0.05);
    tween(node, (seq) => seq.wait(1).call(() => {})).kill();
    expect(objectCount()).toBeGreaterThan(before);
    await app.frames(6);
    expect(objectCount()).toBe(before);
  },
);
