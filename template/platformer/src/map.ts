import { Vector2 } from "gdview";

export const TILE = 40;

/** `#` is ground, `o` is a coin, and `P` is where the player starts. */
const ROWS = [
  "#..............................#",
  "#.................o............#",
  "#................###.........o.#",
  "#...........o................###",
  "#..........###........o....o.###",
  "#....................###...#####",
  "#......#..................######",
  "#.P.o..#.......o.........#######",
  "##########...######...##########",
];

export const levelSize = Vector2(ROWS[0].length * TILE, ROWS.length * TILE);

/** The middle of each tile that has this letter. */
export const placesOf = (letter: string) =>
  ROWS.flatMap((row, y) =>
    [...row].flatMap((tile, x) => (tile === letter ? [Vector2(x + 0.5, y + 0.5).mul(TILE)] : [])),
  );
