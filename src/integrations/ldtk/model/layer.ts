import { Vector2, type Vector2Like } from "../../../godot/values/index.js";
import type { LDIntGridValue, LDLayerType, LDPoint, LayerData } from "../format/data.js";
import { DATA } from "./data-key.js";
import { LDEntity } from "./entity.js";
import type { LDLevel } from "./level.js";
import { placeOf } from "./place.js";
import type { LDLayerName } from "./names.js";
import { type LDTileset, tilesetOf } from "./tileset.js";

/** One tile of a layer: which it is, where it lies and how it is flipped. */
export interface LDTile {
  readonly id: number;
  /** Of its top-left corner in the level, with the layer's offset. */
  readonly position: Vector2;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly opacity: number;
  readonly customData: string | undefined;
  readonly enumTags: readonly string[];
}

/** A cell, as `{ cx, cy }`, `[cx, cy]` or a vector. */
export type LDCell = LDPoint | Vector2Like;

function toPoint(cell: LDCell): LDPoint {
  if ("cx" in cell) return cell;
  const { x, y } = Vector2.from(cell);
  return { cx: Math.floor(x), cy: Math.floor(y) };
}

/** One layer of one level. Positions are in the level's pixels. */
export class LDLayer<Path extends string = string> {
  readonly identifier: LDLayerName<Path>;
  readonly iid: string;
  readonly type: LDLayerType;
  readonly level: LDLevel<Path>;
  readonly gridSize: number;
  readonly columns: number;
  readonly rows: number;
  readonly offset: Vector2;
  readonly opacity: number;
  readonly visible: boolean;
  readonly tileset: LDTileset | undefined;
  readonly entities: readonly LDEntity<Path>[];
  readonly [DATA]: LayerData;
  #tiles: LDTile[] | undefined;
  #tilesByCell: Map<string, LDTile[]> | undefined;

  constructor(data: LayerData, level: LDLevel<Path>) {
    this.identifier = data.identifier as LDLayerName<Path>;
    this.iid = data.iid;
    this.type = data.type;
    this.level = level;
    this.gridSize = data.gridSize;
    this.columns = data.columns;
    this.rows = data.rows;
    this.offset = Vector2(...data.offset);
    this.opacity = data.opacity;
    this.visible = data.visible;
    this.tileset = data.tileset && tilesetOf(data.tileset);
    this.entities = data.entities.map((entity) => new LDEntity(entity, this));
    this[DATA] = data;
  }

  /** The cell that a position falls in, which may be outside the layer. */
  cellAt(position: Vector2Like): LDPoint {
    const { x, y } = Vector2.from(position).sub(this.offset);
    return { cx: Math.floor(x / this.gridSize), cy: Math.floor(y / this.gridSize) };
  }

  /** The top-left corner of a cell. */
  positionOf(cell: LDCell): Vector2 {
    const { cx, cy } = toPoint(cell);
    return Vector2(cx * this.gridSize, cy * this.gridSize).add(this.offset);
  }

  /** The IntGrid value of a cell: 0 if it is empty or outside the layer. */
  valueAtCell(cell: LDCell): number {
    if (this.type !== "IntGrid") {
      throw new Error(`${placeOf(this.level)}: layer "${this.identifier}" is of type ${this.type}, not IntGrid.`);
    }
    const { cx, cy } = toPoint(cell);
    return cx >= 0 && cx < this.columns ? (this[DATA].intGrid[cy * this.columns + cx] ?? 0) : 0;
  }

  valueAt(position: Vector2Like): number {
    return this.valueAtCell(this.cellAt(position));
  }

  /** The name, colour and group of an IntGrid value. Nothing for 0. */
  valueInfo(value: number): LDIntGridValue | undefined {
    return this[DATA].definition.values.find((info) => info.value === value);
  }

  /** From the bottom one up. */
  get tiles(): readonly LDTile[] {
    return (this.#tiles ??= this.#listTiles());
  }

  /** The tiles whose top-left corner is in a cell, from the bottom one up. */
  tilesAtCell(cell: LDCell): readonly LDTile[] {
    const keyOf = ({ cx, cy }: LDPoint): string => `${cx} ${cy}`;
    if (!this.#tilesByCell) {
      this.#tilesByCell = new Map();
      for (const tile of this.tiles) {
        const key = keyOf(this.cellAt(tile.position));
        this.#tilesByCell.set(key, [...(this.#tilesByCell.get(key) ?? []), tile]);
      }
    }
    return this.#tilesByCell.get(keyOf(toPoint(cell))) ?? [];
  }

  tilesAt(position: Vector2Like): readonly LDTile[] {
    return this.tilesAtCell(this.cellAt(position));
  }

  #listTiles(): LDTile[] {
    const { x, y, id, flips, alpha } = this[DATA].tiles;
    const tagsById = new Map(Array.from(new Set(id), (each) => [each, this.tileset?.enumTags(each)]));
    return Array.from(id, (tileId, at) => ({
      id: tileId,
      position: this.offset.add([x[at], y[at]]),
      flipX: (flips[at] & 1) !== 0,
      flipY: (flips[at] & 2) !== 0,
      opacity: alpha[at],
      customData: this.tileset?.customData(tileId),
      enumTags: tagsById.get(tileId) ?? [],
    })).filter((tile) => tile.id >= 0);
  }
}
