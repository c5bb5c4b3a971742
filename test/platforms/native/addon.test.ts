import { readFileSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../../support/folders.js";
import { godot } from "./harness/run.js";
import { LEVEL_REPORT, castle, exportProject, play, playExport, templates } from "./project.js";

const TRIALS = `import { prefs, readText } from "gdview";
import { Node, ResourceLoader } from "gdview/godot";
import { shout } from "shout";
import Player from "./player.js";

export default class Trials extends Node {
  report(): object {
    const player = new Player();
    const hasFileScript = player.getScript() === ResourceLoader.load("res://player.ts");
    player.free();
    const data = ["story.yarn", "notes.dat", "art/gem.svg"].map((name) => readText(name).length);
    return { word: shout("hi"), hasFileScript, data };
  }

  override _exitTree(): void {
    prefs("quitCleanly", false).value = true;
  }

  loadInThread(): unknown {
    ResourceLoader.loadThreadedRequest("res://sword.tres");
    return ResourceLoader.loadThreadedGet("res://sword.tres")?.get("damage");
  }

  reload(): unknown[] {
    return [0, 1].map(() => ResourceLoader.load("res://sword.tres")?.get("damage"));
  }
}
`;

const scene = (script) =>
  `[gd_scene format=3]\n[ext_resource type="Script" path="res://${script}" id="1"]\n[node name="Root" type="Node"]\nscript = ExtResource("1")\n`;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';

const FILES = {
  "node_modules/shout/package.json": '{ "name": "shout", "version": "1.0.0", "license": "MIT", "main": "index.js" }',
  "node_modules/shout/index.js": "exports.shout = (text) => text.toUpperCase();",
  "trials.ts": TRIALS,
  "src/main.ts": `import { Node$, defineGame } from "gdview";
const tell = (node) => console.log("@@" + JSON.stringify(node.getTree().currentScene.isNodeReady() && node.getPath()));
export default defineGame({ root: Node$("Hud").onReady(tell) });
`,
  "weapon.ts": `import { exported } from "gdview";\nimport { Resource } from "gdview/godot";
export default class Weapon extends Resource {\n  readonly damage = exported(1);\n}\n`,
  "broken.ts": `import { Node } from "gdview/godot";\nJSON.parse("{");\nexport default class Broken extends Node {}\n`,
  "sword.tres": `[gd_resource type="Resource" format=3]\n[ext_resource type="Script" path="res://weapon.ts" id="1"]
[resource]\nscript = ExtResource("1")\ndamage = 12\n`,
  "story.yarn": "12345",
  "notes.dat": "123",
  "secret.env": "password",
  "art/gem.svg": SVG,
  "trials.gd": `extends Node
func _ready():
	var trials := Node.new()
	trials.set_script(load("res://trials.ts"))
	get_tree().root.add_child.call_deferred(trials)
	print("@@", JSON.stringify([trials.load_in_thread(), trials.reload(), trials.report(), FileAccess.file_exists("res://secret.env")]))
	get_tree().change_scene_to_file.call_deferred("res://level.tscn")
`,
  "trials.tscn": scene("trials.gd"),
  "faults.gd": `extends Node
func _ready():
	var player := CharacterBody2D.new()
	player.set_script(load("res://player.ts"))
	player.take_damage(-1)
	player.free()
	for path in ["res://broken.ts", "res://rules/damage.ts", "res://late.ts"]:
		var node := Node.new()
		add_child(node)
		node.set_script(load(path))
	print("@@", '"survived"')
	get_tree().quit()
`,
  "faults.tscn": scene("faults.gd"),
};

const trialsReport = (hasSecret) => [
  12,
  [12, 12],
  { word: "HI", hasFileScript: true, data: [5, 3, SVG.length] },
  hasSecret,
];

describe.skipIf(!godot)("a Godot project with the addon", async () => {
  const folder = godot && (await castle(FILES));

  test("runs before the editor has seen it, with its scripts' values, signals and methods, and exits cleanly", async () => {
    const { messages, stderr, failure } = await play(folder, "res://trials.tscn");
    expect({ messages, stderr, failure }).toEqual({
      messages: [trialsReport(true), "/root/Hud", LEVEL_REPORT],
      stderr: "",
    });
    expect(readFileSync(path.join(folder, ".user/godot/app_userdata/Castle/prefs.json"), "utf8")).toContain(
      "quitCleanly",
    );
  });

  test("errors name the TypeScript file and line, and the game goes on", async () => {
    writeFiles(folder, { "late.ts": FILES["weapon.ts"] });
    const { messages, stderr } = await play(folder, "res://faults.tscn");
    expect(messages).toContain("survived");
    expect(stderr).toMatch(
      /Damage cannot heal\.\n +from takeDamage \(res:\/\/player\.ts:17\)\n +at: assertAmount \(res:\/\/rules\/damage\.ts:6\)/,
    );
    expect(stderr).toMatch(/The script res:\/\/broken\.ts did not load.*\n.*\(res:\/\/broken\.ts:2\)/);
    expect(stderr).toContain("rules/damage.ts must export a component, or a class");
    expect(stderr).toContain('late.ts did not load: it has not been built. Run "npx gdview addon"');
  });

  test.skipIf(!templates)(
    "an export holds what the game reads and no more, and says so if its library is lost",
    async () => {
      const project = readFileSync(path.join(folder, "project.godot"), "utf8");
      writeFiles(folder, { "project.godot": project.replace("level.tscn", "trials.tscn") });
      const { program, stderr } = await exportProject(folder);
      expect(stderr).not.toContain("ERROR");
      expect(await playExport(program)).toEqual({
        messages: [trialsReport(false), "/root/Hud", LEVEL_REPORT],
        stderr: "",
      });

      const beside = path.dirname(program);
      rmSync(
        path.join(
          beside,
          readdirSync(beside).find((name) => name.endsWith(".so")),
        ),
      );
      expect((await playExport(program, "--quit-after", "2")).stderr).toContain("needs the library beside its program");
    },
  );

  test("a library or a runtime that is missing, or of another version, names the remedy", async () => {
    const addon = path.join(folder, "addons/gdview");
    const complaint = async () => (await play(folder, "--quit-after", "2")).stderr;
    const runtime = readFileSync(path.join(addon, "runtime.js"), "utf8");
    writeFiles(addon, {
      "runtime.js": runtime.replace(/BRIDGE_VERSION = \d+|(?<=gdviewBridge\.version === )\d+/g, (text) => `${text}0`),
    });
    expect(await complaint()).toMatch(/different versions of gdview.*npx gdview addon/);
    rmSync(path.join(addon, "runtime.js"));
    expect(await complaint()).toMatch(/runtime\.js is missing.*npx gdview addon/);
    rmSync(path.join(addon, "lib"), { recursive: true });
    expect(await complaint()).toMatch(/library did not load.*npx gdview addon/);
  });
});
