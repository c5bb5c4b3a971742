import { isAlive, readJson } from "gdview";
import * as aseprite from "gdview/aseprite";
import * as bfxr from "gdview/bfxr";
import * as ldtk from "gdview/ldtk";
import * as svg from "gdview/svg";
import { expect, test } from "vitest";
import { swapAssets } from "../../../src/devtools/hot/index.js";
import { assetsChanged } from "../../../src/godot/assets/loader.js";
import { bootEngine } from "../../../src/testing/engine.js";
import * as make from "../../integrations/ldtk/fixture.js";
import { pixelArt, writeAseprite } from "../../support/aseprite-writer.js";
import { solidPng, tempFolder } from "../../support/folders.js";
import { project } from "./project.js";

async function show(view: string, files) {
  const { m, play } = project();
  Object.assign(m, aseprite, bfxr, ldtk, svg, { readJson });
  const { app } = await play(
    `const Art = component(() => ((m.count = state(0)), ${view}.name("Art")));
     export default defineGame({ root: Node$(Art(), Node$("Other")) });`,
    { assets: tempFolder(files) },
  );
  const { resources } = await bootEngine();
  async function save(name: string, content?: string | Uint8Array) {
    swapAssets([`res://${name}`], () => {
      if (content === undefined) resources.remove(name);
      else resources.write(name, Buffer.from(content));
      assetsChanged([`res://${name}`]);
    });
    await app.frames(1);
  }
  return { m, app, save, art: () => app.find("Art") };
}

const drawing = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"><rect width="${width}" height="10"/></svg>`;
const strip = (width) =>
  writeAseprite({ width, height: 1, frames: [{ cels: [pixelArt(["x".repeat(width)], { x: [1, 2, 3, 255] })] }] });
const shader = (name) => `shader_type canvas_item;\nuniform float ${name};`;
const scene = (text) => `[gd_scene format=3]\n[node name="Sign" type="Label"]\ntext = "${text}"\n`;

test("a texture changes in place, again and again, and outlives a damaged or missing file", async () => {
  const { save, art } = await show('Sprite2D$().texture("res://a.png")', { "a.png": solidPng(2, 2) });
  const sprite = art();
  await save("a.png", solidPng(3, 3));
  expect(sprite.texture.getWidth()).toBe(3);
  await expect(save("a.png", "this is no picture")).rejects.toThrow(/a\.png" could not be loaded/);
  await save("a.png");
  expect(sprite.texture.getWidth()).toBe(3);
  await save("a.png", solidPng(5, 5));
  expect([sprite.texture.getWidth(), sprite.texture.resourcePath]).toEqual([5, "res://a.png"]);
});

test("a shader changes in place", async () => {
  const { save, art } = await show('Sprite2D$().shader("res://a.gdshader")', { "a.gdshader": shader("before") });
  const { material } = art();
  await save("a.gdshader", shader("after"));
  expect(material.shader.code).toBe(shader("after"));
});

test("a resource file changes in place", async () => {
  const box = (width) => `[gd_resource type="StyleBoxFlat" format=3]\n[resource]\nborder_width_left = ${width}\n`;
  const { save, art } = await show('Label$().styleBox("normal", "res://a.tres")', { "a.tres": box(1) });
  await save("a.tres", box(4));
  expect(art().getThemeStylebox("normal").borderWidthLeft).toBe(4);
});

test.each([
  ["sign.tscn", ""],
  ["holds.tscn", '[node name="Room" type="Node"]\n[node name="Sign" parent="." instance=ExtResource("1")]'],
  ["inherits.tscn", '[node name="Sign" instance=ExtResource("1")]'],
])("a saved scene remounts only the component that shows %s, with its state", async (name, nodes) => {
  const outer = `[gd_scene format=3]\n[ext_resource type="PackedScene" path="res://sign.tscn" id="1"]\n${nodes}\n`;
  const { m, app, save } = await show(`Node$().fromScene("res://${name}")`, {
    [name]: outer,
    "sign.tscn": scene("old"),
  });
  const other = app.find("Other");
  m.count.value = 3;
  await save("sign.tscn", scene("new"));
  expect([app.find("Sign").text, m.count.value, isAlive(other)]).toEqual(["new", 3, true]);
  await expect(save("sign.tscn", "[gd_scene")).rejects.toThrow("sign.tscn");
  expect(app.find("Sign").text).toBe("new");
  await save("sign.tscn", scene("newer"));
  expect(app.find("Sign").text).toBe("newer");
});

test("an SVG changes as a texture and as a sprite", async () => {
  const view = 'Sprite2D$(m.SVGSprite$("res://a.svg").size([100, 10])).texture("res://a.svg")';
  const { save, art } = await show(view, { "a.svg": drawing(10) });
  await save("a.svg", drawing(40));
  expect([art().texture.getWidth(), Math.round(art().getChild(0).getPaintedRect().size.x)]).toEqual([40, 40]);
});

test("an Aseprite file changes", async () => {
  const { save, art } = await show('m.AseSprite$("res://a.aseprite")', { "a.aseprite": strip(1) });
  await save("a.aseprite", strip(3));
  expect(art().spriteFrames.getFrameTexture(art().animation, 0).getWidth()).toBe(3);
});

test("an LDtk level changes", async () => {
  const file = (id) => make.json(make.project([make.level("Cave", [make.tiles("Floor", [make.tile(0, 0, id)])])]));
  const files = { "game.ldtk": file(0), "ground.png": make.pattern(32, 16) };
  const { app, save } = await show('m.LDLevelView(m.LDProject.load("res://game.ldtk"), { level: "Cave" })', files);
  await save("game.ldtk", file(1));
  expect(app.find("Floor").getCellAtlasCoords([0, 0]).x).toBe(1);
});

test("a Bfxr sound changes", async () => {
  const file = (waveType) => JSON.stringify({ synth_type: "Bfxr", version: "1.0.4", params: { waveType } });
  const { save, art } = await show('m.BfxrSound$("res://a.bfxr")', { "a.bfxr": file(1) });
  const before = art().getSoundStream();
  await save("a.bfxr", file(2));
  expect(art().getSoundStream().data).not.toEqual(before.data);
});

test("a component that took a picture from an Aseprite file is built again, with its state", async () => {
  const view = 'Sprite2D$().texture(m.AseFile.load("res://a.aseprite").frameTexture())';
  const { m, app, save, art } = await show(view, { "a.aseprite": strip(1) });
  const other = app.find("Other");
  m.count.value = 3;
  await save("a.aseprite", strip(3));
  expect([art().texture.getWidth(), m.count.value, isAlive(other)]).toEqual([3, 3, true]);
  const sprite = art();
  await save("b.aseprite", strip(1));
  expect(art()).toBe(sprite);
  await expect(save("a.aseprite", "damaged")).rejects.toThrow("a.aseprite");
  await save("a.aseprite", strip(2));
  expect([art().texture.getWidth(), m.count.value]).toEqual([2, 3]);
});

test("so is one whose binding took the picture, and one that read a data file", async () => {
  const picture = 'Sprite2D$().name("Picture").texture(() => m.AseFile.load("a.aseprite").frameTexture())';
  const { app, save, art } = await show(`Label$(${picture}).text(m.readJson("a.json"))`, {
    "a.aseprite": strip(1),
    "a.json": '"old"',
  });
  await save("a.aseprite", strip(3));
  expect(app.find("Picture").texture.getWidth()).toBe(3);
  await save("a.json", '"new"');
  expect(art().text).toBe("new");
});

test("a bitmap font follows its file and its picture", async () => {
  const glyph = (advance) =>
    'info face="Dots" size=8 unicode=1\ncommon lineHeight=8 base=7 pages=1 packed=0\npage id=0 file="dots.png"\n' +
    `char id=65 x=0 y=0 width=4 height=7 xoffset=0 yoffset=0 xadvance=${advance} page=0 chnl=15\n`;
  const { save, art } = await show('Label$().font("res://a.fnt")', { "a.fnt": glyph(5), "dots.png": solidPng(8, 8) });
  const font = art().getThemeFont("font");
  await save("dots.png", solidPng(16, 16));
  expect(font.getTextureImage(0, [8, 0], 0).getWidth()).toBe(16);
  await save("a.fnt", glyph(7));
  expect(font.getCharSize(65, 8).x).toBe(7);
});
