import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { build } from "../../../src/tooling/commands/build.js";
import { types } from "../../../src/tooling/commands/types.js";
import { serveGame } from "../../support/browser.js";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { GODOT_PROJECT, sceneText } from "../../support/scenes.js";
import { MAIN } from "./fixture.js";

let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(console, "warn").mockImplementation((line) => warnings.push(line));
});
afterEach(() => void vi.restoreAllMocks());

const DECLARATION = "gdview-assets.d.ts";
const read = (folder, name = DECLARATION) => readFileSync(path.join(folder, name), "utf8");
const enumsOf = (folder) => JSON.parse(read(folder, "LDExported.json"));
const gameWith = (files = {}) => tempFolder({ "main.ts": MAIN, ...files });
const scene = (child) => sceneText('name="Root" type="Node"', `name="${child}" type="Timer" parent="."`);
const ENUMS = {
  "src/names.ts": 'export const names = ["Knife"];',
  "src/items.ts": `import { LDExported } from "gdview/ldtk";
import { names } from "./names.js";
enum Mood { calm = "Calm" }
LDExported("Mood", Mood);
export const Item = LDExported("Item", names);
setInterval(() => {}, 1000);`,
};

describe("gdview types", () => {
  test("--check fails on a missing or stale file, and writes nothing", async () => {
    const folder = gameWith({ "assets/a.tscn": scene("Old") });
    await expect(types(folder, { check: true })).rejects.toThrow('gdview-assets.d.ts is missing. Run "gdview types".');
    expect(existsSync(path.join(folder, DECLARATION))).toBe(false);
    await types(folder);
    writeFiles(folder, { [DECLARATION]: read(folder).replaceAll("\n", "\r\n") });
    await types(folder, { check: true });
    writeFiles(folder, { "assets/a.tscn": scene("New") });
    await expect(types(folder, { check: true })).rejects.toThrow("gdview-assets.d.ts is stale");
    expect(read(folder)).toContain('"Old"');
  });

  test("leaves a current file untouched, and one that it did not write", async () => {
    const folder = gameWith();
    await types(folder);
    const { ino, mtimeMs } = statSync(path.join(folder, DECLARATION));
    await types(folder);
    expect(statSync(path.join(folder, DECLARATION))).toMatchObject({ ino, mtimeMs });
    expect(existsSync(path.join(folder, "LDExported.json"))).toBe(false);
    writeFiles(folder, { [DECLARATION]: "// mine" });
    await expect(types(folder)).rejects.toThrow("was not written by gdview");
    expect(read(folder)).toBe("// mine");
  });

  test("fails on a broken asset, names it, and types the others", async () => {
    const folder = gameWith({ "assets/a.tscn": scene("Fine"), "assets/b.ldtk": "{" });
    await expect(types(folder)).rejects.toThrow("The types are incomplete");
    expect(warnings).toEqual([expect.stringContaining("res://b.ldtk")]);
    expect(read(folder)).toContain('"Fine"');
    await expect(types(folder, { check: true })).rejects.toThrow("The types are incomplete");
  });

  test("takes the assets folder from a Vite configuration, and a Godot project as its own", async () => {
    const plugin = path.resolve(import.meta.dirname, "../../../src/tooling/vite/index.ts");
    const config = `import { gdview } from ${JSON.stringify(plugin)};\nexport default { plugins: gdview({ assets: "art" }) };`;
    const game = gameWith({ "art/a.png": "", "vite.config.mjs": config });
    await types(game);
    expect(read(game)).toContain('"res://a.png"');

    const project = tempFolder(GODOT_PROJECT);
    await types(project);
    await types(project, { check: true });
    expect(read(project)).toContain('"res://ui/menu.tscn"');
  });

  test("writes and checks LDExported.json, without running the rest of the game", async () => {
    const folder = gameWith({ ...ENUMS, "src/items.test.ts": `${ENUMS["src/items.ts"]}\nthrow 1;` });
    await types(folder);
    expect(enumsOf(folder)).toEqual({ Item: ["Knife"], Mood: ["Calm"] });
    writeFiles(folder, { "LDExported.json": JSON.stringify(enumsOf(folder)) });
    await types(folder, { check: true });
    writeFiles(folder, { "src/names.ts": 'export const names = ["Boots"];' });
    await expect(types(folder, { check: true })).rejects.toThrow("LDExported.json is stale");

    writeFiles(folder, { "src/names.ts": "export const names = [document.title];" });
    await expect(types(folder)).rejects.toThrow("incomplete");
    expect(warnings).toEqual([
      expect.stringMatching(/enums of src.items\.ts could not be read: document is not defined/),
    ]);
    expect(enumsOf(folder).Item).toEqual(["Knife"]);
  });
});

test("dev writes the types, follows assets and enums, and only warns of a broken file", async () => {
  const folder = gameWith({ ...ENUMS, "assets/a.tscn": scene("First"), "assets/b.png": "" });
  const { url, close } = await serveGame(folder, { watch: true });
  const soon = (check) => vi.waitFor(check, { timeout: 60_000 });
  await soon(() => expect(enumsOf(folder).Item).toEqual(["Knife"]));
  expect(read(folder)).toContain('"First"');

  writeFiles(folder, { "assets/a.tscn": "[gd_scene" });
  await soon(() => expect(warnings).toEqual([expect.stringContaining("res://a.tscn: line 1")]));
  expect((await fetch(url)).status).toBe(200);
  rmSync(path.join(folder, "assets/b.png"));
  await soon(() => expect(read(folder)).not.toContain("b.png"));
  expect(warnings).toHaveLength(1);

  writeFiles(folder, { "assets/a.tscn": scene("Second"), "src/names.ts": 'export const names = ["Boots"];' });
  await soon(() => expect([read(folder).includes('"Second"'), enumsOf(folder).Item]).toEqual([true, ["Boots"]]));
  await close();
});

test.each(["web", "godotjs"])("a build for %s writes the types", async (target) => {
  const main = MAIN.replace("window.innerWidth", "1");
  const folder = gameWith({ ...ENUMS, "main.ts": main, "assets/a.tscn": scene("Built") });
  await build(folder, { target });
  expect(read(folder)).toContain('"Built"');
  expect(enumsOf(folder).Mood).toEqual(["Calm"]);
});
