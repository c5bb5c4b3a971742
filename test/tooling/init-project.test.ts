import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { init } from "../../src/tooling/commands/init.js";
import { findProject } from "../../src/tooling/project.js";
import { tempFolder } from "../support/folders.js";

test("init gives a Godot project its tools, and no game", () => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  const folder = tempFolder({ "project.godot": "", "hero.gd": "class_name Hero\n", ".gitignore": "own" });
  init(folder);
  const read = (name) => readFileSync(path.join(folder, name), "utf8");
  expect(readdirSync(folder).filter((name) => /^(src|assets|main)/.test(name))).toEqual([]);
  expect([read(".gitignore"), read("node_modules/.gdignore")]).toEqual(["own", ""]);
  expect(JSON.parse(read("tsconfig.json")).include).toEqual(["**/*.ts"]);
  expect(read("test/game.test.ts")).toContain('renderProject(".")');
  expect(read("gdview-assets.d.ts")).toContain('"Hero": ProjectScripts["res://hero.gd"]');
});

test("a folder with a project.godot is its own res://, unless the plugin names an assets folder", () => {
  const folder = tempFolder({ "project.godot": "", "main.ts": "", "assets/a.txt": "" });
  const main = path.join(folder, "main.ts");
  expect(findProject(folder)).toEqual({ folder, main, assets: folder, isGodotProject: true });
  expect(findProject(folder, { assets: "assets" })).toMatchObject({ main, isGodotProject: false });
});
