import type { WrittenSetting } from "../../../../common/project-plan.js";
import { quote, settingText } from "../../../setting-text.js";
import type { EngineLink } from "./link.js";

/** Project settings by their full names, such as `"display/window/size/viewport_width"`. */
export type ProjectSettingValues = Readonly<Record<string, unknown>>;

/** A Godot project, whose autoloads and main scene the engine starts by itself. */
export interface OwnProject {
  /** What it needs under `res://` beside its own files. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  /** The entries of the list of global classes. */
  readonly globalClasses: readonly string[];
  /** Called when the scene tree exists but has not started, before the first autoload is made. */
  onLink(link: EngineLink): void;
}

const MAIN_SCENE = "application/run/main_scene";
const BOOT_SCENE = ".godot/boot.tscn";
const BOOT_SCRIPT = ".godot/boot.gd";
const LINK_SCRIPT = ".godot/link.gd";

const isWritten = (value: unknown): value is WrittenSetting => typeof Object(value).written === "string";

/** The text of a `project.godot`. With no sections and every name quoted, no name or value can break out of its line. */
export function projectText(settings: ProjectSettingValues): string {
  const lines = Object.entries(settings)
    .filter(([name, value]) => value !== undefined && name !== "config_version")
    .map(([name, value]) => `${quote(name)}=${isWritten(value) ? value.written : settingText(name, value)}\n`);
  return `config_version=5\n${lines.join("")}`;
}

/** Just before the autoloads, the engine makes one of each global class that is a loader. This one loads nothing. */
const LINK_CLASS = JSON.stringify({
  class: "GdviewLink",
  base: "ResourceFormatLoader",
  path: `res://${LINK_SCRIPT}`,
  language: "GDScript",
  icon: "",
  is_tool: false,
  is_abstract: false,
});

/**
 * The files that make the engine call the function at `entry`, and so hand itself to JavaScript. The engine needs a main
 * scene, so where there is none it gets one that frees itself.
 */
export function bootFiles(settings: ProjectSettingValues, entry: number, project?: OwnProject): OwnProject["files"] {
  const link = `GDExtensionManager.call("load_extension_from_function", "libgodot://gdview", ${entry})`;
  const classes = project ? [LINK_CLASS, ...project.globalClasses] : [];
  return {
    ...project?.files,
    "project.godot": projectText({
      ...settings,
      [MAIN_SCENE]: (project && settings[MAIN_SCENE]) || `res://${BOOT_SCENE}`,
    }),
    ".godot/global_script_class_cache.cfg": `list=[${classes.join(",\n")}]\n`,
    [BOOT_SCENE]: `[gd_scene format=3]
[ext_resource type="Script" path="res://${BOOT_SCRIPT}" id="1"]
[node name="Boot" type="Node"]
script = ExtResource("1")
`,
    [BOOT_SCRIPT]: `extends Node\nfunc _ready():\n\t${project ? "pass" : link}\n\tqueue_free()\n`,
    ...(project && { [LINK_SCRIPT]: `extends ResourceFormatLoader\nfunc _init():\n\t${link}\n` }),
  };
}
