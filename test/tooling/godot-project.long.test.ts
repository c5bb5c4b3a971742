import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { build, preview } from "vite";
import { expect, test, vi } from "vitest";
import { sourceAliases } from "../../scripts/source-aliases.mjs";
import { gdview } from "../../src/tooling/vite/index.js";
import { describeInBrowser, openGame, openUrl } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";
import { external, sceneText } from "../support/scenes.js";

const SIZE: [number, number] = [160, 80];
const box = (color: string) => `import { ColorRect } from "gdview/godot";
export default class Box extends ColorRect {
  _ready() {
    this.color = "${color}";
  }
}`;
const hud = (color: string) => `import { ColorRect$, component, defineGame } from "gdview";
const Hud = component(() => ColorRect$().position([80, 0]).size([20, 20]).color("${color}"));
export default defineGame({ root: Hud });`;
const badge = (color: string) => `import { ColorRect$, component } from "gdview";
export default component(() => ColorRect$().position([120, 0]).size([20, 20]).color("${color}"));`;
const scene = (script: string) =>
  sceneText(
    '[ext_resource type="Texture2D" path="res://tile.png" id="1"]',
    external(2, script),
    external(3, "res://badge.ts"),
    'name="Main" type="Node2D" | script = ExtResource("3")',
    'name="Tile" type="Sprite2D" parent="." | position = Vector2(10, 10) | texture = ExtResource("1")',
    'name="Box" type="ColorRect" parent="." | offset_left = 40.0 | offset_right = 60.0 | offset_bottom = 20.0 | script = ExtResource("2")',
  );
const PROJECT = {
  "project.godot": '[application]\nconfig/name="Boxes"\nrun/main_scene="res://main.tscn"\n',
  "main.tscn": scene("res://box.ts"),
  "tile.png": solidPng(20, 20, [255, 0, 0]),
  "box.ts": box("lime"),
  "badge.ts": badge("red"),
  "Old.cs": "secret source",
};
const [RED, LIME, BLUE, WHITE] = ["255,0,0,255", "0,255,0,255", "0,0,255,255", "255,255,255,255"];
const colors = (shot) => [10, 50, 90, 130].map((x) => String(shot.pixel(x, 10)));

const warnings = vi.spyOn(console, "warn").mockImplementation(() => {});
const buildInto = (root: string, outDir = "dist") =>
  build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: gdview(),
    resolve: { alias: sourceAliases },
    build: { outDir },
  });

describeInBrowser("a Godot project", () => {
  test("is served with the root of main.ts, and follows each kind of save", async () => {
    const folder = tempFolder({ ...PROJECT, "main.ts": hud("blue") });
    const game = await openGame(folder, { size: SIZE, watch: true });
    const shows = (...expected) => game.until((shot) => String(colors(shot)) === String(expected));
    const isSamePage = () => game.page.evaluate(() => "marked" in globalThis);
    async function restartsOn(files) {
      await Promise.all([game.page.waitForEvent("load"), writeFiles(folder, files)]);
      await game.started();
    }
    await shows(RED, LIME, BLUE, RED);
    expect(await game.page.title()).toBe("Boxes");
    expect(warnings).toHaveBeenCalledWith(expect.stringContaining("res://Old.cs: C# cannot run here"));

    await game.page.evaluate(() => void Object.assign(globalThis, { marked: true }));
    writeFiles(folder, {
      "tile.png": solidPng(20, 20, [0, 0, 255]),
      "main.ts": hud("white"),
      "badge.ts": badge("lime"),
    });
    await shows(BLUE, LIME, WHITE, LIME);
    expect(await isSamePage()).toBe(true);

    await restartsOn({ "box.ts": box("red") });
    await shows(BLUE, RED, WHITE, LIME);
    await restartsOn({ "new.ts": box("white"), "main.tscn": scene("res://new.ts") });
    await shows(BLUE, WHITE, WHITE, LIME);
    expect(game.errors).toEqual([]);
    await game.close();
  }, 400_000);

  test("is built with no main.ts, into a folder that Godot ignores", async () => {
    const folder = tempFolder({ ...PROJECT, "art/a.txt": "" });
    await expect(buildInto(folder, "art")).rejects.toThrow("overlaps the game's own files");
    await buildInto(folder);
    const dist = path.join(folder, "dist");
    const assets = unzipSync(
      readFileSync(
        path.join(
          dist,
          readdirSync(dist).find((name) => name.endsWith(".bin")),
        ),
      ),
    );
    expect([existsSync(path.join(dist, ".gdignore")), assets["Old.cs"].length, assets["box.ts"].length]).toEqual([
      true,
      0,
      0,
    ]);
    for (const [name, content] of Object.entries(PROJECT))
      expect(readFileSync(path.join(folder, name))).toEqual(Buffer.from(content));

    const server = await preview({
      root: folder,
      configFile: false,
      logLevel: "error",
      preview: { port: 0, host: "127.0.0.1" },
    });
    try {
      const game = await openUrl(server.resolvedUrls.local[0], { size: SIZE });
      await game.until((shot) => String(colors(shot).slice(0, 2)) === String([RED, LIME]));
      expect(game.errors).toEqual([]);
      await game.close();
    } finally {
      await server.close();
    }
  }, 400_000);
});
