import { readFileSync } from "node:fs";
import path from "node:path";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { onError } from "../../../src/common/report.js";
import { assetExists, loadResource, onAssetsChanged, readBytes } from "../../../src/godot/assets/index.js";
import { AudioStream, DirAccess, FileAccess, Font, Image, InputMap, PackedScene, Shader, Texture2D } from "../../../src/godot/index.js";
import { readFolder, showAssets } from "../../../src/testing/assets.js";
import { bootEngine } from "../../../src/testing/engine.js";
import { corpusFiles, hasCorpus } from "../../support/corpus.js";
import { solidPng, tempFolder } from "../../support/folders.js";

const fixture = (name) => readFileSync(path.join(import.meta.dirname, "fixtures", name));
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="6" height="4"><rect width="6" height="4" fill="red"/></svg>`;
const SHADER = "shader_type canvas_item;\nuniform float glow;\n";

function wav() {
  const bytes = Buffer.alloc(44 + 8000);
  bytes.write("RIFF....WAVEfmt ");
  bytes.write("data", 36);
  Object.entries({ 4: 8036, 16: 16, 20: 0x10001, 24: 8000, 28: 16000, 32: 0x100002, 40: 8000 }).forEach(([at, value]) =>
    bytes.writeUInt32LE(value, Number(at)),
  );
  return bytes;
}

const scene = (radius = 5) => `[gd_scene load_steps=4 format=3 uid="uid://b8scene1"]

[ext_resource type="Texture2D" uid="uid://c7hero22" path="res://art/hero.png" id="1_a"]
[ext_resource type="Script" uid="uid://d6script" path="res://hero.gd" id="2_b"]

[sub_resource type="CircleShape2D" id="CircleShape2D_x"]
radius = ${radius}.0

[node name="Hero" type="Sprite2D"]
texture = ExtResource("1_a")
script = ExtResource("2_b")

[node name="Shape" type="CollisionShape2D" parent="."]
shape = SubResource("CircleShape2D_x")
`;
const hero = (size) => ({
  "hero.tscn": scene(size),
  "hero.gd": `extends Sprite2D\nvar lives := ${size}\n`,
  "art/hero.png": solidPng(size, size),
});

function heroFacts(file = "hero.tscn") {
  const node = loadResource(file, PackedScene).instantiate();
  return [node.texture.getWidth(), node.get("lives"), node.getChild(0).shape.radius];
}

let engine;
const complaints = [];
const show = (files) => showAssets(engine.resources, readFolder(tempFolder(files)));
beforeAll(async () => {
  engine = await bootEngine();
  onError((error) => complaints.push(error.message));
  vi.spyOn(console, "warn").mockImplementation((text) => complaints.push(text));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));

describe("formats", () => {
  const image = () => {
    const made = Image.createEmpty(6, 4, false, "rgb8");
    made.fill("red");
    return made;
  };
  const formats = {
    "a.png": () => solidPng(6, 4),
    "Ünï code #1.PNG": () => solidPng(6, 4),
    "a.jpg": () => image().saveJpgToBuffer(),
    "a.webp": () => image().saveWebpToBuffer(),
    "really-webp.png": () => image().saveWebpToBuffer(),
    "a.svg": () => SVG,
    "bom.svg": () => `\uFEFF<?xml version="1.0"?>\r\n${SVG}\r\n`,
    "utf16.svg": () => Buffer.from(`\uFEFF${SVG}`, "utf16le"),
  };

  test.each(Object.keys(formats))("%s is a texture", (name) => {
    show({ [name]: formats[name]() });
    const texture = loadResource(name, Texture2D);
    expect([texture.getWidth(), texture.getHeight(), texture.resourcePath]).toEqual([6, 4, `res://${name}`]);
    expect(texture.getImage().getPixel(2, 2).r).toBeGreaterThan(0.95);
    expect(loadResource(`res://x/../${name}`)).toBe(texture);
  });

  test.each(["wav", "ogg", "mp3"])("%s is a sound", (type) => {
    show({ [`a.${type}`]: type === "wav" ? wav() : fixture(`tone.${type}`) });
    expect(Math.abs(loadResource(`a.${type}`, AudioStream).getLength() - 0.5)).toBeLessThan(0.1);
  });

  test.each(["ttf", "otf", "woff2"])("%s is a font", (type) => {
    show({ [`a.${type}`]: fixture(`block.${type}`) });
    const font = loadResource(`a.${type}`, Font);
    expect([font.getFontName(), font.getCharSize(65, 20).x]).toEqual(["Block", 20]);
  });

  const BITMAP_FONT = `info face="Dots" size=8 unicode=1
common lineHeight=8 base=7 pages=1 packed=0
page id=0 file="dots.png"
char id=65 x=0 y=0 width=4 height=7 xoffset=0 yoffset=0 xadvance=5 page=0 chnl=15
`;
  test.each(["\n", "\r\n"])("fnt is a bitmap font that scales, with the line ending %j", (ending) => {
    show({ "fonts/a.fnt": BITMAP_FONT.replaceAll("\n", ending), "fonts/dots.png": solidPng(8, 8) });
    const font = loadResource("fonts/a.fnt", Font);
    expect([font.getCharSize(65, 8).x, font.getCharSize(65, 16).x]).toEqual([5, 10]);
  });

  test("a bitmap font names the picture that it lacks", () => {
    show({ "a.fnt": BITMAP_FONT });
    expect(() => loadResource("a.fnt")).toThrow(/a.fnt" could not be loaded[^]*dots.png/);
  });

  const savedAs = {
    plain: (text) => text,
    "a BOM and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  };
  test.each(Object.keys(savedAs))("text resources load when saved as %s", (style) => {
    const save = savedAs[style];
    show({
      "a.gdshader": save(SHADER),
      "a.tres": save(`[gd_resource type="CircleShape2D" format=3]\n\n[resource]\nradius = 7.0\n`),
      "a.json": save(`{"é": [1]}\n`),
      "hero.tscn": save(scene(3)),
      "hero.gd": save(hero(3)["hero.gd"]),
      "art/hero.png": solidPng(3, 3),
    });
    expect(loadResource("a.gdshader", Shader).getShaderUniformList()[0].name).toBe("glow");
    expect(loadResource("a.tres").radius).toBe(7);
    expect(loadResource("a.json").data).toEqual({ é: [1] });
    expect(heroFacts()).toEqual([3, 3, 3]);
  });

  test("any other file is read as bytes", () => {
    show({ "data/a.bin": Uint8Array.of(0, 255, 7), "empty.txt": "" });
    expect([...readBytes("data\\a.bin")]).toEqual([0, 255, 7]);
    expect(readBytes("empty.txt")).toHaveLength(0);
    expect(["data/a.bin", "data", "b.bin"].map(assetExists)).toEqual([true, false, false]);
    expect(() => loadResource("data/a.bin")).toThrow("Read it with readBytes()");
  });
});

describe("a folder from the Godot editor", () => {
  const importFile = (uid, params) =>
    `[remap]\nimporter="texture"\ntype="CompressedTexture2D"\nuid="${uid}"\npath="res://.godot/imported/x.ctex"\n` +
    `[deps]\ndest_files=["res://.godot/imported/x.ctex"]\n[params]\n${params}\n`;

  test("uids find files that have moved, and import options and input actions apply", () => {
    show({
      "project.godot": `config_version=5\n[application]\nconfig/name="Theirs"\n[input]\njump={\n"deadzone": 0.5,\n"events": [Object(InputEventKey,"physical_keycode":32,"script":null)\n]\n}\n`,
      "hero.tscn": scene(),
      "moved/hero.svg": SVG,
      "moved/hero.svg.import": importFile("uid://c7hero22", "svg/scale=2.0"),
      "moved/hero.gd": "extends Sprite2D\nvar lives := 9\n",
      "moved/hero.gd.uid": "uid://d6script\n",
      "song.ogg": fixture("tone.ogg"),
      "song.ogg.import": importFile("uid://bsong", "loop=true"),
    });
    expect(heroFacts("uid://b8scene1")).toEqual([12, 9, 5]);
    expect(loadResource("song.ogg").loop).toBe(true);
    expect(FileAccess.getFileAsString("res://project.godot")).toContain("Theirs");
    expect(InputMap.actionGetEvents("jump").map((event) => event.physicalKeycode)).toEqual([32]);
    show({});
    expect(InputMap.hasAction("jump")).toBe(false);
  });

  test("an action of project.godot replaces the engine's own while the file is there, but not the game's", () => {
    const keys = (name) => InputMap.actionGetEvents(name).map((event) => event.asText());
    const [left, right] = [keys("ui_left"), keys("ui_right")];
    const own = InputMap.actionGetEvents("ui_up")[0];
    InputMap.actionAddEvent("ui_right", own);
    const entry = '{\n"deadzone": 0.25,\n"events": [Object(InputEventKey,"keycode":65,"script":null)]\n}\n';
    show({ "project.godot": `[input]\nui_left=${entry}ui_right=${entry}` });
    expect([keys("ui_left"), InputMap.actionGetDeadzone("ui_left")]).toEqual([["A"], 0.25]);
    expect(keys("ui_right")).toEqual([...right, own.asText()]);
    show({});
    expect([keys("ui_left"), InputMap.actionGetDeadzone("ui_left")]).toEqual([left, 0.5]);
    InputMap.actionEraseEvent("ui_right", own);
  });
});

test.skipIf(!hasCorpus)("real project files give their input actions", () => {
  const projects = corpusFiles("tscn", /project\.godot$/);
  expect(projects).not.toHaveLength(0);
  for (const project of projects) {
    showAssets(engine.resources, readFolder(path.dirname(project)));
    const names = readFileSync(project, "utf8").match(/^\w+(?==\{\s+"deadzone")/gm);
    expect(InputMap.getActions()).toEqual(expect.arrayContaining(names));
  }
});

describe("changing the folder", () => {
  test("no file, folder, texture, script or embedded resource is stale", () => {
    show({ ...hero(4), "old/deep/a.txt": "" });
    expect(heroFacts()).toEqual([4, 4, 4]);
    show(hero(8));
    expect(heroFacts()).toEqual([8, 8, 8]);
    expect([DirAccess.getDirectoriesAt("res://"), DirAccess.getFilesAt("res://art")]).toEqual([["art"], ["hero.png"]]);
    show({});
    expect(() => loadResource("art/hero.png")).toThrow("was not found");
    expect(() => loadResource("hero.gd")).toThrow("was not found");
    show(hero(2));
    expect(heroFacts()).toEqual([2, 2, 2]);
  });

  test("listeners hear of it only when something differs, but a changed resource is never handed on", () => {
    show({ "a.gdshader": SHADER });
    const listener = vi.fn();
    const stop = onAssetsChanged(listener);
    loadResource("a.gdshader").resourceName = "changed";
    show({ "a.gdshader": SHADER });
    expect(loadResource("a.gdshader").resourceName).toBe("");
    show({ "b.txt": "" });
    stop();
    show({});
    expect(listener.mock.calls).toEqual([[["res://a.gdshader", "res://b.txt"]]]);
  });
});

describe("errors", () => {
  test("a missing file suggests the one that was meant", () => {
    show({ "player.png": solidPng(1, 1), "art/tree.png": solidPng(1, 1) });
    expect(() => loadResource("res://plaer.png")).toThrow(
      new Error(`"res://plaer.png" was not found. Did you mean "res://player.png"?`),
    );
    expect(() => loadResource("Tree.png")).toThrow(`Did you mean "res://art/tree.png"?`);
    expect(() => readBytes("level.ldtk")).toThrow(/"res:\/\/level.ldtk" was not found.*export filter for non-resource files/);
    expect(() => readBytes(undefined)).toThrow("must be a string");
  });

  test("the wrong class names both", () => {
    show({ "a.png": solidPng(1, 1) });
    expect(() => loadResource("a.png", AudioStream)).toThrow(/"res:\/\/a.png" .* ImageTexture, but AudioStream/);
  });

  test.each("png jpg webp svg wav ogg mp3 ttf woff2 fnt tres tscn gd json".split(" "))("a damaged %s throws, each time", (type) => {
    show({ [`a.${type}`]: "version https://git-lfs.github.com/spec/v1\noid sha256:0\n" });
    for (let time = 0; time < 2; time++) expect(() => loadResource(`a.${type}`)).toThrow(`"res://a.${type}" could not be loaded`);
  });

  test("an empty or cut image throws", () => {
    show({ "empty.png": "", "cut.png": solidPng(64, 64).subarray(0, 60) });
    for (const name of ["empty.png", "cut.png"]) expect(() => loadResource(name)).toThrow("damaged");
    expect(complaints.splice(0)).toEqual([expect.stringContaining("Godot warning")]);
  });

  test("a scene names the file that it lacks", () => {
    show({ "hero.tscn": scene(), "hero.gd": "extends Sprite2D" });
    expect(() => loadResource("hero.tscn")).toThrow(/hero.tscn" could not be loaded[^]*res:\/\/art\/hero.png/);
    complaints.length = 0;
  });
});
