import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../../src/tooling/commands/build.js";
import { buildForGodotJs } from "../../../src/tooling/godotjs/build.js";
import { exportHelpers } from "../../../src/tooling/godotjs/data-files.js";
import { sharedSectionsOf, withSettings } from "../../../src/tooling/godotjs/project-file.js";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { ALL_PARTS, ASSETS, MAIN, RUNNERS, SHOP, partsIn } from "../../tooling/dialog/game.js";
import { TEAM_PROJECT, reportingGame } from "./fixture.js";

const read = (folder, name) => readFileSync(path.join(folder, name), "utf8");
const gameWith = (line) =>
  tempFolder({
    "main.ts": `${line}\nimport { defineGame } from "gdview";\nexport default defineGame({ root: null });`,
  });

describe("gdview build --target godotjs", () => {
  test("writes a project whose one bundle requires only GodotJS's modules, and keeps the editor's changes", async () => {
    const game = reportingGame();
    const out = path.join(game, "dist/godot");
    await build(game, { target: "godotjs" });
    const required = [...read(out, "gdview/bundle.js").matchAll(/\brequire\("(.*?)"\)/g)].map((match) => match[1]);
    expect(required.sort()).toEqual(["godot", "godot-jsb"]);
    expect(read(out, "gdview/LICENSE-libraries.md")).toContain("shout");
    expect(read(out, "project.godot")).toContain(
      '[application]\n\nconfig/name="The \\"Hero\\""\nrun/main_scene="res://gdview/main.tscn"\n',
    );

    writeFiles(out, { "project.godot": `${read(out, "project.godot")}\n[audio]\n\ndriver/mix_rate=48000\n` });
    writeFiles(game, { "main.ts": read(game, "main.ts").replace("[320, 180]", "[640, 180]") });
    await build(game, { target: "godotjs" });
    expect(read(out, "project.godot")).toMatch(/viewport_width=640\n[^]*mix_rate=48000/);
  });

  test("in an existing project it touches only its own files, and removes those that it no longer has", async () => {
    const team = tempFolder({ "project.godot": TEAM_PROJECT, "art/theirs.png": "theirs" });
    await buildForGodotJs(reportingGame(), { out: team });
    expect(read(team, ".godot/GodotJS/node_modules/gdview.js")).toContain("res://gdview/bundle.js");
    await buildForGodotJs(gameWith(""), { out: team, library: false });
    expect(read(team, "project.godot")).toBe(TEAM_PROJECT);
    expect(readdirSync(team).sort()).toEqual([".gdview-build.json", ".godot", "art", "gdview", "project.godot"]);
    expect(readdirSync(path.join(team, "art"))).toEqual(["theirs.png"]);
  });

  test("writes nothing where an asset would replace one of the project's", async () => {
    const team = tempFolder({ "project.godot": TEAM_PROJECT, "art/hero.png": "theirs" });
    await expect(buildForGodotJs(reportingGame(), { out: team, library: false })).rejects.toThrow(
      /would overwrite .*hero\.png/,
    );
    expect([read(team, "art/hero.png"), existsSync(path.join(team, "gdview"))]).toEqual(["theirs", false]);
  });

  test("compiles Yarn and ink and ships no compiler, unless the project's own scripts may need one", async () => {
    const [game, out] = [tempFolder({ ...ASSETS, "main.ts": MAIN }), tempFolder()];
    await buildForGodotJs(game, { out });
    expect(partsIn(read(out, "gdview/bundle.js"))).toEqual(RUNNERS);
    expect(JSON.parse(read(out, "talk/shop.yarn"))).toHaveProperty("format");
    expect(JSON.parse(read(out, "ink/main.ink"))).toHaveProperty("inkVersion");

    await buildForGodotJs(game, { out, library: true });
    expect([partsIn(read(out, "gdview/bundle.js")), read(out, "talk/shop.yarn")]).toEqual([ALL_PARTS, SHOP]);
  });

  test.each([
    ["new TextDecoder();", "TextDecoder is not defined. GodotJS has none of the globals of Node or of a browser."],
    ['import { readFileSync } from "node:fs"; readFileSync("a");', 'imports "node:fs", a module of Node'],
  ])("refuses %s", async (line, message) => {
    await expect(buildForGodotJs(gameWith(line), {})).rejects.toThrow(message);
  });

  test("refuses an unknown target, and options of the other target", async () => {
    await expect(build(".", { target: "ios" })).rejects.toThrow('--target must be web, godot or godotjs, not "ios".');
    await expect(build(".", { target: "godotjs", zip: true })).rejects.toThrow("--zip does not apply");
  });
});

describe("project.godot", () => {
  test("a setting replaces its own line, past comments, CRLF and strings that look like sections", () => {
    const lines = [
      '; a "comment',
      "[application]",
      'config/description="x',
      "[display]",
      'config/name=y"',
      'config/name="a',
      'b"',
      "",
      "[display]",
      "a=1",
      "",
    ];
    const changed = withSettings(lines.join("\r\n"), { "application/config/name": '"New"', "display/b": "2" });
    expect(changed).toBe([...lines.slice(0, 5), 'config/name="New"', "", "[display]", "a=1", "b=2", ""].join("\r\n"));
  });

  test("the input actions and autoloads of one among the assets are carried over", () => {
    const input = '[input]\n\njump={\n"events": []\n}\n';
    expect(sharedSectionsOf(`[autoload]\nA="b"\n\n${input}\n[physics]\n`)).toBe(`\n[autoload]\nA="b"\n\n${input}`);
  });
});

test("the editor is told to keep every asset as it is, but for those that a scene uses", () => {
  const assets = {
    "a.png": "",
    "b.png": "",
    "c.ldtk": "",
    "d.json": "",
    "level.tscn": '[ext_resource path="res://b.png"]',
  };
  const helpers = exportHelpers(new Map(Object.entries(assets).map(([name, text]) => [name, Buffer.from(text)])));
  expect([...helpers.keys()]).toEqual(["a.png.import", "c.ldtk.import", "gdview/data_files.gd"]);
});
