import type { Pair } from "./data.js";
import { MOST_LOOKS_A_TILE } from "./limits.js";

/** One way that a tile is drawn. The engine calls it an alternative tile. */
export interface TileLook {
  readonly id: number;
  /** 0 is the plain tile. */
  readonly alternative: number;
  readonly alpha: number;
  readonly flips: number;
  /** From the top-left corner of the cell to that of the tile. */
  readonly shift: Pair;
}

/** Numbers the looks of one tileset's tiles, as layers come to use them. */
export class LookTable {
  /** By tile id. An array is quicker than a map, and this is asked for every tile of a level. */
  readonly #newestAlternatives: (number | undefined)[] = [];
  readonly #alternatives = new Map<string, number>();
  readonly #added: TileLook[] = [];

  alternativeOf(id: number, alpha: number, flips: number, x: number, y: number, place: string): number {
    if (this.#newestAlternatives[id] === undefined)
      this.#add({ id, alternative: 0, alpha: 1, flips: 0, shift: [0, 0] });
    return alpha === 1 && flips === 0 && x === 0 && y === 0 ? 0 : this.#otherLook(id, alpha, flips, x, y, place);
  }

  #otherLook(id: number, alpha: number, flips: number, x: number, y: number, place: string): number {
    const key = `${id} ${alpha} ${flips} ${x} ${y}`;
    const known = this.#alternatives.get(key);
    if (known !== undefined) return known;
    const alternative = (this.#newestAlternatives[id] ?? 0) + 1;
    if (alternative > MOST_LOOKS_A_TILE) {
      throw new Error(`${place}: tile ${id} has over ${MOST_LOOKS_A_TILE} offsets and opacities, which is the limit.`);
    }
    this.#alternatives.set(key, alternative);
    this.#add({ id, alternative, alpha, flips, shift: [x, y] });
    return alternative;
  }

  /** The looks that are new since the last call. A plain tile comes before its alternatives. */
  takeAdded(): TileLook[] {
    return this.#added.splice(0);
  }

  #add(look: TileLook): void {
    this.#newestAlternatives[look.id] = look.alternative;
    this.#added.push(look);
  }
}
