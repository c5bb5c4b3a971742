import { Color, GNode, Label$, Node2D$, Vector2, component, exported, listExports, state } from "gdview";
import { Label, Node2D, PropertyHint, VariantType } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import { describeExports, withExports } from "../../src/scripting/classes/root-exports.js";
import { nodeCount } from "../support/nodes.js";

enum Team {
  Red,
  Blue = 5,
}

class Ship extends Node2D {
  speed = exported(200, { range: [0, 500], step: 10, group: "Motion" });
  team = exported(Team.Blue, { enum: Team });
  mood = exported("calm", { enum: ["calm", "angry"] });
  gear = exported(3, { flags: ["Shield", "Laser, big"] });
  skin = exported("", { file: ["*.png", "*.svg"] });
  story = exported("", { multiline: true });
  tint = exported(Color.red, { alpha: false });
  home = exported(Vector2(1, 2));
  lives = exported(3, { integer: true });
  plain = state(1);
}

test("fields are listed in order, with the engine's types and hints", async () => {
  const app = await render(GNode(Ship, "Ship"));
  const entries = listExports(app.find("Ship"));
  expect(entries.map((entry) => [entry.name, entry.variantType, entry.hint, entry.hintString])).toEqual([
    ["speed", VariantType.float, PropertyHint.range, "0,500,10"],
    ["team", VariantType.int, PropertyHint.enum, "Red:0,Blue:5"],
    ["mood", VariantType.string, PropertyHint.enum, "calm,angry"],
    ["gear", VariantType.int, PropertyHint.flags, "Shield:1,Laser  big:2"],
    ["skin", VariantType.string, PropertyHint.file, "*.png,*.svg"],
    ["story", VariantType.string, PropertyHint.multilineText, ""],
    ["tint", VariantType.color, PropertyHint.colorNoAlpha, ""],
    ["home", VariantType.vector2, PropertyHint.none, ""],
    ["lives", VariantType.int, PropertyHint.none, ""],
  ]);
  expect(entries[0]).toMatchObject({ defaultValue: 200, hints: { group: "Motion" } });
});

test("they are modifiers, take tuples, and refuse other types", async () => {
  const app = await render(GNode(Ship, "Ship").speed(10).home([3, 4]).tint("blue"));
  const ship = app.find("Ship", Ship);
  expect([ship.speed.value, ship.home.value, ship.tint.value]).toEqual([10, Vector2(3, 4), Color.blue]);
  expect(() => (ship.speed.value = "fast")).toThrow('expected a number, got "fast"');
  expect(() => (ship.mood.value = "sad")).toThrow('one of "calm", "angry"');
  expect(() => (ship.lives.value = 1.5)).toThrow("a whole number");
});

const Title = component(() => Label$("Title").text(exported("text", "Hello")));
const Screen = component(() => {
  const count = exported("count", 1);
  return Node2D$("Screen", Title()).zIndex(count.value);
});

test("a component's values are listed on its root, and the view follows them", async () => {
  const app = await render(Screen);
  expect(listExports(app.find("Screen")).map(({ name }) => name)).toEqual(["count"]);
  listExports(app.find("Title"))[0].signal.value = "Bye";
  expect(app.find("Title", Label).text).toBe("Bye");
});

test("a launcher lists a root's values and sets them before they are read", async () => {
  await render(null);
  const before = nodeCount();
  expect(describeExports(Screen).map(({ name }) => name)).toEqual(["count"]);
  expect(describeExports(GNode(Ship))).toHaveLength(9);
  expect(nodeCount()).toBe(before);

  const app = await render(withExports(Screen, { count: 7, text: "not the root's", gone: 1 }));
  expect([app.find("Screen", Node2D).zIndex, app.find("Title", Label).text]).toEqual([7, "Hello"]);
  const seen = [];
  const ship = GNode(Ship).onReady((node) => seen.push(node.speed.value));
  await render(withExports(ship, { speed: 50 }));
  expect(seen).toEqual([50]);
  await expect(render(withExports(Screen, { count: "x" }))).rejects.toThrow('the value for "count"');
});

test.each([
  [() => exported(1, { rnage: [0, 1] }), 'Did you mean "range"'],
  [() => exported("a", { range: [0, 1] }), '"range" does not suit "a"'],
  [() => exported(1, { range: [5, 0] }), "range must be [least, greatest]"],
  [() => exported(9, { range: [0, 1] }), "outside the range"],
  [() => exported("c", { enum: ["a", "b"] }), 'one of "a", "b"'],
  [() => exported(1, { enum: [1], flags: ["a"] }), "do not go together"],
  [() => exported(null), "the default must be"],
])("a bad declaration is refused: %s", (declare, message) => expect(declare).toThrow(message));

test("in a component's body a value needs a name of its own", async () => {
  await expect(render(() => (exported(1), Node2D$()))).rejects.toThrow("needs a name first");
  await expect(render(() => (exported("a", 1), exported("a", 2), Node2D$()))).rejects.toThrow("twice");
});
