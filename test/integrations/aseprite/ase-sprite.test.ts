import path from "node:path";
import { AnimatedSprite3D$, Node2D$, Rect2, Vector2, state } from "gdview";
import { AseFile, AseNinePatch$, AseSprite, AseSprite$ } from "gdview/aseprite";
import { AnimatedSprite2D, DirAccess, FileAccess } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { PNG } from "pngjs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { assetsChanged } from "../../../src/godot/assets/loader.js";
import { writeAseprite } from "../../support/aseprite-writer.js";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";
import { solidPng, tempFolder } from "../../support/folders.js";
import { nodeCount } from "../../support/nodes.js";
import { exportSheet } from "./sheet-export.js";

const HERO = "res://hero.aseprite";
const dot = (layer, color, extra = {}) => ({ layer, x: layer, width: 1, height: 1, pixels: [...color, 255], ...extra });

/** The body's red level is its frame's number. */
const hero = (green = 0) => ({
  width: 8,
  height: 6,
  userData: { text: "hero" },
  layers: [{ name: "Body", userData: { text: "flesh" } }, { name: "Hat" }],
  frames: [1000, 50, 50, 100, 100].map((duration, frame) => ({
    duration,
    cels: [dot(0, [frame, green, 0], frame === 4 ? { userData: { text: "step" } } : {}), dot(1, [0, 0, 255])],
  })),
  tags: [
    { name: "Idle", from: 0, to: 2, userData: { properties: { calm: true } } },
    { name: "Run", from: 3, to: 4 },
    { name: "Hit", from: 3, to: 4, direction: "pingpong", repeat: 2 },
  ],
  slices: [
    { name: "Panel", keys: [{ bounds: [0, 0, 7, 6], center: [1, 2, 3, 4] }] },
    {
      name: "Feet",
      keys: [
        { bounds: [1, 4, 2, 2], pivot: [1, 2] },
        { frame: 3, bounds: [2, 4, 2, 2], pivot: [1, 2] },
        { frame: 4, bounds: [0, 0, 0, 0], pivot: [0, 0] },
      ],
    },
  ],
});

const sheet = { title: "a", durations: [100, 100], layers: [{ name: "A" }, { name: "B" }], tags: [] };
const withImage = (image) => exportSheet(sheet).replace('"sheet.png"', JSON.stringify(image));
const trimmed = [
  { frame: { x: 0, y: 0, w: 2, h: 3 }, spriteSourceSize: { x: 1, y: 4, w: 2, h: 3 }, sourceSize: { w: 8, h: 8 } },
  { frame: { x: 2, y: 0, w: 4, h: 1 }, spriteSourceSize: { x: 4, y: 0, w: 4, h: 1 }, sourceSize: { w: 8, h: 8 } },
];

/** Layer A is red, and layer B is blue in its first column alone. */
function layeredImage() {
  const image = new PNG({ width: 20, height: 30 });
  for (let at = 0; at < 600; at++) {
    image.data.set(at < 400 ? [255, 0, 0, 255] : [0, 0, 255, at % 10 === 0 ? 255 : 0], at * 4);
  }
  return PNG.sync.write(image);
}

const assets = tempFolder({
  "hero.aseprite": writeAseprite(hero()),
  "cut.aseprite": writeAseprite(hero()).slice(0, 200),
  "sheet.png": layeredImage(),
  "split.json": exportSheet(sheet, { splitLayers: true }),
  "gaps.json": exportSheet(sheet, { splitLayers: true, isEmpty: (frame, layer) => frame === 0 && layer === 1 }),
  "trimmed.json": JSON.stringify({ frames: trimmed }),
  "trimmed.png": solidPng(6, 3),
  "my art/é.png": solidPng(20, 10),
  "my art/data/up.json": withImage("..\\é.png"),
  "my art/absolute.json": withImage("C:\\Users\\me\\é.png"),
  "boss.json": withImage("old.png"),
  "boss.png": solidPng(20, 10),
  "vast.aseprite": writeAseprite({
    width: 4096,
    height: 4096,
    layers: [{ name: "Dot" }],
    frames: Array.from({ length: 15 }, (_, at) => ({
      cels: at === 14 ? [] : [dot(0, [at, 0, 0], { x: at * 100, y: 7 })],
    })),
    slices: [{ name: "Corner", keys: [{ bounds: [99, 7, 2, 1] }] }],
  }),
  "vast.json": exportSheet(sheet, { splitLayers: true }).replaceAll(
    /("sourceSize": \{\s+"w": )8(,\s+"h": )8/g,
    "$14096$24096",
  ),
  "lost.json": withImage("shet.png"),
  "small.json": withImage("trimmed.png"),
});

async function show(view) {
  const app = await render(view, { assets });
  return { app, sprite: app.root.getChild(0) };
}
const texture = (sprite) => sprite.spriteFrames.getFrameTexture(sprite.animation, sprite.frame);
const pixel = (sprite, x) => [
  ...texture(sprite)
    .getImage()
    .getData()
    .slice(x * 4, x * 4 + 4),
];

function replaceFile(file, bytes) {
  const access = FileAccess.open(file, "write");
  access.storeBuffer(bytes);
  access.close();
  assetsChanged([file]);
}

describe("playing", () => {
  test("tags are the animations of an AnimatedSprite2D, which rests on the first", async () => {
    const { sprite } = await show(AseSprite$(HERO));
    expect(sprite).toBeInstanceOf(AnimatedSprite2D);
    expect(sprite.spriteFrames.getAnimationNames()).toEqual(["Hit", "Idle", "Run"]);
    expect([sprite.animation, sprite.isPlaying()]).toEqual(["Idle", false]);
  });

  test.each([
    ["delaysGCD", [60, 3, 3]],
    ["exactDelays", [60, 3, 3]],
    [{ uniformFPS: 10 }, [24, 24, 18]],
  ])("frames of 1000, 50 and 50 ms under the timing %j", async (timing, expected) => {
    const { app, sprite } = await show(AseSprite$(HERO, { autoplay: "Idle", timing }).frameProgress(0.001));
    const ticks = [0, 0, 0];
    for (let tick = 0; tick < 66; tick++) {
      ticks[pixel(sprite, 0)[0]]++;
      await app.frames(1);
    }
    expect(ticks).toEqual(expected);
  });

  test("a counted tag plays its passes and stops", async () => {
    const seen = [];
    const { app, sprite } = await show(
      AseSprite$(HERO, { autoplay: "Hit" })
        .onSignal("frameChanged", (node) => seen.push(node.sourceFrame))
        .onSignal("animationFinished", () => seen.push("finished")),
    );
    await app.frames(60);
    expect([seen, sprite.isPlaying()]).toEqual([[4, 3, "finished"], false]);
  });

  test("a bound animation plays, even after one that finished, and outranks autoplay", async () => {
    const tag = state("Hit");
    const { app, sprite } = await show(AseSprite$(HERO, { autoplay: "Idle" }).animation(tag));
    expect(sprite.animation).toBe("Hit");
    await app.until(() => !sprite.isPlaying());
    expect(engineCalls(() => (tag.value = "Run"))).toBe(1);
    expect([sprite.animation, sprite.isPlaying()]).toEqual(["Run", true]);
    tag.value = "Rnu";
    expect(app.takeErrors()[0].message).toMatch(/no tag "Rnu"/);
    expect(sprite.animation).toBe("Run");
  });

  test("a bound layer changes the picture, and the animation goes on unheard", async () => {
    const [layer, onFrame] = [state("Body"), vi.fn()];
    const { app, sprite } = await show(AseSprite$(HERO).layer(layer).onSignal("frameChanged", onFrame));
    sprite.play("Run", 0.5);
    await app.until(() => sprite.frame === 1);
    expect([pixel(sprite, 0)[3], pixel(sprite, 1)[3]]).toEqual([255, 0]);
    layer.value = "Hat";
    expect([pixel(sprite, 0)[3], pixel(sprite, 1)[3]]).toEqual([0, 255]);
    expect([sprite.animation, sprite.frame, sprite.getPlayingSpeed()]).toEqual(["Run", 1, 0.5]);
    expect(onFrame).toHaveBeenCalledTimes(1);
  });

  test("sprites of one file share its frames and texture, however its path is written", async () => {
    const views = [AseSprite$(HERO), AseSprite$("hero"), AseSprite$("x\\..\\hero.aseprite", { timing: "exactDelays" })];
    const [first, second, third] = (await show(Node2D$(views))).sprite.getChildren();
    expect(second.spriteFrames).toBe(first.spriteFrames);
    expect(texture(third)).toBe(texture(first));
    expect(first.spriteFrames.getFrameTexture("Run", 1).atlas).toBe(texture(first).atlas);
    expect(engineCalls(() => new AseSprite(HERO, { autoplay: "Run" }).free())).toBeLessThanOrEqual(5);
  });

  test("the frames suit a 3D sprite", async () => {
    const file = AseFile.load(HERO);
    const { sprite } = await show(AnimatedSprite3D$().spriteFrames(() => file.spriteFrames({ layer: "Hat" })));
    expect(sprite.spriteFrames.getFrameCount("Hit")).toBe(3);
  });
});

describe("a vast canvas", () => {
  test("keeps only what its frames use, each in its place", async () => {
    for (const trimming of ["canvas", "ignore", "applyPivotOrCenter"] as const) {
      const { sprite } = await show(AseSprite$("vast.aseprite", { trimming }).frame(3));
      const { atlas, margin } = texture(sprite);
      expect(atlas.getWidth() * atlas.getHeight()).toBeLessThan(500);
      expect([texture(sprite).getSize(), margin.position]).toEqual([Vector2(4096, 4096), Vector2(300, 7)]);
      expect(pixel(sprite, 0)).toEqual([3, 0, 0, 255]);
      sprite.frame = 14;
      expect(pixel(sprite, 0)[3]).toBe(0);
    }
    const corner = AseFile.load("vast.aseprite").sliceTexture("Corner", { frame: 1 });
    expect([...corner.getImage().getData()]).toEqual([0, 0, 0, 0, 1, 0, 0, 255]);
  });

  test("does so for merged layers of an export too", async () => {
    const { sprite } = await show(AseSprite$("vast.json"));
    expect([texture(sprite).getSize(), texture(sprite).region.size]).toEqual([Vector2(4096, 4096), Vector2(8, 8)]);
    expect([...pixel(sprite, 0), ...pixel(sprite, 1)]).toEqual([0, 0, 255, 255, 255, 0, 0, 255]);
  });
});

describe("exports", () => {
  test("an export that was renamed with its picture finds it", async () => {
    expect(texture((await show(AseSprite$("boss.json"))).sprite).atlas.resourcePath).toBe("res://boss.png");
  });

  test("a trimmed frame goes back to its place on the canvas, unless trimming is ignored", async () => {
    const margins = ({ spriteFrames }) => [0, 1].map((frame) => spriteFrames.getFrameTexture("default", frame).margin);
    expect(margins((await show(AseSprite$("trimmed.json"))).sprite)).toEqual([Rect2(1, 4, 6, 5), Rect2(4, 0, 4, 7)]);
    const { sprite } = await show(AseSprite$("trimmed.json", { trimming: "ignore" }));
    expect(texture(sprite).getSize()).toEqual(Vector2(2, 3));
  });

  test("split layers are merged, or one is taken straight from the sheet", async () => {
    const { sprite } = await show(AseSprite$("split.json"));
    expect([...pixel(sprite, 0), ...pixel(sprite, 1)]).toEqual([0, 0, 255, 255, 255, 0, 0, 255]);
    sprite.layer = "B";
    expect([texture(sprite).atlas.resourcePath, texture(sprite).region]).toEqual([
      "res://sheet.png",
      Rect2(0, 20, 8, 8),
    ]);
  });

  test("a frame that one layer left out is blank for that layer", async () => {
    const { sprite } = await show(AseSprite$("gaps.json", { layer: "B" }));
    expect([sprite.spriteFrames.getFrameCount("default"), pixel(sprite, 0)[3]]).toEqual([2, 0]);
    expect(texture(sprite).getSize()).toEqual(Vector2(8, 8));
  });

  test.each(["my art/data/up.json", "my art/absolute.json"])("%s finds its image", async (file) => {
    expect(texture((await show(AseSprite$(file))).sprite).atlas.resourcePath).toBe("res://my art/é.png");
  });
});

describe("slices and user data", () => {
  test("each frame's pivot is at the node's position", async () => {
    const { sprite } = await show(AseSprite$(HERO, { trimming: "applyPivotOrCenter" }));
    const canvasCorner = () => texture(sprite).margin.position.sub(texture(sprite).getSize().div(2));
    expect([canvasCorner(), sprite.slice("Feet").pivot]).toEqual([Vector2(-2, -6), Vector2(0, 0)]);
    sprite.animation = "Run";
    expect(canvasCorner()).toEqual(Vector2(-3, -6));
    sprite.frame = 1;
    expect([canvasCorner(), sprite.slice("Feet")]).toEqual([Vector2(-4, -3), undefined]);
  });

  test("a sprite gives a slice where it is drawn", async () => {
    const { sprite } = await show(AseSprite$(HERO));
    expect(sprite.slice("Feet").bounds).toEqual(Rect2(-3, 1, 2, 2));
    Object.assign(sprite, { flipH: true, centered: false, offset: [10, 0] });
    expect(sprite.slice("Feet")).toMatchObject({ bounds: Rect2(15, 4, 2, 2), pivot: Vector2(16, 6) });
  });

  test("a nine-patch takes its margins from the slice", async () => {
    const { sprite: panel } = await show(AseNinePatch$(HERO, "Panel"));
    expect(["Left", "Top", "Right", "Bottom"].map((side) => panel[`patchMargin${side}`])).toEqual([1, 2, 3, 0]);
    expect(panel.texture.getSize()).toEqual(Vector2(7, 6));
    expect([...panel.texture.getImage().getData().slice(4, 8)]).toEqual([0, 0, 255, 255]);
  });

  test("a file tells what it holds", async () => {
    const { file } = (await show(AseSprite$(HERO))).sprite;
    expect([file.tags, file.layers, file.slices].join(" ")).toBe("Idle,Run,Hit Body,Hat Panel,Feet");
    expect([file.size, file.frameCount, file.slice("Feet", 3).pivot]).toEqual([Vector2(8, 6), 5, Vector2(3, 6)]);
    const data = [file.userData, file.layerData("Body"), file.celData("Body", 4), file.celData("Body", 3)];
    expect(data.map(({ text }) => text)).toEqual(["hero", "flesh", "step", undefined]);
    expect(file.tag("Idle").userData.properties).toEqual({ calm: true });
    expect(file.frameTexture(3).getImage().getData()[0]).toBe(3);
    expect(file.sliceTexture("Feet").getSize()).toEqual(Vector2(2, 2));
  });
});

test.each([
  [AseSprite$("heor.aseprite"), /"res:\/\/heor\.aseprite" was not found\. Did you mean "res:\/\/hero\.aseprite"/],
  [AseSprite$("cut.aseprite"), /cut\.aseprite, frame 1.*cut short/],
  [AseSprite$("sheet.png"), /sheet\.png: not an Aseprite file/],
  [AseSprite$("lost.json"), /lost\.json: its image "res:\/\/shet\.png" was not found\. Did you mean/],
  [AseSprite$("small.json"), /small\.json: frame 1 .* outside res:\/\/trimmed\.png, which is 6 × 3/],
  [AseSprite$(HERO, { autoplay: "idle" }), /hero\.aseprite has no tag "idle".* Its tags: "Idle", "Run", "Hit"/],
  [AseSprite$(HERO).animation("Walk"), /no tag "Walk"/],
  [AseSprite$(HERO).autoplay("Walk"), /no tag "Walk"/],
  [AseSprite$(HERO).configure((node) => (node.animation = "Walk")), /no tag "Walk"/],
  [AseSprite$(HERO, { layer: "Cap" }), /hero\.aseprite has no layer "Cap".* Its layers: "Body", "Hat"/],
  [AseSprite$(HERO, { autoPlay: "Idle" }), /no option "autoPlay"\. Did you mean "autoplay"/],
  [AseSprite$(HERO, { timing: { uniformFPS: 0 } }), /timing must be/],
  [AseSprite$(HERO, { trimming: "pivot" }), /trimming must be one of/],
  [AseNinePatch$(HERO, "Pannel"), /no slice "Pannel"\. Did you mean "Panel"/],
  [AseNinePatch$(HERO, "Feet"), /slice "Feet" has no centre/],
])("bad input is named, and leaves no node behind (%#)", async (view, message) => {
  await render(null, { assets });
  const before = nodeCount();
  expect(() => Node2D$(view).toNode()).toThrow(message);
  expect(nodeCount()).toBe(before);
});

describe("a file that changes", () => {
  // Empties `res://`, so that the next test gets the folder's own files.
  afterEach(() => render(null));

  test("shows its new frames in mounted nodes, which play on", async () => {
    const { app, sprite: parent } = await show(
      Node2D$(AseSprite$(HERO, { autoplay: "Run" }), AseSprite$(HERO), AseNinePatch$(HERO, "Panel")),
    );
    const [sprite, freed, panel] = parent.getChildren();
    freed.free();
    await app.until(() => sprite.frame === 1);
    replaceFile(HERO, writeAseprite(hero(200)));
    expect([pixel(sprite, 0), sprite.isPlaying()]).toEqual([[4, 200, 0, 255], true]);
    expect(panel.texture.getImage().getData()[1]).toBe(200);
    await app.frames(1);
  });

  test("is read afresh by a render with other assets", async () => {
    await show(AseSprite$(HERO));
    const app = await render(AseSprite$(HERO), { assets: tempFolder({ "hero.aseprite": writeAseprite(hero(200)) }) });
    expect(pixel(app.root.getChild(0), 0)[1]).toBe(200);
  });

  test("keeps its old frames while it is gone or damaged", async () => {
    const { app, sprite } = await show(AseSprite$(HERO));
    DirAccess.removeAbsolute(HERO);
    assetsChanged([HERO]);
    replaceFile(HERO, Uint8Array.of(1, 2, 3));
    expect(app.takeErrors().map(({ message }) => message)).toEqual([expect.stringMatching(/not an Aseprite file/)]);
    expect(pixel(sprite, 0)).toEqual([0, 0, 0, 255]);
    replaceFile(HERO, writeAseprite(hero(7)));
    expect(pixel(sprite, 0)[1]).toBe(7);
  });

  test("falls back to its first tag when the playing one is gone", async () => {
    const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { sprite } = await show(AseSprite$(HERO, { autoplay: "Run" }));
    replaceFile(HERO, writeAseprite({ ...hero(), tags: [{ name: "Dash", from: 3, to: 4 }] }));
    expect([sprite.animation, sprite.isPlaying()]).toEqual(["Dash", true]);
    expect(warned).toHaveBeenCalledWith(expect.stringContaining('no longer has the tag "Run"'));
    warned.mockRestore();
  });

  test("may be the image of an export", async () => {
    const { sprite } = await show(AseSprite$("trimmed.json"));
    replaceFile("res://trimmed.png", solidPng(6, 3, [0, 9, 0]));
    expect(pixel(sprite, 0)).toEqual([0, 9, 0, 255]);
  });
});

test.skipIf(!hasCorpus)("every real file plays, but for the one whose image is absent", async () => {
  const folder = path.join(corpusRoot, "aseprite");
  const app = await render(null, { assets: folder });
  const failures = corpusFiles("aseprite", /\.(ase|aseprite|json)$/).flatMap((file) => {
    try {
      const sprite = new AseSprite(path.relative(folder, file));
      app.root.addChild(sprite);
      for (const tag of sprite.file.tags) sprite.play(tag);
      return [];
    } catch (error) {
      return [error.message];
    }
  });
  await app.frames(5);
  expect(failures).toEqual([expect.stringMatching(/DinoSprites\.png" was not found/)]);
  expect(app.root.getChildCount()).toBeGreaterThan(30);
});
