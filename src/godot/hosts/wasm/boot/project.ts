import { quote, settingText } from "../../../setting-text.js";

/** Project settings by their full names, such as `"display/window/size/viewport_width"`. */
export type ProjectSettingValues = Readonly<Record<string, unknown>>;

const BOOT_SCENE = ".godot/boot.tscn";
const BOOT_SCRIPT = ".godot/boot.gd";

/** The text of a `project.godot`. With no sections and every name quoted, no name or value can break out of its line. */
export function projectText(settings: ProjectSettingValues): string {
  const lines = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${quote(name)}=${settingText(name, value)}\n`);
  return `config_version=5\n${lines.join("")}`;
}

/** The files of a project whose main scene hands the engine to JavaScript, then frees itself. */
export function bootProject(settings: ProjectSettingValues): Record<string, string> {
  return {
    "project.godot": projectText({ ...settings, "application/run/main_scene": `res://${BOOT_SCENE}` }),
    ".godot/global_script_class_cache.cfg": "list=[]\n",
    [BOOT_SCENE]: `[gd_scene format=3]
[ext_resource type="Script" path="res://${BOOT_SCRIPT}" id="1"]
[node name="Boot" type="Node"]
script = ExtResource("1")
`,
    [BOOT_SCRIPT]: `extends Node
func _ready():
	GDExtensionManager.call("load_extension_from_function", "libgodot://gdview", int(OS.get_cmdline_user_args()[0]))
	queue_free()
`,
  };
}
