import { rmSync } from "node:fs";
import { Color, Node$, Rect2, Vector2 } from "gdview";
import { LDExported, LDProject } from "gdview/ldtk";
import { render } from "gdview/testing";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import * as make from "./fixture.js";

const { entities, entity, field, intGrid, level, project, tile, tiles, tileset } = make;

const door = { entityIid: "Door-8-8", layerIid: "layer-Things", levelIid: "iid-Lake", worldIid: "world" };
const samples = {
  Int: ["Int", 3, 3],
  Float: ["Float", 1.5, 1.5],
  Bool: ["Bool", false, false],
  String: ["Multilines", "a\nb", "a\nb"],
  Color: ["Color", "#FF8000", Color("#ff8000")],
  Point: ["Point", { cx: 2, cy: 1 }, { cx: 2, cy: 1 }],
  Vector2: ["Point", { cx: 2, cy: 1 }, Vector2(20, 6)],
  Enum: ["ExternEnum.Item", "Boots", "Boots"],
  EntityRef: ["EntityRef", door, expect.objectContaining(door)],
  FilePath: ["FilePath", "..\\music\\a b.ogg", "res://music/a b.ogg"],
  Tile: [
    "Tile",
    { tilesetUid: 1, x: 8, y: 0, w: 16, h: 8 },
    { tileset: expect.objectContaining({ path: "res://maps/ground.png" }), region: Rect2(8, 0, 16, 8) },
  ],
};
const fieldInstances = [
  ...Object.entries(samples).flatMap(([name, [type, value]]) => [
    field(name, type, value),
    field(`${name}s`, `Array<${type}>`, [value, null, value]),
  ]),
  field("nothing", "Int", null),
  field("deleted", "EntityRef", { ...door, levelIid: "?" }),
];

const cave = level(
  "Cave",
  [
    entities([entity("Hero", [16, 24], { __tags: ["actor"], fieldInstances })], {
      __pxTotalOffsetX: 4,
      __pxTotalOffsetY: -2,
    }),
    tiles("Floor", [tile(8, 0, 1), tile(8, 0, 6, { f: 2, a: 0.3 }), tile(0, 0, 99)]),
    intGrid(["10", "43"], { __pxTotalOffsetX: 4 }),
  ],
  { worldX: 100, fieldInstances: [field("dark", "Bool", true)], __neighbours: [{ levelIid: "iid-Lake", dir: "e" }] },
);
const doorFields = [field("code", "Int", 7), field("note", "String", "rusty")];
const lake = level("Lake", [entities([entity("Door", [8, 8], { fieldInstances: doorFields })])], { worldX: 132 });
const game = project([cave, lake], {
  toc: [
    {
      identifier: "Door",
      instancesData: [{ iids: door, worldX: 140, worldY: 8, widPx: 8, heiPx: 16, fields: { code: 7 } }],
    },
  ],
  defs: {
    externalEnums: [{ identifier: "Item", values: [{ id: "Knife" }, { id: "Boots" }] }],
    tilesets: [
      tileset({ customData: [{ tileId: 6, data: "slow" }], enumTags: [{ enumValueId: "Mud", tileIds: [6] }] }),
    ],
  },
});
const world = (identifier, worldLayout) => ({
  ...{ identifier, iid: identifier, worldLayout, worldGridWidth: 64, worldGridHeight: 32 },
  levels: ["Start", "End"].map((name, at) =>
    level(name, [], { iid: identifier + name, pxWid: 64, worldX: -64 * at, worldDepth: at }),
  ),
});
const manyValues = Array.from({ length: 33 }, (_, at) => ({ value: at + 1, identifier: `v${at}`, color: "#000000" }));

const assets = make.assetFolder({
  "maps/game.ldtk": game,
  "old-toc.ldtk": { ...game, toc: [{ identifier: "Door", instances: [door] }] },
  "worlds.ldtk": project([], {
    worlds: [world("Row", "LinearHorizontal"), world("Tower", "LinearVertical"), world("Map", "GridVania")],
  }),
  "many.ldtk": project([level("A", [intGrid(["1"], { definition: { intGridValues: manyValues } })])]),
  ...make.separateLevels("split", game),
  ...make.separateLevels("partial", game),
});
rmSync(`${assets}/partial/Lake.ldtkl`);

// Before the engine boots, as in a game.
const loaded = LDProject.load("maps\\game.ldtk");
const hero = () => loaded.level("Cave").entitiesOf("Hero")[0];

let app;
beforeAll(async () => void (app = await render(Node$(), { assets })));
afterAll(() => app.unmount());

describe("fields", () => {
  it.each(Object.entries(samples))("as%s and its array form, which leaves out null", (name, [, , expected]) => {
    expect(hero().field(name)[`as${name}`]()).toEqual(expected);
    expect(hero().field(`${name}s`)[`as${name}Array`]()).toEqual([expected, expected]);
  });

  it("keeps nulls in asArray, widens Int to Float, and takes a grid size", () => {
    const items = hero().field("Ints").asArray();
    expect(items.map((item) => item?.asInt())).toEqual([3, undefined, 3]);
    expect(hero().field("Int").asFloat()).toBe(3);
    expect(hero().field("Point").asVector2({ gridSize: 16, center: true })).toEqual(Vector2(44, 22));
    expect(hero().field("Point").asVector2(16)).toEqual(Vector2(36, 14));
  });

  it("gives undefined for an absent or null field", () => {
    expect([hero().field("nothing"), hero().field("absent"), hero().field("constructor")]).toEqual(Array(3));
  });

  it("names the field when asked for the wrong type", () => {
    expect(() => hero().field("Float").asInt()).toThrow(
      'res://maps/game.ldtk: level "Cave", entity "Hero" at (20, 22): field "Float" is Float, not Int. Use asFloat().',
    );
    expect(() => hero().field("Ints").asInt()).toThrow('field "Ints" is Array<Int>, not Int. Use asIntArray().');
    expect(() => hero().field("Int").asArray()).toThrow('field "Int" is Int, not an array');
    expect(() => loaded.level("Cave").field("dark").asString()).toThrow('level "Cave": field "dark" is Bool');
  });

  it("checks against an enum of the game's own", () => {
    const Item = LDExported("Item", ["Knife", "Boots"]);
    expect(hero().field("Enums").asEnumArray(Item)).toEqual([Item.Boots, Item.Boots]);
    expect(() => hero().field("Enum").asEnum(["Knife"])).toThrow('is "Boots", which the enum in your code lacks');
    expect(loaded.enumValues("Item")).toEqual(["Knife", "Boots"]);
  });
});

describe("a level", () => {
  it("places an entity by its pivot, with the layer's offset once", () => {
    expect(hero()).toMatchObject({ position: Vector2(20, 22), size: Vector2(8, 16), pivot: Vector2(0.5, 1) });
    expect([hero().center, hero().worldPosition]).toEqual([Vector2(20, 14), Vector2(120, 22)]);
    expect([hero().bounds, hero().tags, hero().cell]).toEqual([Rect2(16, 6, 8, 16), ["actor"], { cx: 2, cy: 3 }]);
  });

  it("has fields and neighbours", () => {
    expect(loaded.level("Cave").field("dark").asBool()).toBe(true);
    const [{ level: neighbour, direction }] = loaded.level("Cave").neighbours;
    expect([neighbour.identifier, direction]).toEqual(["Lake", "e"]);
  });

  it("looks up IntGrid values by cell and by position", () => {
    const solid = loaded.level("Cave").layer("Solid");
    const cells = [[0, 0], { cx: 1, cy: 1 }, [2, 0], [-1, 1], [0, -1], [0, 2]];
    expect(cells.map((cell) => solid.valueAtCell(cell))).toEqual([1, 3, 0, 0, 0, 0]);
    expect([3.9, 4, 11.9, 12].map((x) => solid.valueAt([x, 8]))).toEqual([0, 4, 4, 3]);
    expect(solid.positionOf([1, 1])).toEqual(Vector2(12, 8));
    expect(solid.valueInfo(1)).toEqual({ value: 1, identifier: "dirt", color: "#FF0000", group: "walls" });
    expect(() => loaded.level("Cave").layer("Floor").valueAt([0, 0])).toThrow('"Floor" is of type Tiles, not IntGrid');
  });

  it("gives tiles with their custom data and enum tags", () => {
    const floor = loaded.level("Cave").layer("Floor");
    expect(floor.tiles).toHaveLength(2);
    expect(floor.tilesAt([15, 7])).toMatchObject([
      { id: 1, customData: undefined, enumTags: [] },
      { id: 6, customData: "slow", enumTags: ["Mud"], flipX: false, flipY: true, opacity: 0.3 },
    ]);
    expect(loaded.tileset("Ground").tilesTagged("Mud")).toEqual([6]);
    expect(loaded.tileset("Ground").region(6)).toEqual(Rect2(16, 8, 8, 8));
  });
});

describe("a project", () => {
  it("is one object for one file", () => expect(LDProject.load("res://maps/../maps/game.ldtk")).toBe(loaded));

  it("gives groups the first physics layers, then the values in no group", () => {
    const bits = ["walls", "ladder", "Solid"].map((group) => loaded.collisionLayer(group, loaded.level("Lake")));
    expect(bits).toEqual([1, 2, 4]);
    expect(LDProject.load("many.ldtk").collisionLayer("v31")).toBe(2 ** 31);
    expect(() => LDProject.load("many.ldtk").collisionLayer("v32")).toThrow("there are 32 physics layers");
  });

  it("addresses levels by world and name, in every layout", () => {
    const worlds = LDProject.load("worlds.ldtk");
    const ends = ["Row", "Tower", "Map"].map((name) => worlds.level("End", { world: name }));
    expect(ends.map((end) => end.position)).toEqual([Vector2(64, 0), Vector2(0, 32), Vector2(-64, 0)]);
    expect(ends.map((end) => end.neighbours[0]?.direction)).toEqual(["w", "n", undefined]);
    expect(worlds.world("Map").levelAt([-1, 0], { depth: 1 })).toBe(ends[2]);
    expect(worlds.world("Map").levelAt([-1, 0])).toBeUndefined();
    expect(() => worlds.level("End")).toThrow('in several worlds. Give the world too: "Row", "Tower", "Map"');
    expect(() => worlds.world()).toThrow("has several worlds");
  });

  it("reads a separate level only when it is needed, and keeps a reference as ids until then", () => {
    const partial = LDProject.load("partial.ldtk");
    const reference = partial.level("Cave").entities[0].field("EntityRef").asEntityRef();
    expect(reference.level.identifier).toBe("Lake");
    const [entry] = partial.toc("Door");
    expect([entry.worldPosition, entry.size, entry.field("code").asInt()]).toEqual([
      Vector2(140, 8),
      Vector2(8, 16),
      7,
    ]);
    expect(() => reference.resolve()).toThrow(/partial\.ldtk: level "Lake": .*res:\/\/partial\/Lake\.ldtkl/);
  });

  it("resolves references across levels", () => {
    const split = LDProject.load("split.ldtk");
    const [from] = split.level("Cave").entities;
    expect(from.field("EntityRef").asEntityRef().resolve()).toBe(split.level("Lake").entities[0]);
    expect(from.field("deleted").asEntityRef().resolve()).toBeUndefined();
  });

  it("takes from the level what the table of contents lacks", () => {
    expect(loaded.toc()[0].field("note").asString()).toBe("rusty");
    expect(LDProject.load("old-toc.ldtk").toc()[0].worldPosition).toEqual(Vector2(140, 8));
    expect(loaded.toc("Hero")).toEqual([]);
  });

  it.each([
    [
      () => loaded.level("Cvae"),
      'res://maps/game.ldtk has no level "Cvae". Did you mean "Cave"? Choices: "Cave", "Lake".',
    ],
    [() => loaded.level("Cave").layer("Sky"), 'level "Cave" has no layer "Sky". Choices: "Solid", "Floor", "Things".'],
    [() => loaded.level("Cave").entitiesOf("hero"), 'has no entity "hero". Did you mean "Hero"?'],
    [() => loaded.collisionLayer("wall"), 'has no IntGrid group "wall". Did you mean "walls"?'],
    [() => loaded.world("Moon"), 'has no world "Moon". Choices: "World".'],
    [() => loaded.enumValues("Mood"), 'has no enum "Mood". Choices: "Item".'],
    [() => LDProject.load("absent.ldtk").levels, "res://absent.ldtk"],
  ])("lists the choices for an unknown name (%#)", (use, message) => expect(use).toThrow(message));
});
