import { Picture, noise } from "./picture.js";

export const GRID = 16;
export const COLUMNS = 20;
export const ROWS = 7;

/** The kinds of ground, one row of tiles each. Shades go from the surface inwards. */
export const GROUNDS = [
  { name: "grass", color: "#5FBF6B", cap: "lggGt", earth: "bmp", leaves: "gGGt" },
  { name: "moss", color: "#2F8A63", cap: "cGGtt", earth: "sSS", leaves: "rmmp" },
  { name: "snow", color: "#C9DCF5", cap: "WWiis", earth: "sSp", leaves: "Wiss" },
];

/** A ground tile's column is the sum of its open sides. Columns from 16 on are more tiles with none. */
export const OPEN = { top: 1, right: 2, bottom: 4, left: 8 };

function ground({ cap, earth }: (typeof GROUNDS)[number], column: number): Picture {
  const depthFrom = (side: number, depth: number) => (column < 16 && column & side ? depth : GRID * 2);
  const tile = new Picture(GRID, GRID).paint((x, y) => {
    const top = depthFrom(OPEN.top, y);
    const bottom = depthFrom(OPEN.bottom, GRID - 1 - y);
    const side = Math.min(depthFrom(OPEN.left, x), depthFrom(OPEN.right, GRID - 1 - x));
    if (side + Math.min(top, bottom) < 2) return false;
    if (side === 0 || bottom === 0 || side + bottom === 2) return "k";
    const fringe = 4 + Math.round(noise(x >> 1, 3) * 2);
    if (top <= fringe) return cap[top === fringe ? 4 : Math.min(top, 3)];
    const depth = Math.min(top - 5, side * 1.6, bottom * 2) + noise(x >> 1, y >> 1) * 3.5;
    return depth < 10 ? earth[Math.floor(depth / 4)] : "n";
  });
  const [x, y] = [2 + Math.floor(noise(column) * 8), 2 + Math.floor(noise(column, 1) * 9)];
  return column > 16 ? tile.stamp(x, y, [".pp. pppp .kk.", "pp... ....p", "mp pp"][column - 17]) : tile;
}

function tree(leaves: string): Picture {
  const picture = new Picture(48, 64)
    .box(21, 30, 6, 34, "p")
    .box(24, 30, 3, 34, "b")
    .stamp(19, 61, ".pp.....b .pp.....b ppp.....bb");
  const crowns = [
    [24, 13, 13],
    [12, 25, 11],
    [36, 24, 11],
    [24, 29, 12],
  ];
  for (const [x, y, radius] of crowns) picture.blob(x, y, radius, radius * 0.85, leaves);
  // Shifting pairs of pixels turns the smooth shading into leaves.
  return new Picture(48, 64).paint((x, y) =>
    picture.get(x, y < 42 ? y + Math.round(noise(x >> 1, y >> 1) * 2 - 1) : y),
  );
}

const bush = (leaves: string) =>
  new Picture(32, 16).blob(16, 13, 8, 8, leaves).blob(8, 16, 7, 7, leaves).blob(24, 16, 7, 6, leaves);

const PLANTS = [
  ["..g....... g.g..l...g g.gl.g..g. .GgG.g..G.", "..w....... .wyw....R. ..w....RyR ..G.....R. .gG..g..G."],
  ["..c....... G.G..c...G G.Gc.G..G. .tGt.G..t.", ".ccc...... cWccc..... ..i....cc. ..i...cccc ..i....i.."],
  ["...ii..... ..issS..i. .isssS.isS", "...c...... ..cWs..... ..cWs..c.. ..ccs.cWs. ..ccs.ccs."],
];

/** Where the scenery of a kind of ground is: `[column, row, columns, rows]`. */
export function scenery(kind: number) {
  return {
    tree: [kind * 3, 3, 3, 4],
    bush: [9, 3 + kind, 2, 1],
    tuft: [11, 3 + kind, 1, 1],
    flower: [12, 3 + kind, 1, 1],
  };
}

export function drawTiles(): Picture {
  const sheet = new Picture(COLUMNS * GRID, ROWS * GRID);
  const place = ([column, row]: number[], picture: Picture) => sheet.paste(column * GRID, row * GRID, picture);
  const plant = (art: string) => new Picture(GRID, GRID).stamp(3, GRID - art.split(" ").length, art);
  GROUNDS.forEach((look, kind) => {
    for (let column = 0; column < COLUMNS; column++) place([column, kind], ground(look, column));
    place(scenery(kind).tree, tree(look.leaves));
    place(scenery(kind).bush, bush(look.leaves));
    place(scenery(kind).tuft, plant(PLANTS[kind][0]));
    place(scenery(kind).flower, plant(PLANTS[kind][1]));
  });
  return sheet;
}
