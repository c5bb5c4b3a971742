import { readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../../support/browser.js";
import { corpusFiles, hasCorpus } from "../../support/corpus.js";
import { tempFolder } from "../../support/folders.js";
import { isLongRun } from "../../support/long.js";
import { fixtureNames, fixtures, svg } from "./support.js";

const SIDE = 192;
const COLUMNS = 4;
/** Of 255, in any channel. */
const VISIBLE = 16;

function open(files, size, views) {
  const main = `import { ColorRect$, Node2D$, defineGame, state } from "gdview";
    import { SVGIcon$, SVGSprite$ } from "gdview/svg";
    const live = (globalThis.live = state(0));
    const root = () => Node2D$(ColorRect$().color("#999").size([${size}]), ${views});
    export default defineGame({ title: "SVG", size: [${size}], root });`;
  const assets = Object.fromEntries(files.map((file, index) => [`assets/${index}.svg`, file]));
  return openGame(tempFolder({ "main.ts": main, ...assets }), { size });
}

async function drawnByChromium(page, file) {
  // A browser needs the namespace, which some files leave out.
  const text = file.includes("xmlns=")
    ? file
    : Buffer.from(`${file}`.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"'));
  const draw = async ([base64, side]) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${base64}` });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const context = canvas.getContext("2d", { willReadFrequently: true });
    context.fillStyle = "#999";
    context.fillRect(0, 0, side, side);
    const scale = side / Math.max(image.width, image.height);
    const [width, height] = [image.width * scale, image.height * scale];
    context.drawImage(image, (side - width) / 2, (side - height) / 2, width, height);
    return canvas.toDataURL().split(",")[1];
  };
  return PNG.sync.read(Buffer.from(await page.evaluate(draw, [text.toString("base64"), SIDE]), "base64"));
}

/** Shares of the pixels that differ: of all, and leaving out those whose colour lies between their neighbours'. */
function compare(shot, left, top, reference) {
  const wanted = (x, y, channel) =>
    reference.data[(Math.max(0, Math.min(SIDE - 1, y)) * SIDE + Math.max(0, Math.min(SIDE - 1, x))) * 4 + channel];
  let [all, besideEdges] = [0, 0];
  for (let at = 0; at < SIDE * SIDE; at++) {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    const seen = shot.pixel(left + x, top + y).slice(0, 3);
    if (seen.every((value, channel) => Math.abs(value - wanted(x, y, channel)) <= VISIBLE)) continue;
    all++;
    besideEdges += Number(
      seen.some((value, channel) => {
        const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => wanted(x + dx, y + dy, channel)));
        return value < Math.min(...around) - VISIBLE || value > Math.max(...around) + VISIBLE;
      }),
    );
  }
  return { all: all / SIDE ** 2, besideEdges: besideEdges / SIDE ** 2 };
}

async function expectLikeChromium(paths, name) {
  const files = paths.map((file) => readFileSync(file));
  const corner = (index) => [(index % COLUMNS) * SIDE, Math.floor(index / COLUMNS) * SIDE];
  // Small sprites under a large scale show that edges stay sharp.
  const views = files.map((_, index) => {
    return `SVGSprite$("${index}.svg").size(${SIDE / 12}).scale([12, 12]).position([${corner(index).map((at) => at + SIDE / 2)}])`;
  });
  const game = await open(files, [COLUMNS * SIDE, Math.ceil(files.length / COLUMNS) * SIDE], views);
  const shot = await game.screenshot(name);
  for (const [index, file] of files.entries()) {
    const { all, besideEdges } = compare(shot, ...corner(index), await drawnByChromium(game.page, file));
    if (process.env.GDVIEW_MEASURE) console.log(path.basename(paths[index]), all, besideEdges);
    expect.soft(besideEdges, paths[index]).toBeLessThan(0.002);
    expect.soft(all, paths[index]).toBeLessThan(0.02);
  }
  expect(game.errors).toEqual([]);
  await game.close();
}

describeInBrowser("SVG in Chromium", () => {
  test("the fixtures look as the browser draws them", () => {
    return expectLikeChromium(
      fixtureNames.map((name) => path.join(fixtures, name)),
      "svg-fixtures",
    );
  });

  test.runIf(hasCorpus && isLongRun)("the corpus looks as the browser draws it", () => {
    return expectLikeChromium(corpusFiles("svg", /\.svg$/), "svg-corpus");
  });

  test("colours, strokes and moved vertices reach the screen", async () => {
    const halves = svg('<rect width="50" height="100"/><rect x="50" width="50" height="100" fill="currentColor"/>');
    const sprite = (column) => `SVGSprite$("0.svg").size(40).position([${column * 60 + 30}, 30])`;
    const game = await open(
      [halves],
      [300, 64],
      [
        `${sprite(0)}.colors(() => (live.value ? ["white"] : ["red", "blue"]))`,
        `${sprite(1)}.currentColor("blue").stroke("red", { width: 6 })`,
        `${sprite(2)}.melt({ progress: live })`,
        `${sprite(3)}.colors(["white"]).modulate([1, 0.2, 0])`,
        `SVGIcon$("0.svg").size([60, 20]).position([240, 20]).colorCycle(["red", "blue"], { speed: live })`,
      ],
    );
    const colorsAt = (shot, points) =>
      points.map(([x, y = 30]) => Buffer.from(shot.pixel(x, y).slice(0, 3)).toString("hex"));
    expect(
      colorsAt(await game.screenshot("svg-modifiers"), [[20], [40], [68], [100], [150, 20], [200], [255], [265]]),
    ).toEqual(["ff0000", "0000ff", "ff0000", "0000ff", "000000", "ff3300", "999999", "ff0000"]);
    await game.page.evaluate(() => void (globalThis.live.value = 1));
    const shot = await game.until((next) => next.pixel(265, 30)[2] > 50);
    expect(colorsAt(shot, [[20], [40], [140, 20], [125, 48]])).toEqual(["ffffff", "ffffff", "999999", "000000"]);
    expect(game.errors).toEqual([]);
  });
});
