// What the browser's mirror reads from the controls. `test/examples/rpg.long.test.ts` follows it into Chromium.
import * as V from "gdview";
import { Engine } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import { everyItem } from "../../src/ui/accessibility/mirror/item.js";
import { readPage } from "../../src/ui/accessibility/mirror/read.js";
import { Item } from "../support/menus.js";

function read(between = () => {}) {
  const reading = readPage(Engine.getSceneTree().root);
  let step = reading.next();
  for (; !step.done; step = reading.next()) between();
  return [...everyItem([...step.value.content, ...step.value.news])];
}

const lineOf = ({ tag, attributes, text, value, isFocused }) =>
  [
    attributes.role ?? attributes.type ?? tag,
    attributes["aria-label"],
    text !== attributes["aria-label"] && text,
    value,
    isFocused && "(focused)",
  ]
    .filter(Boolean)
    .join(" ");
const lines = () => read().map(lineOf);
const item = (line) => read().find((one) => lineOf(one).startsWith(line));

test("each kind of control has its role, name and value, and hidden ones are left out", async () => {
  await render(
    V.VBoxContainer$(
      V.Label$().text("Options").accessibilityRole("heading"),
      V.RichTextLabel$().bbcodeEnabled(true).text("[b]Bold[/b] <i>"),
      V.HBoxContainer$(V.Label$().text("Volume"), V.HSlider$().value(30)),
      V.CheckBox$().text("Hints").autofocus(),
      V.LineEdit$().text("Ada").accessibilityName("Name"),
      V.Button$(V.Label$().text("Sword"), V.Label$().text("20")),
      V.TextureButton$().tooltipText("Close"),
      V.TextureRect$().accessibilityName("Map"),
      V.TabContainer$(V.Label$("One").text("First page"), V.Label$("Two").text("Second page")),
      Item("Hidden").visible(false),
      V.Control$(Item("Decoration")).accessibilityRole("none"),
      V.Node2D$(V.CanvasLayer$(V.ProgressBar$().value(40).accessibilityName("Health"))),
    ),
  );
  expect(lines()).toEqual([
    ...[
      "heading Options",
      "div Bold <i>",
      "div Volume",
      "range Volume 30",
      "checkbox Hints (focused)",
      "text Name Ada",
    ],
    ...["button Sword 20", "button Close", "img Map", "tablist", "tab One", "tab Two", "div First page"],
    "progressbar Health",
  ]);
  expect(item("progressbar").attributes["aria-valuenow"]).toBe(40);
});

test("a screen reader's actions reach the game's state", async () => {
  const [isOn, volume, name, tab, size] = [V.state(false), V.state(0), V.state(""), V.state(0), V.state(0)];
  const log = [];
  const app = await render(
    V.VBoxContainer$(
      V.CheckButton$().pressed(isOn),
      V.HSlider$().value(volume),
      V.LineEdit$().text(name).maxLength(3),
      V.TabBar$().items(["A", "B"]).currentTab(tab),
      V.OptionButton$().items(["Small", "Large"]).selected(size).accessibilityName("Size"),
      Item("Off")
        .disabled(true)
        .onSignal("pressed", () => log.push("off")),
      V.Control$()
        .minSize([40, 40])
        .accessibilityRole("button")
        .accessibilityName("Drawn")
        .onTap(() => log.push("drawn")),
    ),
  );
  for (const line of ["switch", "tab B", "button Off", "button Drawn"]) item(line).press();
  item("range").edit("70");
  item("text").edit("Zoë!");
  item("combobox Size Small").press();
  await app.frames(1);
  expect(lines()).toEqual(["menu", "menuitemradio Small (focused)", "menuitemradio Large"]);
  item("menuitemradio Large").press();
  expect([isOn.value, volume.value, name.value, tab.value, size.value, log]).toEqual([
    true,
    70,
    "Zoë",
    1,
    1,
    ["drawn"],
  ]);
});

test("only the topmost sheet is offered, and toasts beside it", async () => {
  const isOpen = V.state(true);
  const app = await render(Item("Below").sheet(isOpen, Item("Quit").contextMenu(Item("Now")), { label: "Paused" }));
  V.toast("Saved");
  expect(lines()).toEqual(["dialog Paused", "button Quit (focused)", "status", "div Saved"]);
  await app.key("menu");
  expect(lines().slice(0, 2)).toEqual(["menu", "menuitem Now (focused)"]);
  void V.confirm({ message: "Sure?", cancel: null });
  expect(lines().slice(0, 3)).toEqual(["alertdialog Sure?", "div Sure?", "button OK (focused)"]);
});

test("nodes may go while the tree is being read", async () => {
  const names = V.state([..."ABCDEFGH"]);
  await render(
    V.VBoxContainer$(V.ForEach(names, ({ value }) => V.HBoxContainer$(V.Label$().text(value), V.HSlider$()))),
  );
  let steps = 0;
  read(() => ++steps % 3 === 0 && (names.value = names.value.slice(1)));
  expect(names.value.length).toBeLessThan(7);
  expect(lines()).toHaveLength(names.value.length * 2);
});
