import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { readAsepriteFile, renderFrame } from "../../../src/integrations/aseprite/format/index.js";
import { shownLayers } from "../../../src/integrations/aseprite/format/layers.js";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";

const inCorpus = (name) => path.join(corpusRoot, "aseprite", name);
const open = (file) => readAsepriteFile(readFileSync(file), file);

function png(file) {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  return { width, height, pixels: data };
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
        expectSamePixels(renderFrame(file, index), png(image), image);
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
});
