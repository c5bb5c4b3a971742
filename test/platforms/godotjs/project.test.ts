import { readFileSync } from "node:fs";
import path from "node:path";
import { unzipSync, zipSync } from "fflate";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { buildForGodotJs } from "../../../src/tooling/godotjs/build.js";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { REPORT, TEAM_PROJECT, reportingGame } from "./fixture.js";
import { CAMEL_CASE_SETTING, binary, runGodot } from "./harness/run.js";

const editor = process.env.GODOT_EDITOR_BIN && path.resolve(process.env.GODOT_EDITOR_BIN);
const QUIT_ANYWAY = ["--quit-after", "120"];

/** No filter: the build's own files must get the data files exported. */
const EXPORT_PRESET = `[preset.0]
name="Linux"
runnable=true
platform="Linux"
export_filter="all_resources"
include_filter=""
exclude_filter=""
[preset.0.options]
binary_format/architecture="x86_64"
`;

const LEVEL = `[gd_scene format=3]
[ext_resource type="Script" path="res://level.ts" id="1"]
[node name="Level" type="Node"]
script = ExtResource("1")
[node name="Player" type="Node2D" parent="."]
position = Vector2(3, 4)
`;

const ORDINARY_SCRIPT = `import { Button, Node } from "godot";
import { Button$, state } from "gdview";
import { Node2D, Sprite2D, isAlive } from "gdview/godot";
import { fromNative, mount, toNative } from "gdview/godotjs";

export default class Level extends Node {
  lives = 3;

  _ready() {
    const player = fromNative(this.get_node("Player"), Node2D);
    const button = state(undefined);
    const text = state("Go");
    const unmount = mount(Button$("Go").text(text).ref(button).onSignal("pressed", () => (player.position = [5, 6])), this);
    const wrapper = button.value;
    const native = toNative(wrapper);
    text.value = "Went";
    native.pressed.emit();
    const seen = {
      isSameNode: native === this.get_node("Go") && native instanceof Button && fromNative(native) === wrapper,
      text: native.text,
      x: this.get_node("Player").position.x,
      lives: toNative(wrapper.getParent()).lives,
    };
    try {
      fromNative(this.get_node("Player"), Sprite2D);
    } catch (error) {
      seen.error = error.message;
    }
    unmount();
    console.log("@@" + JSON.stringify({ ...seen, isLeft: isAlive(wrapper), children: this.get_child_count() }));
    this.get_tree().quit();
  }
}
`;

const EXPORTING_GAME = `import { Color, Label$, component, defineGame, exported } from "gdview";

export default defineGame({
  root: component(() => {
    const tint = exported("tint", Color.red, { group: "Look", alpha: false });
    const topSpeed = exported("topSpeed", 200, { range: [0, 500], step: 10 });
    const mode = exported("mode", "easy", { enum: ["easy", "hard"] });
    return Label$("Shown").modulate(tint).text(() => mode.value + " " + topSpeed.value);
  }),
});
`;

const SCENE_WITH_GAME = `[gd_scene format=3]
[ext_resource type="Script" path="res://level.gd" id="1"]
[ext_resource type="PackedScene" path="res://gdview/main.tscn" id="2"]
[node name="Level" type="Node"]
script = ExtResource("1")
[node name="Game" parent="." instance=ExtResource("2")]
topSpeed = 300.0
`;

const INSPECTING_SCRIPT = `extends Node
func _ready():
	var own = $Game.get_property_list().filter(func(row): return row.usage & PROPERTY_USAGE_SCRIPT_VARIABLE)
	var properties = own.map(func(row): return [row.name, row.type, row.hint, row.hint_string, row.usage & PROPERTY_USAGE_GROUP != 0])
	var before = $Game/Shown.text
	$Game.mode = "hard"
	$Game.tint = Color.BLUE
	var tints = [$Game.tint.to_html(), $Game/Shown.modulate.to_html()]
	print("@@", JSON.stringify({"properties": properties, "texts": [before, $Game/Shown.text], "tints": tints}))
	get_tree().quit()
`;

function inMode(camelCase, project) {
  if (camelCase)
    writeFiles(project, {
      "project.godot": readFileSync(path.join(project, "project.godot"), "utf8") + CAMEL_CASE_SETTING,
    });
  return project;
}

async function builtGame(files?) {
  const out = tempFolder();
  await buildForGodotJs(reportingGame(files), { out });
  return out;
}

async function expectReport(folder, args, report) {
  const { messages, stderr, failure } = await runGodot(folder, [...QUIT_ANYWAY, ...args]);
  expect({ messages, stderr, failure }).toEqual({ messages: [report], stderr: "", failure: undefined });
}

describe.skipIf(!binary).each([false, true])("on GodotJS, with camelCase bindings %s", (camelCase) => {
  test("a built project runs, with its npm package, assets and settings", async () => {
    const project = inMode(camelCase, await builtGame());
    await expectReport(project, ["--path", project], REPORT);
  });

  test("the root's exported values are the script's properties, which a scene and GDScript set", async () => {
    const project = inMode(
      camelCase,
      tempFolder({ "project.godot": TEAM_PROJECT, "level.tscn": SCENE_WITH_GAME, "level.gd": INSPECTING_SCRIPT }),
    );
    await buildForGodotJs(tempFolder({ "main.ts": EXPORTING_GAME }), { out: project, library: false });
    await expectReport(project, ["--path", project], {
      properties: [
        ["topSpeed", 3, 1, "0,500,10", false],
        ["mode", 4, 2, "easy,hard", false],
        ["Look", 0, 0, "", true],
        ["tint", 20, 21, "", false],
      ],
      texts: ["easy 300", "hard 300"],
      tints: ["0000ffff", "0000ffff"],
    });
  });

  test("an ordinary script mounts a view, and passes nodes in and out", async () => {
    const source = camelCase
      ? ORDINARY_SCRIPT.replace(/(?<=\w)_(\w)/g, (_, letter) => letter.toUpperCase())
      : ORDINARY_SCRIPT;
    const compiled = ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
    const project = inMode(
      camelCase,
      tempFolder({
        "project.godot": TEAM_PROJECT,
        "level.tscn": LEVEL,
        ".godot/GodotJS/level.js": compiled,
        "node_modules/gdview/index.js": "export const installedForItsTypes = true;",
      }),
    );
    await buildForGodotJs(project, {});
    const error = expect.stringMatching(/^fromNative: expected Sprite2D, got .*Node2D/);
    await expectReport(project, ["--path", project], {
      isSameNode: true,
      text: "Went",
      x: 5,
      lives: 3,
      error,
      isLeft: false,
      children: 1,
    });
  });
});

test.skipIf(!binary || !editor)(
  "a game that the editor exports runs, with its data files",
  async () => {
    const project = writeFiles(await builtGame(), { "export_presets.cfg": EXPORT_PRESET });
    const { failure, stderr } = await runGodot(project, ["--export-pack", "Linux", "game.zip"], editor);
    expect(failure).toBeUndefined();
    const files = unzipSync(readFileSync(path.join(project, "game.zip")));
    // Godot's own editor exports all but the JavaScript, which in GodotJS's editor a plugin adds.
    if (stderr.includes("No loader found for resource: res://gdview/main.ts")) {
      for (const name of ["gdview/bundle.js", ".godot/GodotJS/gdview/main.js"])
        files[name] = readFileSync(path.join(project, name));
    }
    await expectReport(tempFolder({ "game.zip": zipSync(files) }), ["--main-pack", "game.zip"], REPORT);
  },
  600_000,
);
