import { Button$, Node$, TransitionEvent, TransitionManager, TransitionState, component, mount } from "gdview";
import type { Child } from "gdview";
import { ColorRect, Engine, Vector2 } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test, vi } from "vitest";

async function stage(...after: Child[]) {
  const state = TransitionState();
  const events: string[] = [];
  const listener = Node$().onEvent(TransitionEvent, (_, { type, kind }) => events.push(`${type} ${kind}`));
  const app = await render([listener, TransitionManager({ state }), after]);
  const overlay = app.find("TransitionOverlay", ColorRect);
  const progress = () => overlay.getIndexed("material:shader_parameter/progress");
  return { app, state, events, overlay, progress };
}

test("a transition covers, holds and uncovers, while the tree is paused and time stands still", async () => {
  const { app, state, events, overlay, progress } = await stage();
  Engine.getSceneTree().paused = true;
  Engine.timeScale = 0;
  const onMidpoint = () => events.push(`onMidpoint at ${progress()}`);
  const done = state.fadeTransition({
    duration: 0.5,
    holdDuration: 0.5,
    onMidpoint,
    onComplete: () => events.push("onComplete"),
  });
  await app.frames(6);
  expect([state.phase.value, overlay.visible, progress()]).toEqual(["covering", true, expect.closeTo(0.4)]);
  await app.frames(39);
  expect([state.phase.value, progress()]).toEqual(["covered", 1]);
  await app.frames(19);
  expect([state.phase.value, overlay.visible, await done]).toEqual(["idle", false, "finished"]);
  expect(events).toEqual(["started fade", "midpoint fade", "onMidpoint at 1", "onComplete", "completed fade"]);
});

test("the screen stays covered until the promise of onMidpoint settles and resume is called", async () => {
  const { app, state } = await stage();
  let load = () => {};
  const onMidpoint = () => new Promise<void>((resolve) => (load = resolve));
  for (const releases of [
    [state.resume, () => load()],
    [() => load(), state.resume],
  ]) {
    state.wipeTransition({ duration: 0, waitForResume: true, onMidpoint });
    for (const release of releases) {
      await app.frames(8);
      expect(state.phase.value).toBe("covered");
      release();
    }
    await app.frames(2);
    expect(state.phase.value).toBe("idle");
  }
});

test.each([
  ["throws", () => JSON.parse("{")],
  ["rejects", async () => JSON.parse("{")],
])("the screen is uncovered when onMidpoint %s", async (_, onMidpoint) => {
  const { app, state, overlay } = await stage();
  const done = state.fadeTransition({ duration: 0, waitForResume: true, onMidpoint });
  await expect(app.frames(5)).rejects.toThrow("TransitionManager: ");
  await app.frames(3);
  expect([await done, overlay.visible]).toEqual(["failed", false]);
});

test("a transition that starts during another is queued, also from its callbacks", async () => {
  const { app, state, events } = await stage();
  const quick = { duration: 0.05 };
  state.fadeTransition({
    ...quick,
    onMidpoint: () => state.irisOutTransition(quick),
    onComplete: () => state.fadeTransition(quick),
  });
  state.wipeTransition(quick);
  await app.frames(30);
  const kinds = ["fade", "wipe", "irisOut", "fade"];
  expect(events).toEqual(
    kinds.flatMap((kind) => ["started", "midpoint", "completed"].map((type) => `${type} ${kind}`)),
  );
});

test("presses are blocked only while it runs, and a held key is still released", async () => {
  const clicked = vi.fn();
  const keys: boolean[] = [];
  const { app, state } = await stage(
    Button$().size([80, 40]).onSignal("pressed", clicked),
    Node$().onInput((_, event) => event.isClass("InputEventKey") && keys.push(event.isPressed())),
  );
  await app.key("a", true);
  state.fadeTransition({ duration: 0, waitForResume: true });
  await app.click([20, 20]);
  await app.key("a", false);
  await app.key("b", true);
  expect([clicked.mock.calls.length, keys]).toEqual([0, [true, false]]);
  state.resume();
  await app.frames(2);
  await app.click([20, 20]);
  state.fadeTransition({ blockInput: false });
  await app.click([20, 20]);
  expect(clicked).toHaveBeenCalledTimes(2);
});

test("the overlay follows the viewport", async () => {
  const { app, state, overlay } = await stage();
  state.fadeTransition();
  await app.resize([300, 500]);
  expect(overlay.size).toEqual(Vector2(300, 500));
});

test("a transition may be started before its manager is built, and is cancelled when that is unmounted", async () => {
  const app = await render(null);
  const state = TransitionState();
  const outcomes: Promise<string>[] = [];
  const before = app.root.getViewport()?.getChildCount(true);
  const Game = component(
    () => (outcomes.push(state.fadeTransition(), state.wipeTransition()), TransitionManager({ state })),
  );
  const unmount = mount(Game(), app.root);
  await app.frames(3);
  expect(state.phase.value).toBe("covering");
  unmount();
  expect([await Promise.all(outcomes), state.phase.value]).toEqual([["cancelled", "cancelled"], "idle"]);
  expect(app.root.getViewport()?.getChildCount(true)).toBe(before);

  expect(await state.fadeTransition()).toBe("cancelled");
  await expect(app.frames(1)).rejects.toThrow("no TransitionManager");
});

test("bad options are errors at the call", async () => {
  const { app, state } = await stage();
  expect(() => state.fadeTransition({ duration: -1 })).toThrow("duration must be");
  expect(() => state.wipeTransition({ holdDuration: NaN })).toThrow("holdDuration must be");
  expect(() => mount(TransitionManager({ state }), app.root)).toThrow("has a TransitionManager already");
  expect(state.phase.value).toBe("idle");
});
