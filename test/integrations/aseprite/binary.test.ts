import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { animationsOf } from "../../../src/integrations/aseprite/format/animations.js";
import { readAsepriteFile, renderFrame } from "../../../src/integrations/aseprite/format/index.js";
import { shownLayers } from "../../../src/integrations/aseprite/format/layers.js";
import { TILE_FLIPS, writeAseprite } from "../../support/aseprite-writer.js";

const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const readBytes = (bytes) => readAsepriteFile(bytes, "res://hero.aseprite");
const read = (sprite) => readBytes(writeAseprite({ width: 1, height: 1, ...sprite }));
const draw = (file, frame = 0, layers = undefined) => [...renderFrame(file, frame, shownLayers(file, layers)).pixels];
/** A one-pixel sprite, from layers that each hold a colour. */
const stack = (layers, options = {}) =>
  read({
    ...options,
    layers: layers.map((layer, index) => ({ name: `L${index}`, ...layer })),
    frames: [{ cels: layers.flatMap(({ color, cel }, layer) => (color ? [{ layer, pixels: color, ...cel }] : [])) }],
  });

describe("pixels", () => {
  test("a cel is placed on the canvas and cut at its edges, compressed or not", () => {
    const cel = { x: -1, y: 1, width: 2, height: 2, pixels: [RED, GREEN, BLUE, BLUE].flat() };
    const file = read({ width: 2, height: 2, frames: [{ cels: [cel] }, { cels: [{ ...cel, uncompressed: true }] }] });
    for (const frame of [0, 1]) expect(draw(file, frame)).toEqual([CLEAR, CLEAR, GREEN, CLEAR].flat());
  });

  test("greyscale", () => {
    expect(draw(stack([{ color: [90, 200] }], { depth: 16 }))).toEqual([90, 90, 90, 200]);
  });

  test("the transparent index is clear, except on the background", () => {
    const frames = [{ palette: [RED, GREEN], cels: [{ pixels: [0, 1] }] }];
    const sprite = { width: 2, depth: 8, transparentIndex: 1, frames };
    expect(draw(read(sprite))).toEqual([...RED, ...CLEAR]);
    expect(draw(read({ ...sprite, layers: [{ name: "Back", background: true }] }))).toEqual([...RED, ...GREEN]);
  });

  test("a palette holds until the next, and a new palette chunk outranks an old one", () => {
    const palettes = [{ oldPalette: [CLEAR, RED] }, {}, { palette: [CLEAR, GREEN], oldPalette: [CLEAR, BLUE] }];
    const file = read({ depth: 8, frames: palettes.map((palette) => ({ ...palette, cels: [{ pixels: [1] }] })) });
    expect([0, 1, 2].map((frame) => draw(file, frame))).toEqual([RED, RED, GREEN]);
  });

  test("a linked cel shows the cel it links to, with its user data", () => {
    const cels = [{ pixels: RED, userData: { text: "step" } }, { pixels: BLUE }, { link: 0 }];
    const file = read({ frames: cels.map((cel) => ({ cels: [cel] })) });
    expect([draw(file, 2), file.frames[2].cels[0].userData]).toEqual([RED, { text: "step" }]);
  });

  test.each([
    [0, [1, 2, 3, 4]],
    [TILE_FLIPS.x, [2, 1, 4, 3]],
    [TILE_FLIPS.y, [3, 4, 1, 2]],
    [TILE_FLIPS.diagonal, [1, 3, 2, 4]],
    [TILE_FLIPS.diagonal + TILE_FLIPS.x, [3, 1, 4, 2]],
  ])("a tile with the flips %i", (flips, levels) => {
    const file = read({
      width: 2,
      height: 4,
      depth: 16,
      tilesets: [{ width: 2, height: 2, pixels: [9, 9, 9, 9, 1, 2, 3, 4].flatMap((level) => [level, 255]) }],
      layers: [{ name: "Map", tileset: 0 }],
      frames: [{ cels: [{ width: 1, height: 2, tiles: [0, 1 + flips] }] }],
    });
    expect(draw(file).filter((_, at) => at % 4 === 0)).toEqual([0, 0, 0, 0, ...levels]);
  });

  test("a large cel inflates in pieces", () => {
    const pixels = Uint8Array.from(fc.sample(fc.nat(255), { seed: 1, numRuns: 128 * 128 * 4 }), (byte) => byte | 1);
    const file = read({ width: 128, height: 128, frames: [{ cels: [{ pixels }] }] });
    expect(Buffer.compare(renderFrame(file, 0).pixels, pixels)).toBe(0);
    expect(() => read({ frames: [{ cels: [{ pixels }] }] })).toThrow(/does not hold the 4 bytes/);
  });
});

describe("layers", () => {
  const grouped = stack([
    { name: "Body", color: RED },
    { name: "Gear", group: true, hidden: true },
    { name: "Hat", depth: 1, color: GREEN },
    { name: "Mask", depth: 1, hidden: true, color: BLUE },
    { name: "Sketch", reference: true, color: BLUE },
  ]);

  test("hidden layers, those of hidden groups and reference layers are not drawn", () => {
    expect(draw(grouped)).toEqual(RED);
  });

  test("a layer or group asked for is drawn even if hidden", () => {
    expect(["Gear", "Mask", "Gear/Hat"].map((name) => draw(grouped, 0, [name]))).toEqual([GREEN, BLUE, GREEN]);
  });

  test("an unknown layer gives the choices", () => {
    expect(() => draw(grouped, 0, ["Bdoy"])).toThrow(/hero\.aseprite has no layer "Bdoy".*mean "Body".*"Gear\/Hat"/);
  });

  test("the opacities of a layer and its cel multiply", () => {
    expect(draw(stack([{ color: RED, opacity: 128, cel: { opacity: 128 } }]))).toEqual([255, 0, 0, 64]);
  });

  test("z-index moves a cel among the layers, but never behind the background", () => {
    expect(draw(stack([{ color: RED, cel: { zIndex: 1 } }, { color: GREEN }]))).toEqual(RED);
    expect(draw(stack([{ color: RED, cel: { zIndex: 1 } }, {}, { color: GREEN }]))).toEqual(GREEN);
    const behind = { color: GREEN, cel: { zIndex: -5 } };
    expect(draw(stack([{ color: RED }, behind]))).toEqual(RED);
    expect(draw(stack([{ color: RED, background: true }, behind]))).toEqual(GREEN);
  });

  test("a group's opacity counts only in a file that composes groups", () => {
    const layers = [
      { group: true, opacity: 128 },
      { depth: 1, color: RED },
      { depth: 1, color: GREEN },
    ];
    expect(draw(stack(layers))).toEqual(GREEN);
    expect(draw(stack(layers, { composeGroups: true }))).toEqual([0, 255, 0, 128]);
  });

  // Worked from the W3C formulas for (0.8, 0.4, 0.2) under (0.2, 0.6, 1).
  test.each(
    Object.entries({
      normal: [51, 153, 255],
      multiply: [41, 61, 51],
      screen: [214, 194, 255],
      overlay: [173, 122, 102],
      darken: [51, 102, 51],
      lighten: [204, 153, 255],
      color_dodge: [255, 255, 255],
      color_burn: [0, 0, 51],
      hard_light: [82, 133, 255],
      soft_light: [180, 114, 114],
      difference: [153, 51, 204],
      exclusion: [173, 133, 204],
      hsl_hue: [65, 141, 218],
      hsl_saturation: [229, 93, 25],
      hsl_color: [44, 146, 248],
      hsl_luminosity: [210, 108, 57],
      addition: [255, 255, 255],
      subtract: [153, 0, 0],
      divide: [255, 170, 51],
    }),
  )("the blend mode %s, which acts as normal over nothing", (blendMode, mixed) => {
    const above = { color: [51, 153, 255, 255], blendMode };
    expect(draw(stack([{ color: [204, 102, 51, 255] }, above]))).toEqual([...mixed, 255]);
    expect(draw(stack([above]))).toEqual(above.color);
  });
});

const properties = { hp: -3, speed: 1.5, boss: true, drops: ["gem", 2], at: { room: "é" } };
const everything = {
  width: 4,
  height: 4,
  depth: 8,
  composeGroups: true,
  userData: { text: "sprite" },
  tilesets: [{ width: 2, height: 2, pixels: [0, 0, 0, 0, 1, 2, 2, 1] }],
  layers: [
    { name: "Groupe é", group: true, userData: { properties } },
    { name: "Art", depth: 1, blendMode: "hsl_hue" },
    { name: "Map", tileset: 0 },
  ],
  tags: [
    { name: "A", from: 0, to: 1, direction: "pingpong", repeat: 2 },
    { name: "B", from: 1, to: 1, userData: { text: "tag", color: RED } },
  ],
  slices: [
    {
      name: "Box",
      keys: [{ bounds: [-1, 0, 3, 3], center: [1, 1, 1, 1], pivot: [2, -2] }],
      userData: { text: "slice" },
    },
  ],
  frames: [
    {
      palette: [CLEAR, RED, GREEN],
      cels: [
        { layer: 1, pixels: Array(16).fill(1) },
        { layer: 2, width: 2, height: 1, tiles: [1, 1] },
      ],
    },
    { cels: [{ layer: 1, link: 0 }] },
  ],
};

test("user data reaches its owner, and slices keep their centre and pivot", () => {
  const file = read(everything);
  expect(file.userData).toEqual({ text: "sprite" });
  expect(file.layers[0]).toMatchObject({ name: "Groupe é", userData: { properties } });
  expect(file.tags.map((tag) => tag.userData)).toEqual([{ color: "#000000ff" }, { text: "tag", color: "#ff0000ff" }]);
  const [bounds, center] = [-1, 1].map((x) => expect.objectContaining({ x }));
  const keys = [{ frame: 0, bounds, center, pivot: { x: 2, y: -2 } }];
  expect(file.slices).toEqual([{ name: "Box", keys, userData: { text: "slice" } }]);
});

describe("bad files", () => {
  const bytes = writeAseprite(everything);

  test("every truncation is an error that names the file", () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => readBytes(bytes.slice(0, length))).toThrow(/^res:\/\/hero\.aseprite.*(cut short|empty|not an Ase)/);
    }
  });

  const frames = (count, cel) => Array.from({ length: count }, (_, at) => ({ cels: cel ? [cel(at)] : [] }));
  const nested = (depth) => (depth === 0 ? {} : { inner: nested(depth - 1) });
  const wide = { width: 2048, height: 2048, depth: 8 };

  test.each([
    [{ width: 20_000, frames: [{}] }, /longer side is 20000, over the limit of 16384/],
    [{ width: 16_000, height: 16_000, frames: [{}] }, /pixels in the canvas is 256000000, over/],
    [{ ...wide, frames: frames(65) }, /pixels in all frames .* over/],
    [{ ...wide, composeGroups: true, layers: Array(300).fill({ name: "", group: true }), frames: [{}] }, /to draw/],
    [{ frames: frames(1, () => ({ width: 60_000, height: 60_000 })) }, /frame 1, cel chunk: .*inflated bytes .* over/],
    [{ frames: frames(1, () => ({ width: 5000, height: 5000 })) }, /compressed bytes cannot hold/],
    [{ frames: frames(1, () => ({ pixels: [1, 2] })) }, /does not hold the 4 bytes/],
    [{ frames: frames(1, () => ({ link: 0 })) }, /links to frame 1 of layer "Layer 1", which has no cel/],
    [{ frames: frames(1, () => ({ layer: 3, pixels: RED })) }, /layer 3, which does not exist/],
    [{ frames: frames(1, () => ({ tiles: [1] })) }, /layer "Layer 1" has no tileset/],
    [{ frames: [{}], userData: { properties: nested(200) } }, /nesting of properties/],
  ])("is refused with its cause (%#)", (sprite, message) => {
    expect(() => read(sprite)).toThrow(message);
  });

  test("a foreign file", () => {
    expect(() => readBytes(Buffer.from("\x89PNG\r\n\x1a\n"))).toThrow(/hero\.aseprite: not an Aseprite file/);
  });

  test("a mutated file is drawn, or refused by an error of ours", () => {
    const edit = fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255)));
    const outcomes = { drawn: 0, refused: 0 };
    for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 4 }), { seed: 7, numRuns: 4000 })) {
      const mutated = bytes.slice();
      for (const [at, value] of edits) mutated[at] = value;
      try {
        const file = readBytes(mutated);
        file.frames.forEach((_, frame) => renderFrame(file, frame));
        animationsOf(file);
        outcomes.drawn++;
      } catch (error) {
        expect(error.message, JSON.stringify(edits)).toMatch(/^res:\/\/hero\.aseprite/);
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.drawn, outcomes.refused)).toBeGreaterThan(500);
  });
});
