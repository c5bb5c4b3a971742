import {
  AnimatedSprite2D$,
  Camera2D$,
  Color,
  Node2D$,
  Rect2,
  Sprite2D$,
  Vector2,
  Vector2i,
  onCleanup,
  state,
} from "gdview";
import { Node2D, TileMapLayer, isAlive } from "gdview/godot";
import { LDLevelView, LDProject, LDWorldView } from "gdview/ldtk";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, it, vi } from "vitest";
import { assetsChanged } from "../../../src/godot/assets/loader.js";
import { bootEngine } from "../../../src/testing/engine.js";
import { nodeCount } from "../../support/nodes.js";
import * as make from "./fixture.js";

const { assetFolder, autoTiles, entities, entity, intGrid, level, tile, tiles, tileset } = make;
const project = LDProject.load("res://game.ldtk");
const names = (node) => node.getChildren().map((child) => child.name);
const show = (view, levels, more = {}, files = {}) =>
  render(view, { assets: assetFolder({ "game.ldtk": make.project(levels, more), ...files }) });
const Cave = (options = {}) => LDLevelView(project, { level: "Cave", ...options });

const cave = () => level("Cave", [entities([entity("Bat", [8, 16])]), tiles("Floor", [tile(0, 0, 1)])]);
const lake = (more = {}) =>
  level("Lake", [entities([entity("Bat", [0, 8])]), tiles("Floor", [tile(0, 0, 2)])], { worldX: 32, ...more });
const firstTile = (app) => app.find("Floor").getCellAtlasCoords([0, 0]).x;

describe("layers", () => {
  it("come in drawing order, with their offset, opacity and visibility", async () => {
    const offset = { __pxTotalOffsetX: 5, __pxTotalOffsetY: -3, pxOffsetX: 2, definition: { pxOffsetX: 3 } };
    const app = await show(Cave(), [
      level("Cave", [
        autoTiles("Top", [tile(0, 0, 0)], { __opacity: 0.5, ...offset }),
        entities([]),
        tiles("Background", [tile(0, 0, 0)], { visible: false }),
        intGrid(["13"]),
      ]),
    ]);
    expect(names(app.find("LDLevelView"))).toEqual([
      "LD-Background",
      "Solid",
      "Background",
      "Things",
      "Top",
      "LD-Collision",
    ]);
    expect(app.findAll(TileMapLayer).map((layer) => layer.visible)).toEqual([false, false, true]);
    expect([app.find("Top").globalPosition, app.find("Top").modulate.a]).toEqual([Vector2(5, -3), 0.5]);
    expect(app.find("Solid").getUsedCells()).toHaveLength(2);
    expect(app.find("Color").color.toHtml(false)).toBe(Color("#102030").toHtml(false));
  });

  it("keep every stacked tile in file order, and all four flips", async () => {
    const stack = [0, 1, 2, 3].map((f) => tile(8, 16, 7 - f, { f }));
    const app = await show(Cave(), [level("Cave", [tiles("Floor", stack)])]);
    const cell = [1, 2];
    const drawn = app
      .findAll(TileMapLayer)
      .map((sheet) => [sheet.getCellAtlasCoords(cell).x, sheet.isCellFlippedH(cell), sheet.isCellFlippedV(cell)]);
    expect(drawn).toEqual([
      [3, false, false],
      [2, true, false],
      [1, false, true],
      [0, true, true],
    ]);
  });

  it("allow for a tileset's spacing and padding", async () => {
    const defs = { tilesets: [tileset({ spacing: 2, padding: 1 })] };
    const app = await show(Cave(), [level("Cave", [tiles("Floor", [tile(0, 0, 5, { src: [21, 11] })])])], { defs });
    const floor = app.find("Floor");
    const region = floor.tileSet.getSource(0).getTileTextureRegion(floor.getCellAtlasCoords([0, 0]));
    expect([region.position, region.size]).toEqual([Vector2i(21, 11), Vector2i(8, 8)]);
  });

  it("take as many engine calls for many tiles as for few", async () => {
    const field = (name, side) => {
      const list = Array.from({ length: side * side }, (_, at) => tile((at % side) * 8, Math.floor(at / side) * 8, 1));
      return level(name, [tiles("Floor", list, { __cWid: side, __cHei: side })]);
    };
    await show(Cave(), [cave(), field("Few", 2), field("Many", 64)]);
    const [few, many] = ["Few", "Many"].map((level) => engineCalls(() => Cave({ level }).toNode().free()));
    expect(many).toBeLessThanOrEqual(few);
  });

  it("warn of tiles that cannot be drawn", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const layers = [
      tiles("Floor", [tile(0, 0, 1), tile(8, 0, 50)]),
      tiles("Icons", [tile(0, 0, 0)], { __tilesetDefUid: 2 }),
    ];
    const defs = { tilesets: [tileset(), tileset({ uid: 2, relPath: null, embedAtlas: "LdtkIcons" })] };
    const app = await show(Cave(), [level("Cave", layers)], { defs });
    expect(app.findAll(TileMapLayer).map((layer) => layer.getUsedCells().length)).toEqual([0, 1]);
    expect(warn.mock.calls.join()).toMatch(/"Icons" is left empty.*"Floor" has tiles outside the tileset "Ground"/);
    warn.mockRestore();
  });

  it.each([
    // With the camera 40 pixels right of the level's corner and 24 below, and a factor of a half and a quarter.
    [true, Vector2(20 + 2, 6), 0.5],
    [false, Vector2(20 - 8 + 4, 6 - 4), 1],
  ])("follow the camera as in the editor, with parallax scaling %s", async (parallaxScaling, expected, scale) => {
    const definition = { parallaxFactorX: 0.5, parallaxFactorY: 0.25, parallaxScaling };
    const camera = state(Vector2(500, 500));
    const view = Node2D$(Cave().position([100, 50]).scale([2, 2]), Camera2D$().position(camera));
    const app = await show(view, [level("Cave", [tiles("Far", [tile(0, 0, 0)], { definition, __pxTotalOffsetX: 4 })])]);
    camera.value = Vector2(100 + 2 * 40, 50 + 2 * 24);
    await app.frames(1);
    expect(app.find("LDLevelView").toLocal(app.find("Far").globalPosition)).toEqual(expected);
    expect(app.find("Far").globalScale.x).toBe(2 * scale);
  });
});

describe("spawning", () => {
  it("builds a view for each entity, at its place with the layer's offset once", async () => {
    const seen = [];
    const view = Cave()
      .onSpawn("Bat", (bat, level, from) => {
        seen.push([level.identifier, from === project]);
        return bat.position.x > 20 ? undefined : Node2D$("Bat").position(bat.position);
      })
      .onSpawned((node, bat) => node.addChild(Node2D$(bat.iid).toNode()));
    const placed = [entity("Bat", [8, 16]), entity("Bat", [24, 0]), entity("Rock", [0, 0])];
    const app = await show(view, [level("Cave", [entities(placed, { __pxTotalOffsetX: 3 })])]);
    expect(seen).toEqual(Array(2).fill(["Cave", true]));
    expect([names(app.find("Things")), names(app.find("Bat"))]).toEqual([["Bat"], ["Bat-8-16"]]);
    expect(app.find("Bat").globalPosition).toEqual(Vector2(11, 16));
  });

  it("announces and frees a node that was made by hand", async () => {
    const spawned = [];
    const view = Cave().onSpawn("Bat", () => new Node2D());
    const app = await show(
      view.onSpawned((node) => spawned.push(node)),
      [cave()],
    );
    expect(spawned).toEqual(app.find("Things").getChildren());
    expect(spawned).toHaveLength(1);
    await (await render(null)).frames(1);
    expect(isAlive(spawned[0])).toBe(false);
  });

  it.each([
    [{ pivot: [0.5, 1] }, Rect2(-8, -22, 16, 22)],
    [{ pivot: [0, 0] }, Rect2(0, 0, 16, 22)],
    [{ pivot: [0, 0], align: [0.5, 1] }, Rect2(4, 10, 16, 22)],
    [{}, Rect2(-8, -6, 16, 22)],
  ])("anchors a sprite in a box with %j", async (options, rect) => {
    const sprites = [Sprite2D$("Still").texture("res://hero.png"), AnimatedSprite2D$("Moving")];
    const view = Node2D$(sprites.map((sprite) => sprite.anchor([16, 22], { within: [24, 32], ...options })));
    const app = await show(view, [], {}, { "hero.png": make.pattern(16, 22) });
    expect(app.find("Still").getRect()).toEqual(rect);
    expect(app.find("Moving").offset).toEqual(app.find("Still").offset);
  });
});

describe("changing level", () => {
  it("ends the old level before the new one spawns, and keeps the layers' names", async () => {
    const current = state("Cave");
    const log = [];
    const view = Cave({ level: current }).onSpawn("Bat", (_, { identifier }) => {
      log.push(`+${identifier}`);
      onCleanup(() => log.push(`-${identifier}`));
      return Node2D$("Bat").onProcess(() => (current.value = project.level("Lake")));
    });
    const app = await show(view, [cave(), lake()]);
    const before = nodeCount();
    await app.frames(3);
    expect(log).toEqual(["+Cave", "-Cave", "+Lake"]);
    expect(names(app.find("LDLevelView"))).toEqual(["LD-Background", "Floor", "Things"]);
    expect([firstTile(app), nodeCount()]).toEqual([2, before]);
  });

  it("keeps the old level running when the new one is unknown or broken", async () => {
    const current = state("Cave");
    let frames = 0;
    const view = Cave({ level: current }).onSpawn("Bat", () => Node2D$().onProcess(() => frames++));
    const __bgPos = { topLeftPx: [0, 0], scale: [1, 1], cropRect: [0, 0, 8, 8] };
    const app = await show(view, [cave(), lake({ bgRelPath: "sky.png", __bgPos })]);
    for (const [name, message] of [
      ["Moon", 'has no level "Moon"'],
      ["Lake", 'level "Lake", background image: "res://sky.png" was not found'],
    ]) {
      current.value = name;
      await expect(app.frames(1)).rejects.toThrow(message);
      frames = 0;
      await app.frames(2);
      expect([firstTile(app), frames]).toEqual([1, 2]);
    }
  });

  it("loses only the entity whose spawn fails", async () => {
    const current = state("Cave");
    const view = Cave({ level: current }).onSpawn("Bat", (bat) => Node2D$().position(bat.position.x ? [0, 0] : "far"));
    const app = await show(view, [cave(), lake()]);
    current.value = "Lake";
    await expect(app.frames(1)).rejects.toThrow(/Node2D in Bat > Things.*position/);
    expect([firstTile(app), names(app.find("Things"))]).toEqual([2, []]);
  });

  it("rebuilds when the project, the level's file or an image changes, and for no other file", async () => {
    const files = make.separateLevels("game", make.project([cave()]));
    const app = await render(Cave(), { assets: assetFolder(files) });
    const { resources } = await bootEngine();
    async function save(name, bytes) {
      const floor = app.find("Floor");
      resources.write(name, bytes);
      assetsChanged([`res://${name}`]);
      await app.frames(1);
      return app.find("Floor") !== floor;
    }
    expect(await save("other.png", make.pattern(1, 1))).toBe(false);
    expect(await save("game.ldtk", make.json(files["game.ldtk"]))).toBe(true);
    expect(await save("ground.png", make.pattern(40, 16))).toBe(true);
    expect(app.find("Floor").tileSet.getSource(0).texture.getWidth()).toBe(40);
    await expect(save("game/Cave.ldtkl", Buffer.from("{"))).rejects.toThrow("Cave.ldtkl: not valid JSON");
    files["game/Cave.ldtkl"].layerInstances[1].gridTiles = [tile(0, 0, 3)];
    await save("game/Cave.ldtkl", make.json(files["game/Cave.ldtkl"]));
    expect(firstTile(app)).toBe(3);
  });
});

describe("a world", () => {
  it("has each level in its place, and all entities above all floors", async () => {
    const view = LDWorldView(project).onSpawn("Bat", (bat) => Node2D$("Bat").position(bat.position));
    const app = await show(view, [cave(), lake()]);
    expect(names(app.find("LDWorldView"))).toEqual(["LD-Background", "Floor", "Things"]);
    expect(app.find("Floor").getNode("Lake").globalPosition).toEqual(Vector2(32, 0));
    expect(app.findAll("Bat").map((bat) => bat.globalPosition)).toEqual([Vector2(8, 16), Vector2(32, 8)]);
    expect(new Set(app.findAll(TileMapLayer).map((layer) => layer.tileSet)).size).toBe(1);
  });

  it("follows the chosen world and depth", async () => {
    const [world, depth] = [state("Over"), state()];
    const worlds = [
      { identifier: "Over", iid: "a", levels: [cave(), lake({ worldDepth: -1 })] },
      { identifier: "Under", iid: "b", levels: [{ ...lake({ worldDepth: -1 }), identifier: "Pit", iid: "pit" }] },
    ];
    const app = await show(LDWorldView(project, { world, depth, background: false }), [], { worlds });
    const shown = async () => (await app.frames(1), app.findAll(TileMapLayer).map((layer) => layer.name));
    expect(await shown()).toEqual(["Lake", "Cave"]);
    depth.value = -1;
    expect(await shown()).toEqual(["Lake"]);
    world.value = "Under";
    expect(await shown()).toEqual(["Pit"]);
  });
});

describe("bad input", () => {
  const image = (relPath) => ({ defs: { tilesets: [tileset({ relPath })] } });
  it.each([
    [Cave({ level: "Cove" }), {}, 'res://game.ldtk has no level "Cove". Did you mean "Cave"? Choices: "Cave".'],
    [Cave(), image("grond.png"), 'layer "Floor", tileset "Ground": "res://grond.png" was not found. Did you mean'],
    [Cave(), image("../outside.png"), '"res://../outside.png"'],
    [Cave(), image("ground.gif"), "is a GIF"],
    [Cave(), image("broken.png"), 'tileset "Ground": "res://broken.png" could not be loaded'],
    [Cave(), image("broken.aseprite"), 'tileset "Ground": res://broken.aseprite'],
    [Cave().onSpawn("Rat", () => null), {}, 'has no entity "Rat". Did you mean "Bat"?'],
    [Cave({ collision: ["walls"] }), {}, 'has no IntGrid group "walls"'],
    [Cave().onSpawn("Bat", (bat) => bat.layer.valueAt([0, 0])), {}, 'layer "Things" is of type Entities'],
  ])("fails the mount and leaves no node behind (%#)", async (view, more, message) => {
    await render(null);
    const before = nodeCount();
    const broken = { "broken.png": "no image", "broken.aseprite": "no sprite" };
    await expect(show(view, [cave()], more, broken)).rejects.toThrow(message);
    await render(null);
    expect(nodeCount()).toBe(before);
  });

  it("names a wrong argument at once", () => {
    expect(() => LDLevelView("res://game.ldtk", {})).toThrow(
      'needs a project from LDProject.load, not "res://game.ldtk"',
    );
    expect(() => LDLevelView(project, "Cave")).toThrow('needs options such as { level: … }, not "Cave"');
    expect(() => Cave({ colision: false })).toThrow('no option "colision". Did you mean "collision"?');
    expect(() => Cave({ background: "colour" })).toThrow('"color" or "image" for background, not "colour"');
  });
});
