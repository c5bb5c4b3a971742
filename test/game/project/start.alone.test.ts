import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { Button$, Label$, Node2D$, VBoxContainer$, animated, load, prefs, readBytes, sleep, state } from "gdview";
import {
  AudioServer,
  Engine,
  Label,
  Node,
  Node2D,
  PackedScene,
  ProjectSettings,
  ResourceSaver,
  ResourceUID,
  ThemeDB,
  Vector2i,
  isAlive,
} from "gdview/godot";
import { render, renderProject } from "gdview/testing";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { solidPng, tempFolder } from "../../support/folders.js";
import { external, sceneText } from "../../support/scenes.js";

const FONT = readFileSync(path.join(import.meta.dirname, "../../godot/assets/fixtures/block.ttf"));
const names = (node) => node.getChildren().map((child) => child.name);
const warnings = vi.spyOn(console, "warn").mockImplementation(() => {});

const GAME = {
  "project.godot": `config_version=5
[application]
config/name="Keep"
run/main_scene="uid://bmain"
run/max_fps=5
[autoload]
Log="*uid://blog"
Band="*res://band.tscn"
[display]
window/size/viewport_width=320
window/size/viewport_height=200
window/stretch/mode="viewport"
mouse_cursor/custom_image="res://icon.png"
[global_group]
foes="Things that bite"
[gui]
theme/custom="res://look.tres"
theme/custom_font="res://block.ttf"
[input]
ui_left={
"deadzone": 0.5,
"events": [Object(InputEventKey,"keycode":65,"script":null)]
}
[My Plugin]
level=1
`,
  "override.cfg": "[My Plugin]\nlevel=2\n[physics]\ncommon/physics_ticks_per_second=120\n",
  "icon.png": solidPng(2, 2),
  "block.ttf": FONT,
  "look.tres": `[gd_resource type="Theme" format=3]
[ext_resource type="Texture2D" path="res://icon.png" id="1"]
[resource]
Label/font_sizes/font_size = 31
Button/icons/icon = ExtResource("1")
`,
  "default_bus_layout.tres": `[gd_resource type="AudioBusLayout" format=3]\n[resource]\nbus/1/name = &"Effects"\nbus/1/send = &"Master"\n`,
  "log.gd": `extends Node
var lines := []
var lefts := 0
func _ready():
	lines.append("log sees " + get_tree().current_scene.name)
func _input(event):
	lefts += int(event.is_action_pressed("ui_left"))
`,
  "log.gd.uid": "uid://blog\n",
  "band.tscn": sceneText('name="Whatever" type="Node"', 'name="Drums" type="Timer" parent="."'),
  "actor.gd": "@abstract class_name Actor extends Node2D\nfunc kind():\n\treturn 'actor'\n",
  "deep/between.gd": "extends Actor\n",
  "deep/bat.gd": 'class_name Bat\nextends "between.gd"\n',
  "main.gd": `extends Node2D
func _ready():
	var bat: Actor = Bat.new()
	bat.name = "Bat"
	add_child(bat)
	Log.lines.append("main has an %s and %s" % [bat.kind(), InputMap.has_action("dash")])
`,
  "main.tscn": sceneText(
    '[gd_scene format=3 uid="uid://bmain"]',
    external(1, "res://main.gd"),
    external(2, "res://gone.scn", 'uid="uid://bpacked"'),
    external(3, "res://tree.blend"),
    '[ext_resource type="Script" path="res://Foe.cs" id="4"]',
    'name="Main" type="Node2D" | script = ExtResource("1")',
    'name="Title" type="Label" parent="."',
    'name="Room" parent="." instance=ExtResource("2")',
    'name="Tree" parent="." instance=ExtResource("3")',
    'name="Foe" type="Node2D" parent="." groups=["foes"] | script = ExtResource("4")',
  ),
  "tree.blend": "BLENDER",
  "Foe.cs": "using Godot;",
  "src/main.ts": `import { Action, Actions, Key, Label$, defineGame, projectAutoload } from "gdview";
export default defineGame({
  aspect: "expand",
  actions: Actions(Action("dash", Key("x"))),
  root: () => Label$().name("Hud").text(projectAutoload("Log").node.lines.join(", ")),
});
`,
};

const SMALL = {
  "project.godot": '[application]\nrun/main_scene="res://a.tscn"\n[physics]\n2d/default_gravity=5.0\n',
  "a.tscn": sceneText('name="A" type="Node"'),
  "b.tscn": sceneText(external(1, "res://quit.gd"), 'name="B" type="Node" | script = ExtResource("1")'),
  "quit.gd": "extends Node\nfunc _input(_event):\n\tget_tree().quit(3)\n",
  "default_bus_layout.tres": GAME["default_bus_layout.tres"],
};

/** Uses what the library keeps of an engine: per-frame calls, input, waits, animations and classes. */
async function useTheLibrary() {
  class Counter extends Node {
    frames = 0;
    _process() {
      this.frames++;
    }
  }
  const [ticks, slept, goal] = [state(0), state(false), state(0)];
  const eased = animated(goal, { duration: 0.05 });
  const app = await render(() =>
    VBoxContainer$(
      Node2D$().onProcess(() => ticks.value++),
      Label$().text(() => `${eased.value}`),
      Button$()
        .text("Go")
        .onSignal("pressed", async () => ((goal.value = 1), await sleep(0.05), (slept.value = true))),
    ),
  );
  const counter = new Counter();
  app.root.addChild(counter);
  await app.click(app.findByText("Go"));
  await app.frames(6);
  expect([ticks.value > 6, slept.value, eased.value, counter.frames > 6]).toEqual([true, true, 1, true]);
  // These are left running when the engine goes.
  goal.value = 2;
  void sleep(100);
  return app;
}

/** A scene as the editor saves a `.scn`: compressed, with an id. */
function binaryScene() {
  const [root, scene] = [new Node2D(), new PackedScene()];
  root.position = [7, 0];
  scene.pack(root);
  root.free();
  ResourceSaver.save(scene, "res://room.scn", "compress");
  ResourceSaver.setUid("res://room.scn", ResourceUID.textToId("uid://bpacked"));
  return readBytes("res://room.scn");
}

const snapshot = (folder) => readdirSync(folder, { recursive: true }).sort();

describe("a project", () => {
  let [app, folder, before, earlierRoot] = [];
  beforeAll(async () => {
    earlierRoot = (await useTheLibrary()).root;
    prefs("volume", 10).value = 3;
    folder = tempFolder({ ...GAME, "moved/room.scn": binaryScene() });
    before = snapshot(folder);
    app = await renderProject(folder);
  });

  test("starts its autoloads, then its main scene, then the root of main.ts", () => {
    expect(names(app.root)).toEqual(["Log", "Band", "Main", "Hud"]);
    expect(app.find("Hud", Label).text).toBe("log sees Main, main has an actor and true");
    expect(app.find("Drums").getParent().name).toBe("Band");
  });

  test("has its settings, those of override.cfg, and only those that defineGame was given", () => {
    const settings = ["application/config/name", "My Plugin/level", "global_group/foes", "gui/theme/custom"];
    expect(settings.map((name) => ProjectSettings.getSetting(name))).toEqual([
      "Keep",
      2,
      "Things that bite",
      "res://look.tres",
    ]);
    expect([app.root.size, Engine.physicsTicksPerSecond]).toEqual([Vector2i(320, 200), 120]);
    const { ContentScaleMode, ContentScaleAspect } = app.root.constructor;
    expect([app.root.contentScaleMode, app.root.contentScaleAspect]).toEqual([
      ContentScaleMode.viewport,
      ContentScaleAspect.expand,
    ]);
    expect(new TextDecoder().decode(readBytes("project.godot"))).toBe(GAME["project.godot"]);
  });

  test("has its theme, font, bus layout and input map", async () => {
    const title = app.find("Title");
    expect(ThemeDB.getProjectTheme()).toBe(load("look.tres"));
    expect(title.getThemeFont("font")).toBe(load("block.ttf"));
    expect([title.getThemeFontSize("font_size"), AudioServer.getBusName(1)]).toEqual([31, "Effects"]);
    await app.key("a");
    await app.key("left");
    expect(app.find("Log").lefts).toBe(1);
  });

  test("finds a compressed binary scene by its id", () => {
    expect([app.find("Room").position.x, app.find("Room").sceneFilePath]).toEqual([7, "res://moved/room.scn"]);
  });

  test("names what cannot run, and runs the rest", () => {
    expect(names(app.find("Main"))).toEqual(["Title", "Room", "Tree", "Foe", "Bat"]);
    expect(warnings.mock.calls.map(([text]) => text)).toEqual([
      expect.stringMatching(/res:\/\/Foe\.cs: C# cannot run here.*Port it/),
      expect.stringMatching(/res:\/\/tree\.blend: .*Export it as \.glb/),
    ]);
  });

  test("runs every frame that is asked for, whatever its limit of frames a second", async () => {
    const start = Engine.getProcessFrames();
    await app.frames(30);
    expect([Engine.getProcessFrames() - start, Engine.maxFps]).toEqual([30, 5]);
  });

  test("has an engine of its own, and writes nothing into its folder", () => {
    expect([isAlive(earlierRoot), prefs("volume", 10).value]).toEqual([false, 10]);
    expect(snapshot(folder)).toEqual(before);
  });
});

test("another project has nothing of the last, starts with any scene, and may quit", async () => {
  const app = await renderProject(tempFolder(SMALL), { scene: "b.tscn", size: [100, 80] });
  expect([names(app.root), app.root.size.x, ThemeDB.getProjectTheme()]).toEqual([["B"], 100, null]);
  expect(["physics/2d/default_gravity", "My Plugin/level"].map((name) => ProjectSettings.getSetting(name))).toEqual([
    5,
    null,
  ]);
  expect([AudioServer.getBusName(1), app.exitCode]).toEqual(["Effects", undefined]);
  await app.key("q", true);
  await app.frames(2);
  expect(app.exitCode).toBe(3);
});

test("what is wrong with a project is said", async () => {
  await expect(renderProject(tempFolder())).rejects.toThrow("has no project.godot");
  await expect(renderProject(7)).rejects.toThrow("takes the folder of a Godot project, not 7");
  await expect(renderProject(tempFolder(SMALL), { scene: "res://aa.tscn" })).rejects.toThrow(
    'Did you mean "res://a.tscn"?',
  );
  const lost = tempFolder({ "project.godot": '[application]\nrun/main_scene="uid://bgone"\n' });
  await expect(renderProject(lost)).rejects.toThrow("The main scene, uid://bgone, is no file of the project");
});

test("views render as before once a project has run", async () => {
  await useTheLibrary();
  expect(ProjectSettings.getSetting("physics/2d/default_gravity")).toBe(980);
});
