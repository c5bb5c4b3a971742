import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { beforeAll, describe, expect, it } from "vitest";
import { writeAseprite } from "../../support/aseprite-writer.js";
import { describeInBrowser, openGame } from "../../support/browser.js";
import { corpusRoot, hasCorpus } from "../../support/corpus.js";
import { isLongRun } from "../../support/long.js";
import { tempFolder } from "../../support/folders.js";
import { assetFolder, autoTiles, intGrid, level, pattern, project, tile, tiles, tileset } from "./fixture.js";
import { blend, canvas, differingPixels, paintLevel } from "./painter.js";

const BACKDROP = "#ff00ff";
const SIZE: [number, number] = [368, 368];
const GAME = `
import { ForEach, defineGame, state } from "gdview";
import { LDLevelView, LDProject } from "gdview/ldtk";
const shown = state([]);
globalThis.show = (file, options) => void (shown.value = [LDLevelView(LDProject.load(file), options)]);
const root = () => ForEach(shown, (view) => view.value, { key: (view) => view });
export default defineGame({ size: ${JSON.stringify(SIZE)}, background: "${BACKDROP}", root });
`;

const images = { "ground.png": pattern(32, 16), "spaced.png": pattern(27, 21), "sky.png": pattern(12, 10) };
const imageOf = (name) => PNG.sync.read(images[name.replace("aseprite", "png")]);
const tilesets = [
  tileset(),
  tileset({ uid: 2, relPath: "spaced.png", pxWid: 27, pxHei: 21, spacing: 2, padding: 1 }),
  tileset({ uid: 3, tileGridSize: 16 }),
  tileset({ uid: 4, tileGridSize: 5 }),
  tileset({ uid: 5, relPath: "ground.aseprite" }),
];
const eachFlip = (more = {}, step = 8) => [0, 1, 2, 3].map((f) => tile(f * step, 8, 5, { f, ...more }));
const scattered = Array.from({ length: 40 }, (_, at) =>
  tile(((at * 11) % 37) - 5, ((at * 7) % 31) - 4, at % 8, { f: at % 4 }),
);
const pivoted = { __tilesetDefUid: 3, definition: { tilePivotX: 0.5, tilePivotY: 0.5 } };

const opaque = [
  level("Flips", [tiles("A", eachFlip())]),
  level("Order", [
    tiles("Hidden", eachFlip(), { visible: false }),
    tiles("A", [tile(0, 0, 0), tile(0, 0, 1), tile(0, 0, 2)], { __pxTotalOffsetX: 3, __pxTotalOffsetY: 5 }),
    tiles("B", [tile(8, 8, 3), tile(8, 8, 4)]),
    intGrid(["1111", "1111"]),
  ]),
  level("Scattered", [autoTiles("A", scattered)]),
  level("Spaced", [
    tiles("A", [tile(0, 0, 0, { src: [11, 11] }), ...eachFlip({ src: [21, 1] })], { __tilesetDefUid: 2 }),
  ]),
  level("Larger", [tiles("A", eachFlip({ src: [16, 0] }), { __tilesetDefUid: 3 })]),
  level("Smaller", [tiles("A", eachFlip({ src: [5, 5] }), { __tilesetDefUid: 4 })]),
  level("Mixed", [
    tiles("A", eachFlip()),
    tiles("B", eachFlip({ src: [0, 0] }, 16), { __gridSize: 16, __tilesetDefUid: 3 }),
  ]),
  level("Pivoted", [tiles("Pivoted", eachFlip({ src: [16, 0] }), pivoted)]),
  level("Aseprite", [tiles("A", eachFlip(), { __tilesetDefUid: 5 })]),
];
const faded = level("Faded", [autoTiles("A", [...eachFlip(), tile(0, 8, 1, { a: 0.3 })], { __opacity: 0.6 })]);
const backdrop = (name, bgPos, __bgPos) =>
  level(name, [], { bgRelPath: "sky.png", bgPos, bgPivotX: 1, bgPivotY: 0, __bgPos });
const fixture = project(
  [
    ...opaque,
    faded,
    backdrop("Placed", "Cover", { topLeftPx: [3, 4], scale: [2, 3], cropRect: [1, 2, 8, 6] }),
    backdrop("Repeated", "Repeat", { topLeftPx: [20, 0], scale: [1, 1], cropRect: [0, 0, 12, 10] }),
    level("Flat", [intGrid(["13", "04"])]),
  ],
  { defs: { tilesets } },
);

describeInBrowser("an LDtk level in Chromium", () => {
  let game;
  let folder;
  beforeAll(async () => {
    const pixels = imageOf("ground.png").data;
    const sprite = writeAseprite({ width: 32, height: 16, frames: [{ cels: [{ pixels }] }] });
    folder = assetFolder({ "game.ldtk": fixture, "ground.aseprite": sprite, ...images });
    for (const name of hasCorpus && isLongRun ? ["editor-tests", "flame-simplified"] : []) {
      cpSync(path.join(corpusRoot, "ldtk", name), path.join(folder, name), { recursive: true });
    }
    game = await openGame(tempFolder({ "main.ts": GAME }), { size: SIZE, plugin: { assets: folder } });
  });

  async function draw(options, file = "game.ldtk") {
    await game.page.evaluate((args) => globalThis.show(...args), [file, options]);
    const shot = await game.screenshot(`ldtk-${options.level}`);
    expect(game.errors).toEqual([]);
    return shot;
  }

  it.each(opaque)("matches the tiles drawn in order: $identifier", async (each) => {
    const shot = await draw({ level: each.identifier });
    expect(differingPixels(shot, paintLevel(each, fixture.defs, imageOf))).toBe(0);
  });

  it("blends tile and layer opacity, to within rounding", async () => {
    expect(differingPixels(await draw({ level: "Faded" }), paintLevel(faded, fixture.defs, imageOf), 2)).toBe(0);
  });

  it("crops, scales and places a background image, or repeats it", async () => {
    const sky = imageOf("sky.png");
    const placed = canvas(32, 32, BACKDROP);
    for (const x of [-0.5, 0.5])
      for (const y of [-1, 0, 1]) blend(placed, sky, [1, 2, 8, 6], [3 + x, 4 + y], 1, [2, 3]);
    expect(differingPixels(await draw({ level: "Placed", background: "image" }), placed)).toBe(0);
    const repeated = canvas(32, 32, BACKDROP);
    for (const x of [20, 8, -4]) for (const y of [0, 10, 20, 30]) blend(repeated, sky, [0, 0, 12, 10], [x, y]);
    expect(differingPixels(await draw({ level: "Repeated" }), repeated)).toBe(0);
  });

  it("shows an IntGrid in its colours when asked", async () => {
    const shot = await draw({ level: "Flat", intGridColors: true });
    const corners = [
      [7, 7],
      [8, 7],
      [7, 8],
      [15, 15],
    ];
    const colors = corners.map(([x, y]) => Buffer.from(shot.pixel(x, y).slice(0, 3)).toString("hex"));
    expect(colors).toEqual(["ff0000", "0000ff", "102030", "ffff00"]);
  });

  describe.runIf(hasCorpus && isLongRun)("matches LDtk's own export", () => {
    function exported(name) {
      const image = PNG.sync.read(readFileSync(path.join(folder, name)));
      return blend(canvas(image.width, image.height, BACKDROP), image, [0, 0, image.width, image.height], [0, 0]);
    }

    it.each([0, 1, 2, 3])("of the auto-layer in level %i", async (index) => {
      const shot = await draw({ level: `Level_${index}`, background: false }, "editor-tests/levelBgs.ldtk");
      expect(differingPixels(shot, exported(`editor-tests/levelBgs/png/Level_${index}__Collisions.png`))).toBe(0);
    });

    it.each([
      ["Tiles.png", false],
      ["_composite.png", "color"],
    ])("%s", async (name, background) => {
      const shot = await draw({ level: "Level_0", background }, "flame-simplified/world-simplified.ldtk");
      expect(differingPixels(shot, exported(`flame-simplified/world-simplified/simplified/Level_0/${name}`))).toBe(0);
    });
  });
});
