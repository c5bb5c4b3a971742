import {
  Button$,
  ColorRect$,
  Control$,
  ForEach,
  GraphNode$,
  HBoxContainer$,
  HSlider$,
  If,
  Label$,
  List,
  PanelContainer$,
  ScrollContainer$,
  VBoxContainer$,
  component,
  createContext,
  dragKind,
  inject,
  provide,
  state,
} from "gdview";
import { CanvasLayer, Control, HSlider, Label, ScrollContainer } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const ItemDrag = dragKind<{ name: string }>("item");
const [hat, boot] = [{ name: "hat" }, { name: "boot" }];
const Box = (name) => PanelContainer$(name, ColorRect$()).minSize([80, 60]);
const focused = (app) => app.root.getViewport().guiGetFocusOwner();
const keys = async (app, ...names) => {
  for (const name of names) await app.key(name);
};

async function wardrobe(options = {}, source = Box("Hat")) {
  const [log, isOver, isDragging] = [[], state(false), state(false)];
  const onEnd = (_, wasDropped) => log.push(`end ${wasDropped}`);
  const app = await render(
    HBoxContainer$(
      source.draggable(ItemDrag, hat, { isDragging, onEnd, ...options }),
      Box("Head").dropTarget(ItemDrag, {
        accepts: (item) => item === hat,
        onDrop: (node, item) => log.push(`${item.name} on ${node.name}`),
        isOver,
      }),
      Box("Boot").draggable(ItemDrag, () => boot),
      Box("Other").dropTarget(dragKind("item"), { onDrop: () => log.push("other") }),
    ),
  );
  const status = () => [ItemDrag.dragged.value?.name, isDragging.value, isOver.value, app.findAll(CanvasLayer).length];
  return { app, log, status };
}
const AT_REST = [undefined, false, false, 0];

describe("drag and drop", () => {
  const focus = (app) => app.find("Hat", Control).grabFocus();
  const DEVICES = {
    mouse: [
      async (app) => (await app.press(app.find("Hat")), await app.hover([60, 30])),
      (app) => app.hover(app.find("Head")),
      (app) => app.release(),
    ],
    touch: [
      async (app) => (await app.touch(0, app.find("Hat")), await app.touch(0, [60, 30])),
      (app) => app.touch(0, app.find("Head")),
      (app) => app.touch(0, null),
    ],
    keyboard: [(app) => (focus(app), app.key("enter")), (app) => app.key("right"), (app) => app.key("space")],
    gamepad: [
      (app) => (focus(app), app.gamepadButton("a")),
      (app) => app.gamepadButton("dpadRight"),
      (app) => app.gamepadButton("a"),
    ],
  };

  test.each(Object.entries(DEVICES))("by %s: pick up, move, put down", async (_, [pickUp, move, putDown]) => {
    const { app, log, status } = await wardrobe();
    await pickUp(app);
    expect(status()).toEqual(["hat", true, false, 1]);
    await move(app);
    expect([status(), log]).toEqual([["hat", true, true, 1], []]);
    await putDown(app);
    expect([status(), log]).toEqual([AT_REST, ["hat on Head", "end true"]]);
  });

  test.each([
    ["mouse", (app) => app.key("escape")],
    ["mouse", (app) => app.click(app.find("Head"), { button: "right" })],
    ["keyboard", (app) => app.key("escape")],
    ["keyboard", (app) => app.click([400, 300])],
    ["gamepad", (app) => app.gamepadButton("b")],
  ])("a drag by %s can be called off", async (device, callOff) => {
    const { app, log, status } = await wardrobe();
    for (const step of [...DEVICES[device].slice(0, 2), callOff]) await step(app);
    if (device === "mouse") await app.release();
    else expect(focused(app).name).toBe("Hat");
    expect([status(), log]).toEqual([AT_REST, ["end false"]]);
  });

  test("a payload that is refused, of another kind, or let go over nothing is not dropped", async () => {
    const { app, log, status } = await wardrobe();
    await app.drag(app.find("Boot"), app.find("Head"));
    await app.drag(app.find("Hat"), app.find("Other"));
    await app.drag(app.find("Hat"), [400, 300]);
    expect([status(), log]).toEqual([AT_REST, ["end false", "end false"]]);
  });

  test("the preview follows the pointer, has the source's contexts, and hides no target", async () => {
    const Owner = createContext("owner", "nobody");
    const preview = (item) => PanelContainer$("Preview", Label$().text(`${inject(Owner)}'s ${item.name}`));
    const Source = component(() => (provide(Owner, "Ada"), Box("Hat")));
    const { app, status } = await wardrobe({ preview }, Source());
    await app.press(app.find("Hat"));
    await app.hover([120, 30]);
    const shown = app.findByText("Ada's hat", Label);
    const middle = shown.getGlobalTransformWithCanvas().mul(shown.size.div(2));
    expect([middle.distanceTo([120, 30]) < 1, status()[2]]).toEqual([true, true]);
  });

  test("with no preview, a likeness stays where it was gripped", async () => {
    const { app } = await wardrobe();
    await app.press([10, 5]);
    await app.hover([310, 205]);
    const likeness = app.findAll("Hat", Control)[1];
    const { origin } = likeness.getGlobalTransformWithCanvas();
    expect([origin.x, origin.y, likeness.size.x, likeness.size.y]).toEqual([300, 200, 80, 60]);
  });

  test("a button is pressed by a click or Enter, and picked up by a drag or Space", async () => {
    let presses = 0;
    const { app, log } = await wardrobe(
      {},
      Button$("Hat")
        .minSize([80, 60])
        .onSignal("pressed", () => presses++),
    );
    await app.click(app.find("Hat"));
    await app.drag([10, 10], [70, 50]);
    await keys(app, "right", "left", "enter", "space", "right", "enter");
    expect([presses, log]).toEqual([2, ["end false", "hat on Head", "end true"]]);
  });

  test("nothing is picked up from an empty slot, a disabled source or a slider", async () => {
    const [item, enabled] = [state(undefined), state(true)];
    const slot = HBoxContainer$(Box("Slot"), HSlider$("Slider").minSize([100, 60]));
    const app = await render(slot.draggable(ItemDrag, item, { enabled }));
    const picks = async (name) => {
      await app.press(app.find(name));
      await app.hover([300, 30]);
      return [ItemDrag.dragged.value, await app.release()][0];
    };
    expect(await picks("Slot")).toBeUndefined();
    item.value = hat;
    expect([await picks("Slot"), await picks("Slider"), app.find("Slider", HSlider).value]).toEqual([
      hat,
      undefined,
      100,
    ]);
    enabled.value = false;
    expect(await picks("Slot")).toBeUndefined();
  });

  test("the innermost target that accepts gets it, and a covered one gets nothing", async () => {
    const [log, isCovered] = [[], state(false)];
    const target = (view, accepts) =>
      view.dropTarget(ItemDrag, { accepts, onDrop: (node, _, at) => log.push(`${node.name} ${at.x},${at.y}`) });
    const inner = target(Box("Inner").position([20, 20]), (item) => item === hat);
    const app = await render([
      VBoxContainer$(Box("Hat").draggable(ItemDrag, hat), Box("Boot").draggable(ItemDrag, boot)),
      target(Control$("Outer", inner).position([200, 0]).size([200, 200]), () => true),
      Control$().position([200, 0]).size([200, 200]).visible(isCovered),
    ]);
    for (const name of ["Hat", "Boot"]) await app.drag(app.find(name), [230, 40]);
    isCovered.value = true;
    await app.drag(app.find("Hat"), [230, 40]);
    expect(log).toEqual(["Inner 10,20", "Outer 30,40"]);
  });

  test.each(["hide", "remove"] as const)("a drag ends with its source, in the mode %s", async (mode) => {
    const [isOpen, dropped] = [state(true), []];
    const source = If(isOpen, Box("Hat").draggable(ItemDrag, hat)).mode(mode);
    const head = Box("Head").dropTarget(ItemDrag, { onDrop: (_, item) => dropped.push(item) });
    const app = await render([source, head.position([200, 0])]);
    await app.press(app.find("Hat"));
    await app.hover(app.find("Head"));
    isOpen.value = false;
    await app.frames();
    expect([ItemDrag.dragged.value, app.findAll(CanvasLayer)]).toEqual([undefined, []]);
    await app.release();
    expect(dropped).toEqual([]);
  });

  test("in a sheet, Escape calls off the drag before it closes the sheet", async () => {
    const isOpen = state(true);
    const app = await render(Control$().sheet(isOpen, () => Box("Hat").draggable(ItemDrag, hat)));
    await app.frames(30);
    const seen = [];
    for (const key of ["enter", "escape", "escape"])
      await app.key(key).then(() => seen.push([ItemDrag.dragged.value?.name, isOpen.value]));
    expect(seen).toEqual([
      ["hat", true],
      [undefined, true],
      [undefined, false],
    ]);
  });

  test("after a click Space is left to the game, and Enter picks up", async () => {
    const { app, status } = await wardrobe({}, Control$("Hat").minSize([80, 60]));
    await app.click(app.find("Hat"));
    await app.key("space");
    expect(status()).toEqual(AT_REST);
    await app.key("enter");
    expect(status()[0]).toBe("hat");
  });

  test("a graph's elements keep their property of the same name", async () => {
    const isFree = state(false);
    const app = await render(GraphNode$("Node").draggable(isFree));
    expect(app.find("Node").draggable).toBe(false);
    isFree.value = true;
    expect(app.find("Node").draggable).toBe(true);
  });

  test("mistakes are named", async () => {
    await expect(render(Box("A").draggable("item" as never, hat))).rejects.toThrow("a kind from dragKind()");
    await expect(render(Box("A").dropTarget(ItemDrag, {} as never))).rejects.toThrow("onDrop needs a function");
    await expect(wardrobe({ isDragging: true })).rejects.toThrow("needs a signal");
    await expect(wardrobe({ prevew: 1 })).rejects.toThrow('Did you mean "preview"');
    await expect(render(ForEach([1], () => Box("A")).reorderable([1] as never))).rejects.toThrow("writable signal");
  });
});

describe("reordering", () => {
  const Row = (item) =>
    Label$()
      .text(() => `${item.value}`)
      .minSize([100, 30]);
  const count = (length) => Array.from({ length }, (_, at) => at);

  test("the rows of a ForEach move by every device, and keep their nodes", async () => {
    const items = state([..."abcd"]);
    const app = await render(VBoxContainer$(Label$().text("Title"), ForEach(items, Row).reorderable(items)));
    const [a, b, c, d] = [..."abcd"].map((text) => app.findByText(text, Label));
    const orders = [];
    const note = () => orders.push(items.value.join(""));
    await app.drag(a, c).then(note);
    await app.swipe(d, b).then(note);
    d.grabFocus();
    await keys(app, "enter", "down", "enter").then(note);
    for (const button of ["a", "dpadDown", "dpadDown", "a"] as const) await app.gamepadButton(button);
    note();
    expect(orders).toEqual(["bcad", "dbca", "bdca", "bcad"]);
    expect([app.findAll(Label).slice(1), focused(app)]).toEqual([[b, c, a, d], d]);
  });

  test("a function hears the move, by the items' indexes, and two lists keep to themselves", async () => {
    const [moves, enabled] = [[], state(true)];
    const rows = (items) =>
      ForEach(items, (item) => item.value !== "unseen" && Row(item)).reorderable(
        (row, from, to) => moves.push([row.text, from, to]),
        { enabled },
      );
    const app = await render(VBoxContainer$(rows(["unseen", "a", "b"]), rows(["c", "d"])).spacing(20));
    await app.drag(app.findByText("a"), app.findByText("d"), { steps: 1 });
    await app.drag(app.findByText("a"), [50, 90]);
    enabled.value = false;
    await app.drag(app.findByText("c"), app.findByText("d"));
    expect(moves).toEqual([["a", 1, 2]]);
  });

  const longList = (items, body = Row) => List(items, body, { rowHeight: 30 }).reorderable(items).size([200, 300]);

  test("a row held at the edge of a List scrolls it, and lands far from where it was", async () => {
    const items = state(count(10_000));
    const app = await render(longList(items));
    await app.press(app.findByText("1"));
    await app.hover([100, 298]);
    await app.frames(120);
    expect(app.findAll(Label).length).toBeLessThan(20);
    await app.hover([100, 150]);
    const under = app.root.getViewport().guiGetHoveredControl().findChildren("*", "Label", true, false)[0];
    const landing = Number(under.text);
    await app.release();
    expect([landing > 30, items.value.indexOf(1), items.value.slice(0, 3)]).toEqual([true, landing, [0, 2, 3]]);
  });

  test("the keyboard carries a row past those in sight, and the focus stays with it", async () => {
    const items = state(count(1000));
    const app = await render(longList(items));
    await keys(app, "tab", "enter", "end", "up", "enter");
    expect(items.value.slice(-3)).toEqual([998, 0, 999]);
    expect([focused(app).isAncestorOf(app.findByText("0")), focused(app).globalPosition.y]).toEqual([true, 240]);
  });

  test("in a List a finger scrolls, picks up after a hold, and drags sideways to a target at once", async () => {
    const [items, equipped] = [state(count(1000)), []];
    const Slot = (item) =>
      Button$()
        .text(() => `${item.value}`)
        .draggable(ItemDrag, () => ({ name: `${item.value}` }));
    const hand = Box("Hand").dropTarget(ItemDrag, { onDrop: (_, { name }) => equipped.push(name) });
    const app = await render([longList(items, Slot), hand.position([400, 40])]);
    await app.swipe(app.findByText("2"), app.find("Hand"));
    await app.swipe(app.findByText("2"), app.findByText("5"), { hold: 0.5 });
    const order = [0, 1, 3, 4, 5, 2, 6];
    expect([equipped, items.value.slice(0, 7)]).toEqual([["2"], order]);
    await app.swipe(app.findByText("6"), app.findByText("3"));
    expect([items.value.slice(0, 7), app.findAll(Control).some((node) => node.text === "0")]).toEqual([order, false]);
  });

  test("a ScrollContainer scrolls at its edge too", async () => {
    const items = state(count(30));
    const app = await render(ScrollContainer$(VBoxContainer$(ForEach(items, Row).reorderable(items))).size([200, 200]));
    await app.press(app.findByText("0"));
    await app.hover([50, 195]);
    await app.until(() => app.findAll(ScrollContainer)[0].scrollVertical > 810);
    await app.release();
    expect(items.value.at(-1)).toBe(0);
  });
});
