import { mount } from "gdview";
import { Engine, FileAccess, Image, Node, TileMapLayer } from "gdview/godot";
import { LDLevelView, LDProject } from "gdview/ldtk";
import { WARM_UP_ROUNDS, type Result, engine, gdscript, race, time } from "./harness.js";

const GRID = 16;
const TILESET_SIDE = 16;
const ROUNDS = 9;

const RIVAL = `extends Node
var cells: Array[Vector2i] = []
var tiles: Array[Vector2i] = []
var tile_set: TileSet

func copy(layer: TileMapLayer) -> void:
	tile_set = layer.tile_set
	cells = layer.get_used_cells()
	for cell in cells:
		tiles.append(layer.get_cell_atlas_coords(cell))

func build(parent: Node) -> void:
	var layer := TileMapLayer.new()
	layer.tile_set = tile_set
	for at in cells.size():
		layer.set_cell(cells[at], 0, tiles[at])
	parent.add_child(layer)
`;

/** A level with a tile in every cell. */
function levelJson(columns: number, rows: number, uid: number): object {
  const gridTiles = Array.from({ length: columns * rows }, (_, at) => {
    const id = (at * 7 + (at >> 5)) % TILESET_SIDE ** 2;
    const px = [(at % columns) * GRID, Math.floor(at / columns) * GRID];
    return { px, src: [(id % TILESET_SIDE) * GRID, Math.floor(id / TILESET_SIDE) * GRID] };
  });
  const layer = {
    ...{ __identifier: "Floor", __type: "Tiles", __cWid: columns, __cHei: rows, __gridSize: GRID, __opacity: 1 },
    ...{ __pxTotalOffsetX: 0, __pxTotalOffsetY: 0, __tilesetDefUid: 1, layerDefUid: 2 },
    ...{ gridTiles, autoLayerTiles: [], intGridCsv: [], entityInstances: [] },
  };
  const box = { worldX: 0, worldY: 0, pxWid: columns * GRID, pxHei: rows * GRID };
  return { identifier: `Level_${uid}`, uid, ...box, __bgColor: "#000000", layerInstances: [layer] };
}

function saveProject(name: string, columns: number, rows: number, levelCount: number): LDProject {
  const side = TILESET_SIDE * GRID;
  Image.createEmpty(side, side, false, "rgba8")?.savePng("user://bench.png");
  const image = { relPath: "bench.png", pxWid: side, pxHei: side, tileGridSize: GRID, spacing: 0, padding: 0 };
  const tilesets = [{ identifier: "Tiles", uid: 1, ...image }];
  const defs = { tilesets, layers: [{ identifier: "Floor", uid: 2 }], entities: [], enums: [] };
  const levels = Array.from({ length: levelCount }, (_, uid) => levelJson(columns, rows, uid));
  const file = FileAccess.open(`user://${name}.ldtk`, "write");
  file?.storeString(JSON.stringify({ jsonVersion: "1.5.3", defs, levels }));
  file?.close();
  return LDProject.load(`user://${name}.ldtk`);
}

export default async function run(): Promise<Result[]> {
  const stage = new Node();
  Engine.getSceneTree().root?.addChild(stage);
  const [small, large] = [
    saveProject("small", 256, 256, WARM_UP_ROUNDS + ROUNDS + 1),
    saveProject("large", 1024, 640, 1),
  ];
  const show = (project: LDProject, level = project.levels[0]): (() => void) =>
    mount(LDLevelView(project, { level }), stage);
  // Asking for the layers reads them, which is part of loading.
  const unvisited = small.levels.slice(1).filter((level) => level.layers.length > 0);

  const rival = gdscript(RIVAL);
  const unmountFirst = show(small);
  const floor = stage.findChild("Floor", true, false);
  if (!(floor instanceof TileMapLayer) || floor.getUsedCells().length !== 256 * 256)
    throw new Error("Tiles are missing.");
  rival.call("copy", floor);
  unmountFirst();

  /** The engine makes a layer's draw commands in the next frame. */
  const timed = (build: () => unknown, withFrame: boolean) => () => {
    const elapsed = time(() => (build(), withFrame && engine.step()));
    stage.getChild(0)?.free();
    engine.step();
    return elapsed;
  };
  const builds = [() => show(small), () => rival.call("build", stage)];
  const [ours, theirs, oursDrawn, theirsDrawn, firstVisit] = await race(
    ROUNDS,
    ...[false, true].flatMap((withFrame) => builds.map((build) => timed(build, withFrame))),
    timed(() => show(small, unvisited.pop()), false),
  );
  // Ten small builds last about as long as a large one, so that a busy machine slows both alike.
  const buildSmall = timed(() => show(small), false);
  const meanOfTen = (): number => Array.from({ length: 10 }, buildSmall).reduce((sum, each) => sum + each) / 10;
  const [once, tenfold] = await race(
    5,
    meanOfTen,
    timed(() => show(large), false),
  );
  rival.free();
  stage.free();

  const against = "GDScript set_cell";
  return [
    { name: "LDtk: build a 256 × 256 level, first visit", ours: firstVisit, theirs, against, target: 1 },
    { name: "LDtk: build it again", ours, theirs, against, target: 1 },
    { name: "LDtk: build it again and draw it", ours: oursDrawn, theirs: theirsDrawn, against },
    { name: "LDtk: build ten times the tiles", ours: tenfold, theirs: once, against: "256 × 256", target: 15 },
  ];
}
