import { warn } from "../../../common/report.js";
import { TileMapLayer$, type TileMapLayerView } from "../../../dsl/index.js";
import { Color, type Vector2 } from "../../../godot/index.js";
import { swatchSheet } from "../format/tile-sheets.js";
import { DATA } from "../model/data-key.js";
import type { LDLayer } from "../model/layer.js";
import { placeOf } from "../model/place.js";
import { loadTexture } from "./images.js";
import { atlasOf, swatchesOf } from "./tile-sets.js";

/** Bodies and navigation come from the IntGrid, so the engine need not look for them in every cell. */
const drawnOnly = (view: TileMapLayerView): TileMapLayerView =>
  view.collisionEnabled(false).navigationEnabled(false).occlusionEnabled(false);

function tiles(layer: LDLayer, name: string, corner: Vector2): TileMapLayerView {
  const data = layer[DATA];
  const { tileset, gridSize } = data;
  const place = `${placeOf(layer.level)}, layer "${layer.identifier}"`;
  const empty = TileMapLayer$(name).position(corner);
  if (data.tiles.count === 0) return empty;
  const path = tileset?.path;
  if (!tileset || !path) {
    warn(`${place} is left empty, as its tileset has no image file.`);
    return empty;
  }
  if (data.tiles.id.includes(-1))
    warn(`${place} has tiles outside the tileset "${tileset.identifier}". They are left out.`);

  const load = (): ReturnType<typeof loadTexture> =>
    loadTexture(layer.level.project, path, `${place}, tileset "${tileset.identifier}"`);
  const atlas = atlasOf(tileset, gridSize, load);
  const [bottom, ...stacked] = atlas.sheetsOf(data, place);
  const fill = (view: TileMapLayerView, sheet: Uint8Array): TileMapLayerView =>
    drawnOnly(view).tileSet(atlas.tileSet).tileMapData(sheet);
  const above = stacked.map((sheet, at) => fill(TileMapLayer$(`${name}_${at + 2}`), sheet));
  return fill(TileMapLayer$(name, above), bottom).position(corner.add([atlas.nudge, atlas.nudge]));
}

function flatColors(layer: LDLayer, name: string, corner: Vector2): TileMapLayerView {
  return drawnOnly(TileMapLayer$(name))
    .tileSet(swatchesOf(layer[DATA].definition))
    .tileMapData(swatchSheet(layer[DATA]))
    .textureFilter("nearest")
    .scale([layer.gridSize, layer.gridSize])
    .position(corner);
}

/** A tile, auto or IntGrid layer whose level has its corner at `origin`. */
export function tileLayerView(layer: LDLayer, name: string, origin: Vector2, showsColors: boolean): TileMapLayerView {
  const isFlat = layer.type === "IntGrid" && layer.tileset === undefined;
  return (isFlat ? flatColors : tiles)(layer, name, origin.add(layer.offset))
    .visible(layer.visible && (showsColors || !isFlat))
    .modulate(Color(1, 1, 1, layer.opacity));
}
