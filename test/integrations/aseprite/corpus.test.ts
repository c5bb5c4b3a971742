import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { animationsOf } from "../../../src/integrations/aseprite/format/animations.js";
import { readAseprite, renderFrame } from "../../../src/integrations/aseprite/format/index.js";
import { shownLayers } from "../../../src/integrations/aseprite/format/layers.js";
import { blankImage, copyRegion } from "../../../src/integrations/aseprite/format/render/image.js";
import { mergePieces, piecesOfLayers } from "../../../src/integrations/aseprite/format/sheet/sheet-pieces.js";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";

const inCorpus = (name) => path.join(corpusRoot, "aseprite", name);
const open = (file) => readAseprite(readFileSync(file), file);

function png(file) {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  return { width, height, pixels: data };
}

/** All frames side by side. */
function strip(file) {
  const { width, height, frames } = file;
  const image = blankImage({ width: width * frames.length, height });
  for (const index of frames.keys()) {
    copyRegion(image, { x: index * width, y: 0 }, renderFrame(file, index), { x: 0, y: 0, width, height });
  }
  return image;
}

/** The colour of a fully transparent pixel does not count. */
function expectSamePixels(actual, expected, label) {
  expect([actual.width, actual.height], label).toEqual([expected.width, expected.height]);
  const [a, b] = [actual.pixels, expected.pixels];
  let differing = 0;
  for (let at = 0; at < a.length; at += 4) {
    if ((a[at + 3] || b[at + 3]) && [0, 1, 2, 3].some((channel) => a[at + channel] !== b[at + channel])) differing++;
  }
  expect(differing, label).toBe(0);
}

describe.skipIf(!hasCorpus)("real Aseprite files", () => {
  test("every frame that has a reference image matches it", () => {
    let compared = 0;
    for (const name of corpusFiles("aseprite/asefile", /\.aseprite$/)) {
      const file = open(name);
      const references = [["", 0], ...file.frames.map((_, index) => [`_0${index + 1}`, index])];
      for (const [suffix, index] of references) {
        const image = name.replace(/\.aseprite$/, `${suffix}.png`);
        if (!existsSync(image)) continue;
        const reference = png(image);
        const drawn = reference.width > file.width ? strip(file) : renderFrame(file, index);
        expectSamePixels(drawn, reference, image);
        compared++;
      }
    }
    expect(compared).toBe(corpusFiles("aseprite/asefile", /\.png$/).length - 1);
  });

  test("one layer matches its reference image", () => {
    const file = open(inCorpus("asefile/layers_and_tags.aseprite"));
    const frame = renderFrame(file, 2, shownLayers(file, [file.layers[1].name]));
    expectSamePixels(frame, png(inCorpus("asefile/single_layer.png")), "layer 1");
  });

  test.each([
    ["test-data/_src/complex.aseprite", "test-data/hash/complex.aseprite.json", "complex.aseprite.png"],
    ["test-data/_src/complex.aseprite", "test-data/array/complex.aseprite.json", "complex.aseprite.png"],
    ["kayahr/kayahr.aseprite", "kayahr/kayahr.aseprite.json", "kayahr.png"],
    ["ggez/boonga.ase", "ggez/boonga.json", "boonga.png"],
  ])("%s reads as its export %s does", (binary, json, image) => {
    const [file, sheet] = [open(inCorpus(binary)), open(inCorpus(json))];
    const pixels = png(path.join(path.dirname(inCorpus(json)), image));
    for (const [index, pieces] of piecesOfLayers(sheet).entries()) {
      expectSamePixels(renderFrame(file, index), mergePieces(sheet, pieces, pixels), `frame ${index}`);
    }
    const summary = (sprite) => ({
      durations: sprite.frames.map((frame) => frame.duration),
      animations: animationsOf(sprite).map(({ name, frames, loops }) => ({ name, frames, loops })),
      slices: sprite.slices,
    });
    expect(summary(file)).toEqual(summary(sheet));
  });

  test("tags count within a layer of a split sheet", () => {
    const sheet = open(inCorpus("swiftgodotbuilder/DinoSprites.json"));
    const move = animationsOf(sheet).find(({ name }) => name === "move");
    const regions = move.frames.map((frame) => piecesOfLayers(sheet, ["TARD"])[frame][0].region);
    expect(regions.map(({ x, y }) => [x / 24, y / 24])).toEqual([4, 5, 6, 7, 8, 9].map((column) => [column, 2]));
  });
});
