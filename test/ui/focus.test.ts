import {
  Button$,
  ForEach,
  GridContainer$,
  HBoxContainer$,
  HSlider$,
  If,
  LineEdit$,
  VBoxContainer$,
  state,
} from "gdview";
import { InputMap } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { Item, focused, walk } from "../support/menus.js";

describe("autofocus", () => {
  test("takes the focus each time that it appears", async () => {
    const isOpen = state(false);
    const app = await render(VBoxContainer$(Item("A"), Item("B").autofocus(), If(isOpen, Item("C").autofocus())));
    expect(focused()).toBe("B");
    for (let round = 0; round < 2; round++) {
      isOpen.value = true;
      expect(focused()).toBe("C");
      await app.key("up");
      isOpen.value = false;
      expect(focused()).toBe("B");
    }
  });

  test("on a container it picks the first enabled control, and a false condition leaves the focus alone", async () => {
    await render(
      VBoxContainer$(Item("A").autofocus(false), VBoxContainer$(Item("B").disabled(true), Item("C")).autofocus()),
    );
    expect(focused()).toBe("C");
  });

  test("an inner one wins over its container's", async () => {
    await render(VBoxContainer$(Item("A"), Item("B").autofocus()).autofocus());
    expect(focused()).toBe("B");
  });

  test("gives a gamepad its buttons for as long as it is mounted", async () => {
    let presses = 0;
    const app = await render(
      Item("A")
        .autofocus()
        .onSignal("pressed", () => presses++),
    );
    await app.gamepadButton("a");
    expect(presses).toBe(1);
    app.unmount();
    expect(InputMap.actionGetEvents("ui_accept").map((event) => event.getClass())).not.toContain(
      "InputEventJoypadButton",
    );
  });

  test("shows no ring to someone who uses the mouse", async () => {
    const isOpen = state(false);
    const opener = Item("A")
      .autofocus()
      .onSignal("pressed", () => (isOpen.value = true));
    const app = await render(VBoxContainer$(opener, If(isOpen, Item("B").autofocus())));
    await app.click(app.find("A"));
    expect([app.find("B").hasFocus(), app.find("B").hasFocus(true)]).toEqual([true, false]);
  });
});

test("focused binds both ways", async () => {
  const [a, b] = [state(false), state(true)];
  const app = await render(VBoxContainer$(Item("A").focused(a), Item("B").focused(b)));
  expect(focused()).toBe("B");
  await app.key("up");
  expect([a.value, b.value]).toEqual([true, false]);
  b.value = true;
  expect([focused(), a.value]).toEqual(["B", false]);
  b.value = false;
  await app.frames(2);
  expect(focused()).toBeUndefined();
});

describe("focusScope", () => {
  const Menu = (options) =>
    VBoxContainer$(Item("Above"), VBoxContainer$(Item("A"), Item("B"), Item("C")).focusScope(options), Item("Below"));

  test("traps arrows and Tab", async () => {
    const app = await render(Menu());
    expect(await walk(app, "dpadUp", "dpadDown", "dpadDown", "dpadDown")).toEqual(["A", "B", "C", "C"]);
    await app.key("tab");
    expect(focused()).toBe("A");
    await app.key("shift+tab");
    expect(focused()).toBe("C");
    expect(app.find("C").focusNeighborBottom).toBe("");
  });

  test("wraps, also by the stick", async () => {
    const app = await render(Menu({ wrap: true }));
    expect(await walk(app, "dpadUp", "dpadDown", "dpadRight")).toEqual(["C", "A", "A"]);
    for (const tilt of [-0.8, -1, 0]) await app.gamepadAxis("leftY", tilt);
    expect(focused()).toBe("C");
  });

  test("wraps along the rows and columns of a grid", async () => {
    const app = await render(
      GridContainer$([..."ABCDEF"].map(Item))
        .columns(3)
        .focusScope({ wrap: true }),
    );
    expect(await walk(app, "dpadLeft", "dpadUp", "dpadRight", "dpadDown")).toEqual(["C", "F", "D", "A"]);
  });

  test("goes along the row, and not to a wider control above it", async () => {
    const row = HBoxContainer$(Item("A").autofocus(), Item("B")).spacing(40);
    const app = await render(VBoxContainer$(Item("Top").sizeH("shrinkBegin"), row).focusScope());
    expect(await walk(app, "dpadRight")).toEqual(["B"]);
  });

  test("leaves a slider and a text field their arrows", async () => {
    const volume = state(5);
    const row = HBoxContainer$(HSlider$().value(volume).minSize([99, 9]), LineEdit$("Name").text("ab"));
    const app = await render(row.focusScope({ wrap: true }));
    await app.key("left");
    expect(volume.value).toBe(4);
    await app.key("tab");
    await app.key("right");
    expect([focused(), app.find("Name").caretColumn]).toEqual(["ab", 1]);
  });

  test("remembers where the focus was when it is entered again", async () => {
    const column = VBoxContainer$(Item("A"), Item("B"), Item("C")).focusScope({ trap: false });
    const app = await render(HBoxContainer$(column, Item("Side").sizeV("shrinkBegin")));
    expect(await walk(app, "dpadDown", "dpadRight", "dpadLeft")).toEqual(["B", "Side", "B"]);
  });

  test.each([
    [true, "B"],
    [false, "A"],
  ])("gives the focus back when it closes, and with remember %s reopens at %s", async (remember, reopensAt) => {
    const isOpen = state(false);
    const menu = VBoxContainer$(Item("A").autofocus(), Item("B")).focusScope({ remember });
    const app = await render(VBoxContainer$(Item("Opener").autofocus(), Item("Near"), If(isOpen, menu)));
    isOpen.value = true;
    await app.frames(1);
    await app.key("down");
    isOpen.value = false;
    expect(focused()).toBe("Opener");
    isOpen.value = true;
    expect(focused()).toBe(reopensAt);
  });

  test("a wrong option is named", async () => {
    await expect(render(Menu({ warp: true }))).rejects.toThrow('focusScope has no option "warp". Did you mean "wrap"?');
  });
});

describe("when the focused control goes", () => {
  function rows(names, decorate = (row) => row) {
    const items = state([...names]);
    const remove = (name) => (items.value = items.value.filter((other) => other !== name));
    const Row = ({ value }) =>
      decorate(
        HBoxContainer$(
          Item(value),
          Item(`Drop ${value}`).onSignal("pressed", () => remove(value)),
        ),
      );
    return { items, view: VBoxContainer$(Item("Top"), VBoxContainer$(ForEach(items, Row))).focusScope() };
  }

  test.each([
    ["at once", undefined],
    ["with an exit", (row) => row.exit({ alpha: 0 }, 0.5)],
  ])("%s, the same control of the next row has it, then of the one before, then what is left", async (_, decorate) => {
    const app = await render(rows("ABC", decorate).view);
    app.find("Drop B").grabFocus();
    expect(await walk(app, "a", "a", "a")).toEqual(["Drop C", "Drop A", "Top"]);
  });

  test("with the rows around it, the nearest that stays has it", async () => {
    const { items, view } = rows("ABCDEF");
    const app = await render(view);
    app.find("C").grabFocus();
    items.value = ["A", "E", "F"];
    expect(focused()).toBe("E");
  });

  test.each(["hide", "remove", "destroy"])("the branch that replaces it has it (%s)", async (mode) => {
    const isOn = state(true);
    const app = await render(
      VBoxContainer$(Item("A"), If(isOn, Item("On")).Else(Item("Off")).mode(mode), Item("Z")).focusScope(),
    );
    app.find("On").grabFocus();
    isOn.value = false;
    expect(focused()).toBe("Off");
    isOn.value = true;
    expect(focused()).toBe("On");
  });

  test("by being freed or hidden by hand, a neighbour has it", async () => {
    const app = await render(VBoxContainer$(Item("A").autofocus(), Item("B"), Item("C")));
    app.find("A").queueFree();
    await app.frames(2);
    expect(focused()).toBe("B");
    app.find("B").hide();
    await app.frames(1);
    expect(focused()).toBe("C");
  });

  test("and nothing is left, the first arrow after something comes finds it", async () => {
    const names = state(["A"]);
    const app = await render(VBoxContainer$(ForEach(names, (name) => Button$().text(name))).focusScope());
    names.value = [];
    names.value = ["B", "C"];
    expect(await walk(app, "dpadDown")).toEqual(["B"]);
  });
});
