import {
  Button$,
  CheckBox$,
  Color,
  ColorPicker$,
  ColorPickerButton$,
  Control$,
  ForEach,
  HSlider$,
  LineEdit$,
  OptionButton$,
  SpinBox$,
  Sprite2D$,
  TabBar$,
  TabContainer$,
  TextEdit$,
  VBoxContainer$,
  batch,
  computed,
  state,
} from "gdview";
import { LineEdit, InputEventKey } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";

const typing = async (node, app) => (node.grabFocus(), await app.type("hi"), app.frames(1));
const clicking = (node, app) => app.click(node);
const picking = (node) => ((node.color = "blue"), node.colorChanged.emit(Color.blue));
const pages = ["A", "B", "C"].map((name) => Control$(name));

describe.each([
  ["LineEdit", LineEdit$(), "text", "textChanged", ["", "hi", "code"], typing],
  ["TextEdit", TextEdit$(), "text", "textChanged", ["", "hi", "code"], typing],
  ["HSlider", HSlider$().step(10), "value", "valueChanged", [0, 50, 20], clicking],
  ["SpinBox", SpinBox$(), "value", "valueChanged", [1, 7, 20], (node) => (node.value = 7)],
  ["CheckBox", CheckBox$(), "buttonPressed", "toggled", [false, true, false], clicking],
  ["Button", Button$(), "buttonPressed", "toggled", [false, true, false], clicking],
  [
    "OptionButton",
    OptionButton$().items(["a", "b", "c"]),
    "selected",
    "itemSelected",
    [1, 2, 0],
    (node) => node.getPopup().indexPressed.emit(2),
  ],
  [
    "TabBar",
    TabBar$().items(["a", "b", "c"]),
    "currentTab",
    "tabChanged",
    [1, 2, 0],
    (node) => node.selectNextAvailable(),
  ],
  ["TabContainer", TabContainer$(pages), "currentTab", "tabChanged", [1, 2, 0], (node) => node.selectNextAvailable()],
  ["ColorPicker", ColorPicker$(), "color", "colorChanged", [Color.red, Color.blue, Color.black], picking],
  ["ColorPickerButton", ColorPickerButton$(), "color", "colorChanged", [Color.red, Color.blue, Color.black], picking],
])("%s", (_, base, property, signal, [first, edited, assigned], edit) => {
  const view = base.name("Control").customMinimumSize([200, 40]);

  test("a writable signal binds both ways, and a write from state is no edit", async () => {
    const value = state(first);
    let edits = 0;
    const app = await render(view[property](value).onSignal(signal, () => edits++));
    const node = app.find("Control");
    await app.frames(1);
    expect([node[property], value.value]).toEqual([first, first]);
    await edit(node, app);
    expect(value.value).toEqual(edited);

    edits = 0;
    value.value = assigned;
    await app.frames(1);
    expect([node[property], value.value, edits]).toEqual([assigned, assigned, 0]);
  });

  test("a computed binds one way", async () => {
    const value = state(first);
    const app = await render(view[property](computed(() => value.value)));
    await edit(app.find("Control"), app);
    expect(value.value).toEqual(first);
  });
});

test.each([
  ["LineEdit", LineEdit$(), (node) => node.caretColumn],
  ["TextEdit", TextEdit$(), (node) => node.getCaretColumn()],
])("%s keeps its caret, whether its own text comes back or another", async (_, view, caret) => {
  const text = state("");
  const app = await render(
    view
      .name("Edit")
      .customMinimumSize([200, 40])
      .text(() => text.value)
      .onSignal("textChanged", (node) => (text.value = node.text)),
  );
  app.find("Edit").grabFocus();
  await app.type("abd");
  await app.key("left");
  await app.type("c");
  expect(text.value).toBe("abcd");
  text.value = "ABCD";
  expect(caret(app.find("Edit"))).toBe(3);
});

test("typing in a row that clones its item keeps the node and its focus", async () => {
  const people = state([
    { id: 1, name: "" },
    { id: 2, name: "" },
  ]);
  const rename = (id, name) => (people.value = people.value.map((one) => (one.id === id ? { ...one, name } : one)));
  const app = await render(
    VBoxContainer$(
      ForEach(people, (one) =>
        LineEdit$()
          .text(() => one.value.name)
          .onSignal("textChanged", (_, name) => rename(one.value.id, name)),
      ),
    ),
  );
  const edit = app.findAll(LineEdit)[1];
  await app.click(edit);
  await app.type("Ada");
  expect([people.value[1].name, edit.hasFocus()]).toEqual(["Ada", true]);
});

test("a row's item is read-only, so it binds one way", async () => {
  const names = state(["a"]);
  const app = await render(ForEach(names, (name) => LineEdit$("Edit").text(name)));
  await typing(app.find("Edit"), app);
  expect(names.value).toEqual(["a"]);
});

test("a state that a slider cannot show is not rounded by it", async () => {
  const value = state(0);
  await render(HSlider$().step(10).value(value));
  expect(engineCalls(() => (value.value = 14))).toBe(1);
  expect(value.value).toBe(14);
});

test("declared items change without losing the selection", async () => {
  const [items, selected] = [state(["a", "b"]), state(1)];
  const app = await render(OptionButton$("Pick").selected(selected).items(items));
  batch(() => ((selected.value = 2), (items.value = ["a", { text: "B", disabled: true }, "c"])));
  expect([app.find("Pick").text, app.find("Pick").isItemDisabled(1), selected.value]).toEqual(["c", true, 2]);
});

describe("the order of modifiers does not change the result", () => {
  test("on first build", async () => {
    const app = await render([
      HSlider$("High").value(250).maxValue(500),
      HSlider$("Low").value(-30).maxValue(-10).minValue(-50),
      HSlider$("Beyond").value(250).allowGreater(true),
      Sprite2D$("Sheet").frame(3).hframes(4),
      LineEdit$("Edit").caretColumn(2).text("abc"),
    ]);
    expect(["High", "Low", "Beyond"].map((name) => app.find(name).value)).toEqual([250, -30, 250]);
    expect([app.find("Sheet").frame, app.find("Edit").caretColumn]).toEqual([3, 2]);
  });

  test.each([[true], [false]])("in one batch, with the value first: %s", async (valueFirst) => {
    const [value, max] = [state(50), state(100)];
    const app = await render(HSlider$("Slider").value(value).maxValue(max));
    for (const [nextValue, nextMax] of [
      [250, 500],
      [20, 30],
    ]) {
      const changes = [() => (value.value = nextValue), () => (max.value = nextMax)];
      batch(() => (valueFirst ? changes : changes.reverse()).forEach((change) => change()));
      expect([app.find("Slider").value, value.value]).toEqual([nextValue, nextValue]);
    }
  });
});

test("a submit in the same frame as the last letter finds the whole text in the signal", async () => {
  const [text, submitted] = [state(""), []];
  const app = await render(
    LineEdit$("Chat")
      .text(text)
      .onSignal("textSubmitted", () => submitted.push(text.value)),
  );
  await app.click(app.find("Chat"));
  for (const key of [{ keycode: "a", unicode: 97 }, { keycode: "enter" }])
    app.root.getViewport().pushInput(Object.assign(new InputEventKey(), { pressed: true, ...key }));
  expect(submitted).toEqual(["a"]);
});
