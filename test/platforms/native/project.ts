// A Godot project whose scripts are TypeScript, and ways to run Godot and gdview's built command on one.
import { execFile } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { repository, runGodot } from "../godotjs/harness/run.js";
import { godot } from "./harness/run.js";

export const cli = path.join(repository, "dist/tooling/cli.js");
export const templates = process.env.GDVIEW_GODOT_TEMPLATES;

export const gdview = (...args) => promisify(execFile)(process.execPath, [cli, ...args]);

export const PLAYER = `import { customSignal, exported } from "gdview";
import { CharacterBody2D, Node2D } from "gdview/godot";
import { assertAmount } from "./rules/damage.js";

export default class Player extends CharacterBody2D {
  readonly maxSpeed = exported(200, { range: [0, 500], step: 10 });
  readonly title = exported("Knight");
  readonly target = exported(Node2D);
  readonly healthChanged = customSignal<[health: number]>(this, "healthChanged");
  health = 10;

  override _ready(): void {
    console.log("Player is ready");
  }

  takeDamage(amount: number): void {
    assertAmount(amount);
    this.healthChanged.emit((this.health -= amount));
  }
}
`;

export const HEARTS = `import { ColorRect$, HBoxContainer$, ForEach, Label$, VBoxContainer$, component, exported } from "gdview";

export const tool = true;

export default component(() => {
  const count = exported("count", 3, { range: [0, 10], step: 1 });
  return VBoxContainer$(
    "Built",
    Label$("Caption").text(() => \`\${count.value} hearts\`),
    HBoxContainer$(ForEach(() => Array.from({ length: count.value }, (_, id) => ({ id })), () => ColorRect$().color("crimson").customMinimumSize([40, 40]))),
  );
});
`;

const DAMAGE = `interface Unused {
  readonly lines: "that the build drops";
}

export function assertAmount(amount: number): void {
  if (amount < 0) throw new RangeError("Damage cannot heal.");
}
`;

const LEVEL = `[gd_scene format=3]

[ext_resource type="Script" path="res://player.ts" id="1"]
[ext_resource type="Script" path="res://hearts.ts" id="2"]
[ext_resource type="Script" path="res://level.gd" id="3"]

[node name="Level" type="Node2D"]
script = ExtResource("3")

[node name="Player" type="CharacterBody2D" parent="." node_paths=PackedStringArray("target")]
script = ExtResource("1")
max_speed = 350
target = NodePath("../Hearts")

[node name="Hearts" type="Node2D" parent="."]
position = Vector2(60, 60)
script = ExtResource("2")
count = 5

[connection signal="health_changed" from="Player" to="." method="_on_health_changed"]
`;

const LEVEL_SCRIPT = `extends Node2D
var heard := []
func _on_health_changed(health): heard.append(health)
func _ready():
	$Player.take_damage(3)
	await get_tree().process_frame
	var report := { "speed": $Player.max_speed, "target": $Player.target.name, "heard": heard }
	report.caption = $Hearts/Built/Caption.text
	report.script = $Player.get_script().resource_path
	print("@@", JSON.stringify(report))
	get_tree().quit()
`;

export const LEVEL_REPORT = {
  speed: 350,
  target: "Hearts",
  heard: [7],
  caption: "5 hearts",
  script: "res://player.ts",
};

export const projectText = (rest = "") =>
  `config_version=5\n\n[application]\n\nconfig/name="Castle"\nrun/main_scene="res://level.tscn"\n\n[rendering]\n\nrenderer/rendering_method="gl_compatibility"\n${rest}`;

/** With the addon installed by the real command. */
export async function castle(files = {}) {
  const folder = tempFolder({
    "project.godot": projectText(),
    "player.ts": PLAYER,
    "hearts.ts": HEARTS,
    "rules/damage.ts": DAMAGE,
    "level.tscn": LEVEL,
    "level.gd": LEVEL_SCRIPT,
    ...files,
  });
  await gdview("addon", folder);
  return folder;
}

export const play = (folder, ...args) => runGodot(folder, ["--path", folder, ...args], godot);

/** Exports a project with the editor and a real template, to a folder of its own, and returns the game's program. */
export async function exportProject(folder, kind = "release") {
  writeFiles(folder, {
    "export_presets.cfg": `[preset.0]
name="Linux"
platform="Linux"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""
[preset.0.options]
custom_template/${kind}="${templates}/godot-template-${kind}"
binary_format/architecture="x86_64"
texture_format/s3tc_bptc=true
`,
  });
  const program = path.join(tempFolder(), "game.x86_64");
  mkdirSync(path.dirname(program), { recursive: true });
  const { stderr, failure } = await play(folder, `--export-${kind}`, "Linux", program);
  return { program, stderr, failure };
}

/** Debian's release template prints this for each control that leaves a container, in any project. */
const TEMPLATE_FAULT = /^ERROR: Attempt to disconnect a nonexistent connection .* callable: ''\.\n.*\n/gm;

export async function playExport(program, ...args) {
  const launcher = process.env.GDVIEW_GODOT_LAUNCHER;
  const run = await runGodot(path.dirname(program), args, launcher ? [launcher, program] : program);
  return { ...run, stderr: run.stderr.replace(TEMPLATE_FAULT, "") };
}
