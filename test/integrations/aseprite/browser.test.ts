import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { pixelArt, writeAseprite } from "../../support/aseprite-writer.js";
import { describeInBrowser, openGame } from "../../support/browser.js";
import { tempFolder } from "../../support/folders.js";

const COLORS = { r: [255, 0, 0, 255], g: [0, 255, 0, 255], b: [0, 0, 255, 255], ".": [0, 0, 0, 255] };

const flag = writeAseprite({
  width: 4,
  height: 3,
  frames: [{ cels: [pixelArt(["rggb", "rb", "rrr"], COLORS)] }],
  slices: [{ name: "pivot", keys: [{ bounds: [0, 0, 3, 3], pivot: [1, 3], center: [1, 1, 1, 1] }] }],
});
const entry = {
  frame: { x: 0, y: 0, w: 2, h: 1 },
  spriteSourceSize: { x: 0, y: 1, w: 2, h: 1 },
  sourceSize: { w: 4, h: 2 },
};

const MAIN = `
import { Node2D$, defineGame } from "gdview";
import { AseNinePatch$, AseSprite$ } from "gdview/aseprite";
const flag = AseSprite$("flag.aseprite", { trimming: "applyPivotOrCenter" });
const root = () => Node2D$(
  flag.position([1, 3]),
  flag.position([8, 3]).flipH(true),
  AseSprite$("trim.json").position([2, 4]),
  AseSprite$("trim.json").position([7, 4]).flipH(true),
  AseNinePatch$("flag.aseprite", "pivot").position([10, 0]).size([5, 5]),
).scale([10, 10]);
export default defineGame({ size: [160, 80], pixelArt: true, background: "black", root });
`;

function picture(shot) {
  const letter = (x, y) =>
    Object.keys(COLORS).find((key) => `${COLORS[key]}` === `${shot.pixel(x * 10 + 5, y * 10 + 5)}`);
  return Array.from({ length: 5 }, (_, y) => Array.from({ length: 16 }, (_, x) => letter(x, y) ?? "?").join(""));
}

describeInBrowser("Aseprite sprites", () => {
  test("stand on their pivot, keep their place when trimmed and flipped, and stretch as nine-patches", async () => {
    const image = new PNG({ width: 2, height: 1 });
    image.data.set([...COLORS.r, ...COLORS.g]);
    const folder = tempFolder({
      "src/main.ts": MAIN,
      "assets/flag.aseprite": flag,
      "assets/trim.json": JSON.stringify({ frames: [entry] }),
      "assets/trim.png": PNG.sync.write(image),
    });
    const game = await openGame(folder, { size: [160, 80] });
    await game.until((shot) => shot.pixel(5, 5)[0] === 255);
    // prettier-ignore
    expect(picture(await game.screenshot("aseprite"))).toEqual([
      "rggb.bggr.rgggg.",
      "rb.....br.rbbb..",
      "rrr...rrr.rbbb..",
      "..........rbbb..",
      "rg.....gr.rrrrr.",
    ]);
    expect(game.errors).toEqual([]);
  });
});
