import {
  Action,
  Actions,
  Control$,
  ForEach,
  If,
  Key,
  Label$,
  NavigationStack,
  Node$,
  ScrollContainer$,
  StyleBoxFlat$,
  Theme,
  VBoxContainer$,
  CheckBox$,
  confirm,
  createNavigation,
  defineGame,
  state,
  toast,
} from "gdview";
import { Color, PanelContainer, Rect2, Vector2 } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { nodeCount } from "../support/nodes.js";
import { Item, focused, isShown, walk } from "../support/menus.js";

const Opener = (text, isOpen) => Item(text).onSignal("pressed", () => (isOpen.value = true));
const panelOf = (app, type) => app.findAll(PanelContainer).findLast((panel) => panel.themeTypeVariation === type);
const rectOf = (app, type) => panelOf(app, type).getGlobalRect();
const WINDOW = Rect2(0, 0, 640, 360);

describe("sheet", () => {
  test("takes the focus, keeps it, and gives it back when B closes it", async () => {
    const isOpen = state(false);
    const menu = VBoxContainer$(Item("Play").autofocus(), Opener("Options", isOpen));
    const app = await render(menu.sheet(isOpen, () => [Item("One"), Item("Two")]));
    const nodes = nodeCount();
    expect(await walk(app, "dpadDown", "a", "dpadDown", "dpadDown", "dpadLeft")).toEqual([
      "Options",
      "One",
      "Two",
      "One",
      "One",
    ]);
    app.find("Play").grabFocus();
    expect(focused()).toBe("One");
    expect([...(await walk(app, "b")), isOpen.value, nodeCount()]).toEqual(["Options", false, nodes]);
  });

  test("keeps mouse, keys and gamepad from every kind of handler below, and from polling", async () => {
    const [isOpen, heard] = [state(true), []];
    const actions = Actions(Action("jump", Key("j")));
    const Ear = (name) =>
      Node$()
        .onInput((_, event) => event.isPressed() && heard.push(`${name} input`))
        .onUnhandledInput((_, event) => event.isPressed() && heard.push(`${name} unhandled`))
        .onProcess(() => (actions.isPressed("jump") || actions.isJustPressed("jump")) && heard.push("polled"));
    const inside = Item("Inside").onAction(actions, "jump", () => heard.push("inside"));
    const below = Item("Below").onSignal("pressed", () => heard.push("pressed"));
    const app = await render(
      defineGame({ actions, root: Control$(Ear("before"), below.sheet(isOpen, inside), Ear("after")) }),
    );
    await app.click(app.find("Below"));
    await app.wheel([5, 5], 1);
    await app.gamepadButton("y");
    await app.key("j");
    await app.key("escape");
    expect([heard, isOpen.value]).toEqual([["inside"], false]);
    await app.key("j");
    expect(new Set(heard)).toEqual(
      new Set(["inside", "before input", "after input", "before unhandled", "after unhandled", "polled"]),
    );
  });

  test("sheets stack in the order of opening, and the pause lasts until the last has closed", async () => {
    const [first, second] = [state(false), state(false)];
    let presses = 0;
    const top = Item("Second").onSignal("pressed", () => presses++);
    const app = await render(
      VBoxContainer$(Node$().sheet(second, top, { pause: true }), Node$().sheet(first, Item("First"), { pause: true })),
    );
    first.value = true;
    second.value = true;
    await app.click(app.find("Second"));
    const states = [];
    for (let count = 0; count < 2; count++) {
      await app.key("escape");
      states.push([first.value, second.value, app.root.getTree().paused, focused()]);
    }
    expect(presses).toBe(1);
    expect(states).toEqual([
      [true, false, true, "First"],
      [false, false, false, undefined],
    ]);
  });

  test("ui_cancel closes it and leaves the screen below, and it waits while its screen is covered", async () => {
    const [navigation, isOpen] = [createNavigation("title"), state(true)];
    const Game = () =>
      Control$().sheet(
        isOpen,
        [Item("Resume"), Item("Options").onSignal("pressed", () => navigation.push("options"))],
        { pause: true },
      );
    const app = await render(
      NavigationStack(navigation, (route) => (route === "game" ? Game() : Item(route)), { transition: "slide" }),
    );
    navigation.push("game");
    await app.frames(20);
    expect(await walk(app, "dpadDown", "a")).toEqual(["Options", "options"]);
    expect([isShown(app, "Resume"), app.root.getTree().paused]).toEqual([false, false]);
    await app.frames(20);
    expect(await walk(app, "b")).toEqual(["Options"]);
    expect(app.root.getTree().paused).toBe(true);
    await app.gamepadButton("b");
    expect([isOpen.value, navigation.current.value]).toEqual([false, "game"]);
  });

  test("takes the themes around its presenter, and follows them", async () => {
    const ink = state("red");
    const outer = Theme({
      Label: { fontColor: ink },
      Sheet: { base: "PanelContainer", panel: StyleBoxFlat$().bgColor("purple") },
      Scrim: { base: "Control", colors: { color: "teal" } },
    });
    const presenter = Control$()
      .theme(Theme({ Label: { fontSize: 31 } }))
      .sheet(state(true), Label$("Text").text("Hi"));
    const app = await render(Control$(presenter).theme(outer));
    ink.value = "lime";
    await app.frames(2);
    const text = app.find("Text");
    expect([text.getThemeColor("font_color"), text.getThemeFontSize("font_size")]).toEqual([Color.lime, 31]);
    expect(panelOf(app, "Sheet").getThemeStylebox("panel").bgColor.toHtml()).toBe(Color.purple.toHtml());
    expect(panelOf(app, "Sheet").getParent().getChild(0).color.toHtml()).toBe(Color.teal.toHtml());
  });

  test.each(["center", "full", "top", "bottom", "left", "right"])(
    "at %s it stays inside a window that shrinks",
    async (placement) => {
      const app = await render(
        Control$().sheet(
          state(true),
          Array.from({ length: 30 }, (_, at) => Item(`Row ${at}`)),
          { placement },
        ),
      );
      await app.resize([200, 150]);
      await app.key("up");
      await app.frames(2);
      expect(Rect2(0, 0, 200, 150).encloses(rectOf(app, "Sheet"))).toBe(true);
      expect(rectOf(app, "Sheet").encloses(app.find("Row 29").getGlobalRect())).toBe(true);
    },
  );

  test("closeOnCancel, closeOnOutsideClick, close and onClose", async () => {
    const chosen = state("sword");
    const options = { closeOnCancel: false, closeOnOutsideClick: true, onClose: () => (chosen.value = null) };
    const content = (close) =>
      Item("Done")
        .onSignal("pressed", close)
        .tooltip(() => chosen.value.toUpperCase());
    const app = await render(Control$().sheet(() => chosen.value !== null, content, options));
    await app.key("escape");
    expect(isShown(app, "Done")).toBe(true);
    await app.click([3, 3]);
    expect(chosen.value).toBe(null);
    chosen.value = "axe";
    await app.click(app.find("Done"));
    expect(app.findAll("Done")).toEqual([]);
  });

  test("content that has no size of its own gets the window", async () => {
    const app = await render(Control$().sheet(state(true), Control$("Page", Item("In").anchors("center"))));
    await app.frames(2);
    expect(app.find("Page").size.x).toBeGreaterThan(560);
    expect(app.find("Page").size.y).toBeGreaterThan(280);
  });

  test("a long text scrolls by the d-pad, and a far autofocus is scrolled to", async () => {
    const [isText, isMenu] = [state(true), state(false)];
    const text = () => Label$().text("Line\n".repeat(60));
    const app = await render(
      Control$()
        .sheet(isText, text)
        .sheet(isMenu, () => [text(), Item("Agree").autofocus()]),
    );
    for (let times = 0; times < 2; times++) await app.gamepadButton("dpadDown");
    expect(app.findByText(/Line/).globalPosition.y).toBeLessThan(-40);
    isMenu.value = true;
    await app.frames(4);
    expect(WINDOW.encloses(app.find("Agree").getGlobalRect())).toBe(true);
  });

  test("with nothing to focus in it, Enter does not press the button below", async () => {
    let presses = 0;
    const app = await render(
      Item("Below")
        .autofocus()
        .onSignal("pressed", () => presses++)
        .sheet(state(true), Label$().text("Wait")),
    );
    for (const key of ["enter", "down", "tab", "enter"]) await app.key(key);
    expect(presses).toBe(0);
    await app.key("escape");
    expect(focused()).toBe("Below");
  });
});

test("a popover sits by its control, flips and shifts to stay in the window, and closes on a click elsewhere", async () => {
  const [isOpen, at] = [state(true), state([300, 100])];
  const clip = ScrollContainer$(Item("Anchor").popover(isOpen, Item("Inside").minSize([200, 60])))
    .size([70, 40])
    .position(at);
  const app = await render(clip);
  await app.frames(1);
  const anchor = () => app.find("Anchor").getGlobalRect();
  expect(rectOf(app, "Popover").position.y).toBe(anchor().end.y + 4);
  expect(Math.abs(rectOf(app, "Popover").getCenter().x - anchor().getCenter().x)).toBeLessThanOrEqual(1);
  at.value = [570, 320];
  await app.frames(1);
  expect([rectOf(app, "Popover").end.y, WINDOW.encloses(rectOf(app, "Popover"))]).toEqual([316, true]);
  await app.click(app.find("Inside"));
  expect(isOpen.value).toBe(true);
  await app.click([5, 5]);
  expect(isOpen.value).toBe(false);
});

describe("contextMenu", () => {
  async function rows() {
    const [names, log] = [state(["A", "B", "C"]), []];
    async function drop(name) {
      if (await confirm("Sure?")) names.value = names.value.filter((other) => other !== name);
    }
    const Row = ({ value }) =>
      Item(value)
        .onSignal("pressed", () => log.push(`press ${value}`))
        .contextMenu(() => [Item("Drop").onSignal("pressed", () => drop(value)), CheckBox$("Mark")]);
    return { app: await render(VBoxContainer$(ForEach(names, Row)).position([100, 100])), names, log };
  }

  test("opens at a right click, stays for a check box, and closes on a click elsewhere", async () => {
    const { app } = await rows();
    const nodes = nodeCount();
    await app.click([110, 112], { button: "right" });
    expect(rectOf(app, "Popover").position).toEqual(Vector2(110, 116));
    await app.click(app.find("Mark"));
    expect(isShown(app, "Drop")).toBe(true);
    await app.click([600, 10]);
    expect(nodeCount()).toBe(nodes);
  });

  test("by gamepad, a choice closes it, its handler goes on after a question, and the next row gets the focus", async () => {
    const { app, names } = await rows();
    app.find("B").grabFocus();
    expect(await walk(app, "x", "a")).toEqual(["Drop", "OK"]);
    expect(app.findAll("Drop")).toEqual([]);
    await app.gamepadButton("a");
    await app.frames(1);
    expect([names.value, focused()]).toEqual([["A", "C"], "C"]);
  });

  test("a long touch opens it, and is no click", async () => {
    const { app, log } = await rows();
    await app.longPress([110, 112]);
    expect([isShown(app, "Drop"), log]).toEqual([true, []]);
  });
});

describe("tooltip", () => {
  test("shows any view after a moment of hovering, inside the window, and takes no input", async () => {
    const app = await render(
      Label$("Sword")
        .text("Sword")
        .position([590, 330])
        .tooltip(() => Item("Card").minSize([200, 99])),
    );
    await app.hover(app.find("Sword"));
    expect(app.findAll("Card")).toEqual([]);
    await app.frames(30);
    expect([WINDOW.encloses(app.find("Card").getGlobalRect()), focused()]).toEqual([true, undefined]);
    await app.hover(app.find("Card"));
    expect(app.findAll("Card")).toEqual([]);
  });

  test("follows a gamepad's focus, and its text follows a function", async () => {
    const price = state(1);
    const app = await render(
      VBoxContainer$(
        Item("A").tooltip(() => `${price.value} gold`),
        Item("B").tooltip("Free"),
      ).focusScope(),
    );
    await app.frames(30);
    price.value = 2;
    expect(app.findByText("2 gold").getLineCount()).toBe(1);
    await app.gamepadButton("dpadDown");
    await app.frames(30);
    expect(app.tree()).toMatch(/^(?![^]*gold)[^]*Free/);
    expect(app.find("B").accessibilityDescription).toBe("Free");
  });
});

describe("confirm", () => {
  test("gives the answer of a click, of A and of B", async () => {
    const app = await render(Item("Below").autofocus());
    const answers = [];
    for (const reply of [
      () => app.click(app.findByText("No")),
      () => app.gamepadButton("a"),
      () => app.gamepadButton("b"),
    ]) {
      const answer = confirm({ message: "Overwrite?", accept: "Yes", cancel: "No" });
      await reply();
      answers.push(await answer, focused());
    }
    expect(answers).toEqual([false, "Below", true, "Below", false, "Below"]);
  });

  test("takes the caller's theme, wraps to a small window, and goes with the view that asked", async () => {
    const [isThere, log] = [state(true), []];
    const message = "A long question that cannot stand on one line. ".repeat(2);
    const asker = Item("Ask").onSignal("pressed", async () =>
      log.push(await confirm({ message, focus: "cancel", pause: true })),
    );
    const app = await render(Control$(If(isThere, asker).mode("destroy")).theme(Theme({ fontSize: 13 })), {
      size: [320, 320],
    });
    await app.click(app.find("Ask"));
    await app.frames(2);
    const text = app.findByText(message);
    expect([text.getThemeFontSize("font_size"), focused(), app.root.getTree().paused]).toEqual([13, "Cancel", true]);
    expect(Rect2(0, 0, 320, 320).encloses(text.getGlobalRect())).toBe(true);
    isThere.value = false;
    await app.frames(2);
    expect([app.findAll(PanelContainer), log, app.root.getTree().paused]).toEqual([[], [], false]);
  });

  test("wrong arguments are named", () => {
    expect(() => confirm({})).toThrow("confirm needs a message, not undefined.");
    expect(() => confirm({ message: "?", acept: "Y" })).toThrow('Did you mean "accept"?');
  });
});

test("toasts stack, wait their turn, let clicks through, and go by themselves even in a pause", async () => {
  let presses = 0;
  const app = await render(
    Item("Below")
      .anchors("fullRect")
      .onSignal("pressed", () => presses++),
  );
  const nodes = nodeCount();
  const dismiss = ["One", "Two", "Three", "Four", "Five"].map((text) => toast(text, { duration: 0.5 }));
  await app.click(app.findByText("Four"));
  const rects = app.findAll(PanelContainer).map((panel) => panel.getGlobalRect());
  expect([presses, rects.length, rects.every((rect) => WINDOW.encloses(rect)), rects[0].intersects(rects[1])]).toEqual([
    1,
    4,
    true,
    false,
  ]);
  dismiss[0]();
  expect(app.tree()).toContain("Five");
  app.root.getTree().paused = true;
  await app.frames(35);
  expect(nodeCount()).toBe(nodes);

  toast(() => Item("Left over"), { duration: Infinity });
  const next = await render(null);
  toast("Fresh");
  expect(next.tree()).toMatch(/^(?![^]*Left over)[^]*Fresh/);
});
