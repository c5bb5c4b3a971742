import { isAlive } from "gdview";
import * as aseprite from "gdview/aseprite";
import * as bfxr from "gdview/bfxr";
import * as ldtk from "gdview/ldtk";
import * as svg from "gdview/svg";
import { expect, test } from "vitest";
import { swapAssets } from "../../../src/dsl/hot/index.js";
import { assetsChanged } from "../../../src/godot/assets/loader.js";
import { bootEngine } from "../../../src/testing/engine.js";
import * as make from "../../integrations/ldtk/fixture.js";
import { pixelArt, writeAseprite } from "../../support/aseprite-writer.js";
import { solidPng, tempFolder } from "../../support/folders.js";
import { project } from "./project.js";

async function show(view: string, files) {
  const { m, play } = project();
  Object.assign(m, aseprite, bfxr, ldtk, svg);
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
  return { m, app, save, art: () => app.find("Art") as any };
}

const drawing = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"><rect width="${width}" height="10"/></svg>`;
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
  const file = (width) =>
    writeAseprite({ width, height: 1, frames: [{ cels: [pixelArt(["x".repeat(width)], { x: [1, 2, 3, 255] })] }] });
  const { save, art } = await show('m.AseSprite$("res://a.aseprite")', { "a.aseprite": file(1) });
  await save("a.aseprite", file(3));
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
