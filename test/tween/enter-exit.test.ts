import fc from "fast-check";
import { Button$, Case, ForEach, If, Label$, Node2D$, Switch, VBoxContainer$ } from "gdview";
import { animated, batch, mount, state, tween, type BranchMode, type Child } from "gdview";
import { Button, Engine, Label, Node2D, isAlive } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test, vi } from "vitest";
import { nodeCount, shownTexts } from "../support/nodes.js";

const MODES: BranchMode[] = ["hide", "remove", "destroy"];
const Fading = () => Label$("Text").enter({ alpha: 0 }, 0.5).exit({ alpha: 0 }, 0.5);

test.each(MODES)("a branch fades out, stays until then, and fades in again (%s)", async (mode) => {
  const shown = state(true);
  const app = await render(VBoxContainer$("Box", If(shown, Fading().text("a")).mode(mode)));
  const alpha = () => app.find("Text", Label).modulate.a;
  expect(alpha()).toBe(1);
  shown.value = false;
  await app.frames(15);
  expect([shownTexts(app.find("Box")), alpha()]).toEqual([["a"], expect.closeTo(0.5)]);
  await app.frames(16);
  expect(shownTexts(app.find("Box"))).toEqual([]);
  shown.value = true;
  expect(alpha()).toBe(0);
  await app.frames(6);
  expect(alpha()).toBeCloseTo(0.2);
});

test.each(MODES)("a branch that is shown again halfway turns back (%s)", async (mode) => {
  const shown = state(true);
  const app = await render(If(shown, Label$("Text")).mode(mode).exit({ alpha: 0 }, 0.5));
  const label = app.find("Text", Label);
  shown.value = false;
  await app.frames(15);
  shown.value = true;
  await app.frames(15);
  expect(label.modulate.a).toBeCloseTo(0.75);
  await app.frames(30);
  expect([app.findAll(Label), label.visible, label.modulate.a]).toEqual([[label], true, 1]);
});

test("an exit that interrupts an entrance starts from the current value, and onMount plays at the start", async () => {
  const shown = state(true);
  const app = await render(If(shown, Fading().enter({ alpha: 0 }, 0.5, { onMount: true })));
  await app.frames(15);
  shown.value = false;
  await app.frames(15);
  expect(app.find("Text", Label).modulate.a).toBeCloseTo(0.25);
  shown.value = true;
  await app.frames(31);
  expect(app.find("Text", Label).modulate.a).toBe(1);
});

test("the cases of a Switch cross-fade", async () => {
  const page = state(0);
  const app = await render(Switch(page, Case(0, Fading()), Case(1, Fading())));
  page.value = 1;
  await app.frames(6);
  expect(app.findAll(Label).map((label) => label.modulate.a)).toEqual([expect.closeTo(0.8), expect.closeTo(0.2)]);
});

test("a leaving node is inert, and lets the mouse through", async () => {
  const [shown, text] = [state(true), state("old")];
  const [below, above] = [vi.fn(), vi.fn()];
  const button = (handler: () => void) => Button$().size([80, 40]).onSignal("pressed", handler);
  const app = await render([button(below), If(shown, button(above).name("Top").text(text).exit({ alpha: 0 }, 1))]);
  shown.value = false;
  text.value = "new";
  await app.click([20, 20]);
  expect([app.find("Top", Button).text, below.mock.calls.length, above.mock.calls.length]).toEqual(["old", 1, 0]);
  shown.value = true;
  await app.click([20, 20]);
  expect([app.find("Top", Button).text, above.mock.calls.length]).toEqual(["new", 1]);
});

test("a hand of cards: one leaves from its place, the rest glide, and it is revived when its key returns", async () => {
  const hand = state(["a", "b", "c"]);
  const app = await render(
    ForEach(hand, (card, index) =>
      Node2D$(card.value)
        .position(animated(() => [index.value * 60, 0], { duration: 0.5, trans: "linear" }))
        .exit((node) => ({ positionY: node.position.y - 60 }), 0.5),
    ),
  );
  const [a, b, c] = app.findAll(Node2D);
  hand.value = ["a", "c"];
  await app.frames(15);
  expect(app.findAll(Node2D)).toEqual([a, b, c]);
  expect([b.position.x, b.position.y, c.position.x]).toEqual([60, expect.closeTo(-30), expect.closeTo(90)]);
  hand.value = ["a", "c", "b"];
  await app.frames(31);
  expect(app.findAll(Node2D).map((node) => node.name)).toEqual(["a", "c", "b"]);
  expect([b.position.x, b.position.y, c.position.x]).toEqual([120, 0, 60]);
  hand.value = [];
  await app.frames(31);
  expect([a, b, c].filter(isAlive)).toEqual([]);
});

test("an entrance ends at the value that a binding has come to meanwhile", async () => {
  const [shown, angle] = [state(false), state(1)];
  const app = await render(If(shown, Node2D$("Dial").rotation(angle).enter({ rotation: 0 }, 0.1)));
  shown.value = true;
  await app.frames(2);
  angle.value = 2;
  await app.frames(6);
  expect(app.find("Dial", Node2D).rotation).toBe(2);
});

test.each([
  ["unmounted", (_: Label, unmount: () => void) => unmount()],
  ["freed", (label: Label) => label.free()],
  ["taken over by a tween", (label: Label) => tween(label, { alpha: 1 }, 9)],
])("a row that is %s during its exit is gone", async (_, interrupt) => {
  const app = await render(null);
  const list = state([1]);
  const unmount = mount(ForEach(list, Fading), app.root);
  list.value = [];
  await app.frames(5);
  interrupt(app.find("Text", Label), unmount);
  await app.frames(2);
  expect([app.findAll(Label), Engine.getSceneTree().getProcessedTweens()]).toEqual([[], []]);
});

test("an exit that throws is reported, and its row goes", async () => {
  const list = state([1]);
  const app = await render(ForEach(list, () => Label$("Row").exit(() => JSON.parse("{"), 1)));
  list.value = [];
  expect([app.findAll(Label), app.takeErrors()[0].message]).toEqual([[], expect.stringContaining('Label "Row"')]);
});

const slot = fc.nat(1);
const { shapes } = fc.letrec((tie) => ({
  shapes: fc.array(tie("shape"), { minLength: 1, maxLength: 2 }),
  shape: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.record({ kind: fc.constant("label"), enters: fc.boolean(), exit: fc.constantFrom(undefined, 0.02, 0.06) }),
    fc.record({
      kind: fc.constant("if"),
      slot,
      mode: fc.constantFrom(...MODES),
      body: tie("shapes"),
      other: tie("shapes"),
    }),
    fc.record({ kind: fc.constant("each"), slot, body: tie("shapes") }),
  ),
}));
const change = fc.record({ slot, flag: fc.boolean(), list: fc.shuffledSubarray([0, 1, 2]), frames: fc.nat(3) });

function viewOf(list, data, prefix: string): Child {
  return list.map((shape, at) => {
    const nested = (body, name) => viewOf(body, data, `${prefix}${at}${name}`);
    if (shape.kind === "each") return ForEach(data.lists[shape.slot], (item) => nested(shape.body, `#${item.value}.`));
    if (shape.kind === "if") {
      return If(data.flags[shape.slot], () => nested(shape.body, "+"))
        .Else(() => nested(shape.other, "-"))
        .mode(shape.mode);
    }
    const label = Label$().text(prefix + at);
    const entering = shape.enters ? label.enter({ alpha: 0 }, 0.04) : label;
    return shape.exit ? entering.exit({ alpha: 0, selfAlpha: 0 }, shape.exit) : entering;
  });
}

function modelOf(list, data, prefix: string): string[] {
  return list.flatMap((shape, at) => {
    const nested = (body, name) => modelOf(body, data, `${prefix}${at}${name}`);
    if (shape.kind === "each") return data.lists[shape.slot].value.flatMap((item) => nested(shape.body, `#${item}.`));
    if (shape.kind === "label") return prefix + at;
    return data.flags[shape.slot].value ? nested(shape.body, "+") : nested(shape.other, "-");
  });
}

test("under random changes, what is wanted is there once and in order, and the rest goes", async () => {
  const app = await render(null);
  const start = nodeCount();
  const changes = fc.array(change, { minLength: 4, maxLength: 10 });
  const property = fc.asyncProperty(shapes, changes, fc.boolean(), async (list, changes, settles) => {
    const data = { flags: [state(true), state(false)], lists: [state([0, 1]), state([2])] };
    const unmount = mount(Node2D$("Box", viewOf(list, data, "")), app.root);
    try {
      const box = app.find("Box");
      for (const { slot, flag, list: items, frames } of changes) {
        batch(() => ([data.flags[slot].value, data.lists[slot].value] = [flag, items]));
        const wanted = modelOf(list, data, "");
        expect(shownTexts(box).filter((text) => wanted.includes(text as string))).toEqual(wanted);
        await app.frames(frames);
      }
      if (!settles) return;
      await app.frames(5);
      expect(shownTexts(box)).toEqual(modelOf(list, data, ""));
      const shown = app.findAll(Label).filter((label) => label.visible);
      expect(shown.filter((label) => label.modulate.a !== 1 || label.selfModulate.a !== 1)).toEqual([]);
    } finally {
      unmount();
      expect(nodeCount()).toBe(start);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
  await app.frames(1);
  expect(Engine.getSceneTree().getProcessedTweens()).toEqual([]);
});
