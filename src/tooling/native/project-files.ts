// What the addon adds to the files that the editor keeps.
import { withSettings } from "../godotjs/project-file.js";
import { textAt, update } from "../godotjs/write-project.js";
import { ADDON, EXTENSION } from "./libraries.js";
import { PLUGIN } from "./runtime.js";

export const LICENCES = `${ADDON}/LICENSE-libraries.md`;

const HOOK_CLASS = `{
"base": &"ResourceFormatLoader",
"class": &"GdviewHook",
"icon": "",
"is_abstract": false,
"is_tool": true,
"language": &"GDScript",
"path": "res://${ADDON}/hook.gd"
}`;

/** The text of a `project.godot` with the addon's plugin among those that are enabled. */
export function withPlugin(text: string): string {
  const section = /^\[editor_plugins\][^]*?(?=^\[|$(?![^]))/m.exec(text)?.[0] ?? "";
  const enabled = /^enabled\s*=\s*\w*[([]((?:"(?:[^"\\]|\\.)*"|[^")\]])*)/m.exec(section)?.[1].trim() ?? "";
  const ours = `"res://${PLUGIN}"`;
  if (enabled.includes(ours)) return text;
  const plugins = [enabled.replace(/,$/, ""), ours].filter(Boolean).join(", ");
  return withSettings(text, { "editor_plugins/enabled": `PackedStringArray(${plugins})` });
}

/** Adds the addon to the lists that the editor keeps, so that the project runs before the editor has seen it. */
export function seedCache(folder: string, classesIfNone = "list=[]\n"): void {
  const [extensionList, classList] = [".godot/extension_list.cfg", ".godot/global_script_class_cache.cfg"];
  const extensions = (textAt(folder, extensionList) ?? "").split(/\r?\n/).filter(Boolean);
  update(folder, extensionList, `${[...new Set([...extensions, `res://${EXTENSION}`])].join("\n")}\n`);
  const classes = textAt(folder, classList) ?? classesIfNone;
  if (!classes.includes('"GdviewHook"'))
    update(
      folder,
      classList,
      classes.replace(/\[(?=[{\]])(?=(\{?))/, (_, next) => `[${HOOK_CLASS}${next && ", "}`),
    );
}
