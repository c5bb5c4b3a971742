import { describe, expect, test } from "vitest";
import { animationsOf } from "../../../src/integrations/aseprite/format/animations.js";
import { readAseprite } from "../../../src/integrations/aseprite/format/index.js";
import { mergePieces, piecesOfLayers } from "../../../src/integrations/aseprite/format/sheet/sheet-pieces.js";
import { exportSheet } from "./sheet-export.js";

const read = (json) =>
  readAseprite(Buffer.from(typeof json === "string" ? json : JSON.stringify(json)), "res://hero.json");
const tag = (name, from, to) => ({ name, from, to });
const layers = (...names) => names.map((name) => ({ name }));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, step) => from + step);

const plain = {
  title: "hero",
  durations: range(0, 11).map(() => 100),
  layers: layers("Body", "Hat"),
  tags: [tag("Idle", 0, 3), tag("Run", 4, 10), tag("Hurt", 11, 11)],
};
const sprites = {
  plain,
  "overlapping tags and untagged frames": {
    ...plain,
    durations: range(0, 11).map((frame) => 50 + frame * 10),
    tags: [tag("All", 1, 8), tag("Start", 1, 2), tag("End", 6, 9)],
  },
  "digits and look-alike names": {
    ...plain,
    title: "hero2 (old)",
    layers: layers("Layer 1", "Layer 10", "Arm", "Arm (back)", "hero2"),
    tags: [tag("attack1", 0, 2), tag("attack10", 3, 7), tag("Arm", 8, 11)],
  },
  "layers named after tags": { ...plain, layers: layers("Idle", "Run", "Hurt") },
  "namesakes in groups": {
    ...plain,
    layers: [
      { name: "Left", isGroup: true },
      { name: "Arm", group: "Left" },
      { name: "Right", isGroup: true },
      { name: "Arm", group: "Right" },
      { name: "Head" },
    ],
  },
};

/** For each animation, the frames and layers that its pictures really are. */
function shown(sheet) {
  return animationsOf(sheet).map(({ frames }) =>
    frames.flatMap((at) =>
      sheet.frames[at].pieces.map(({ region, layer }) => [region.x / 10, region.y / 10 - 1, layer]),
    ),
  );
}

function expected(sprite, { splitLayers, isEmpty, onlyTag }) {
  const rows = splitLayers ? [...sprite.layers.keys()].filter((index) => !sprite.layers[index].isGroup) : [-1];
  return sprite.tags
    .filter(({ name }) => !onlyTag || name === onlyTag)
    .map(({ from, to }) =>
      range(from, to).flatMap((frame) => rows.filter((row) => !isEmpty?.(frame, row)).map((row) => [frame, row, row])),
    );
}

const formats = [
  undefined,
  "{frame}",
  "{layer}_{frame001}",
  "{tag}_{tagframe}",
  "{title}_{layer}_{tag}_{tagframe1}",
  "{group}/{layer}/{tag} {frame} {duration}ms",
  "{frame1}-{layer}.png",
];
const splits = [{}, { splitLayers: true }, { splitTags: true }, { splitLayers: true, splitTags: true }];

describe.each(Object.entries(sprites))("a sprite with %s", (_, sprite) => {
  test.each(formats)("reads the same for every split, with the item name %s", (format) => {
    for (const options of splits.flatMap((split) => [true, false].map((hash) => ({ ...split, hash, format })))) {
      expect(shown(read(exportSheet(sprite, options))), JSON.stringify(options)).toEqual(expected(sprite, options));
    }
  });
});

describe("the export dialog's options", () => {
  const isEmpty = (frame, layer) => frame === 2 || frame === 4 || (layer === 1 && frame < 6);

  test.each([undefined, "{layer} {tag} {tagframe}", "{layer}-{tag}-{frame1}"])("Ignore Empty, with %s", (format) => {
    for (const options of splits.map((split) => ({ ...split, format, isEmpty }))) {
      expect(shown(read(exportSheet(plain, options))), JSON.stringify(options)).toEqual(expected(plain, options));
    }
  });

  test("Ignore Empty, where the first frame is the empty one", () => {
    const options = { isEmpty: (frame) => frame === 0 };
    for (const sprite of [plain, sprites["overlapping tags and untagged frames"]]) {
      expect(shown(read(exportSheet(sprite, options)))).toEqual(expected(sprite, options));
    }
  });

  test.each(["Idle", "Run", "Hurt"])("the frames of tag %s alone", (onlyTag) => {
    for (const options of [{ onlyTag }, { onlyTag, splitLayers: true }, { onlyTag, format: "{tag}{frame}" }]) {
      const sheet = read(exportSheet(plain, options));
      expect(animationsOf(sheet).map(({ name }) => name)).toEqual([onlyTag]);
      expect(shown(sheet)).toEqual(expected(plain, options));
    }
  });

  test.each([
    ["runner", undefined],
    ["outrun", undefined],
    ["hero run", undefined],
    ["runner", "{title} {layer} {tag} {tagframe}"],
  ])("Ignore Empty does not take the title %s for the tag run, with %s", (title, format) => {
    const sprite = { ...plain, title, tags: [tag("idle", 0, 1), tag("run", 2, 11)] };
    for (const split of splits) {
      const options = { ...split, format, isEmpty: (frame) => frame > 8 };
      expect(shown(read(exportSheet(sprite, options))), JSON.stringify(split)).toEqual(expected(sprite, options));
    }
  });

  test.each(["{frame}", "{frame1}", "{title}", "{layer} {frame}"])("one tag named by %s is ambiguous", (format) => {
    for (const onlyTag of ["Idle", "Run", "Hurt"]) {
      const json = exportSheet(plain, { onlyTag, format, splitLayers: format.includes("layer") });
      expect(() => read(json)).toThrow(new RegExp(`hero.json: it is ambiguous.*"${onlyTag}".*with \\{tag\\}`));
    }
  });

  test("Ignore Empty with {frame} alone is clear where no tag could hold the frames", () => {
    const options = { format: "{frame}", isEmpty: (frame) => frame === 2 || frame === 10 };
    expect(shown(read(exportSheet(plain, options)))).toEqual(expected(plain, options));
  });

  test.each(splits.slice(0, 3))("items that all have one name, with %j", (split) => {
    const options = { ...split, format: "{title}", hash: true };
    for (const sprite of Object.values(sprites)) {
      expect(shown(read(exportSheet(sprite, options)))).toEqual(expected(sprite, options));
    }
  });

  test("a format for tag names", () => {
    const options = { splitTags: true, tagFormat: "hero-{tag}", isEmpty };
    expect(shown(read(exportSheet(plain, options)))).toEqual(expected(plain, options));
  });

  test("split layers with no list of layers", () => {
    const sheet = read(exportSheet(plain, { splitLayers: true, listLayers: false }));
    expect(sheet.layers.map(({ name }) => name)).toEqual(["Body", "Hat"]);
    expect(shown(sheet)).toEqual(expected(plain, { splitLayers: true }));
  });

  test("inner padding is not part of a frame", () => {
    const [piece] = read(exportSheet(plain, { padding: 1 })).frames[1].pieces;
    expect(piece.region).toEqual({ x: 10, y: 0, width: 8, height: 8 });
  });

  test("the cells of Sprite Grid are frames", () => {
    const cell = (x) => ({ x, y: 0, w: 8, h: 8 });
    const frames = [0, 8, 16].map((x) => ({ frame: cell(x), spriteSourceSize: cell(x), sourceSize: { w: 8, h: 8 } }));
    const pieces = read({ frames }).frames.map((frame) => frame.pieces[0]);
    expect(pieces.map(({ region, offset }) => `${region.x} ${offset.x}`)).toEqual(["0 0", "8 0", "16 0"]);
  });
});

test("tag membership comes from ranges, never from the tag in an item's name", () => {
  const json = JSON.parse(exportSheet({ ...plain, tags: [tag("Outer", 0, 11), tag("Inner", 1, 2)] }));
  json.frames.forEach((frame, index) => (frame.filename = `Inner ${index % 2}`));
  expect(animationsOf(read(json)).map(({ frames }) => frames)).toEqual([range(0, 11), [1, 2]]);
});

test.each([{}, { splitLayers: true }, { splitTags: true }, { format: "{tag}_{tagframe}" }])(
  "a hash whose keys a tool has sorted keeps its order, with %j",
  (options) => {
    const sprite = { ...plain, durations: Array(14).fill(100), tags: [tag("Walk", 0, 11), tag("Hurt", 12, 13)] };
    const json = JSON.parse(exportSheet(sprite, { ...options, hash: true }));
    json.frames = Object.fromEntries(Object.entries(json.frames).sort());
    expect(shown(read(json))).toEqual(expected(sprite, options));
  },
);

test("split layers merge with their blend mode and z-index", () => {
  const json = JSON.parse(exportSheet({ ...plain, durations: [100, 100], tags: [] }, { splitLayers: true }));
  json.meta.layers[1] = { ...json.meta.layers[1], blendMode: "multiply", cels: [{ frame: 1, zIndex: -1 }] };
  const sheet = read(json);
  const colorOfRow = (y) => (y < 20 ? [200, 100, 0, 255] : [51, 255, 255, 255]);
  const image = { width: 20, height: 30, pixels: Uint8Array.from(range(0, 599).flatMap((at) => colorOfRow(at / 20))) };
  const corners = piecesOfLayers(sheet).map((pieces) => [...mergePieces(sheet, pieces, image).pixels.slice(0, 4)]);
  expect(corners).toEqual([
    [40, 100, 0, 255],
    [200, 100, 0, 255],
  ]);
});

describe("the text of an export", () => {
  const text = exportSheet({ ...plain, title: "héros 勇者", tags: [tag("Été", 0, 11)] }, { hash: true });

  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["CRLF", Buffer.from(text.replace(/\n/g, "\r\n"))],
    ["no spaces", Buffer.from(JSON.stringify(JSON.parse(text)))],
  ])("reads the same with %s", (_, bytes) => {
    expect(readAseprite(bytes, "res://hero.json")).toEqual(read(text));
  });

  test("may hold line breaks in user data, which Aseprite does not escape", () => {
    const sheet = read(text.replace('"name": "Été"', '"name": "Été", "data": "one\n\t\\"two\\""'));
    expect(sheet.tags[0].userData.text).toBe('one\n\t"two"');
  });

  test.each([
    ["", /hero\.json: the file is empty/],
    [text.slice(0, 300), /hero\.json: not valid JSON, or cut short/],
    ['{ "levels": [] }', /hero\.json: not an Aseprite export/],
    ['{ "frames": [] }', /has no frames/],
    ["[".repeat(1000), /nesting of the JSON is 257, over the limit/],
    [text.replace('"x":10', '"x":"ten"'), /hero\.json: at frames\.1\.frame\.x: .*"ten"/],
    [text.replace('"forward"', '"sideways"'), /at meta\.frameTags\.0\.direction: .*"pingpong_reverse".*"sideways"/],
    [text.replace('"from": 0', '"from": 12'), /tag "Été" runs from frame 12 back to frame 11/],
    [text.replace('"rotated":false', '"rotated":true'), /without rotation/],
    [text.replace('"sourceSize":{"w":8', '"sourceSize":{"w":99999'), /longer side is 99999, over the limit/],
  ])("is refused with its cause (%#)", (bad, message) => {
    expect(() => read(bad)).toThrow(message);
  });

  test("merged layers cannot be shown alone", () => {
    expect(() => piecesOfLayers(read(text), ["Hat"])).toThrow(/"Hat" cannot be shown alone.*Split Layers/);
  });
});
