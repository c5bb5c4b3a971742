// Godot's editor exports only what it takes for a resource, and of an imported file only the result. These files make it
// export a game's assets as they are, with no change to the project's settings or export presets.
import { extensionOf } from "../../common/paths.js";
import { PROJECT_FILE } from "./write-project.js";

/** What Godot loads and exports with no import. */
const NATIVE = /^(t?scn|t?res|gd|gdshader|gdshaderinc|json|po|mo|import|uid)$/;
/** With no type, the editor would take `.txt` and the like for its own text files, which it never exports. */
const KEEP = '[remap]\n\nimporter="keep"\ntype="Resource"\n';
const LISTING = "gdview/data_files.gd";

/** The editor's list of script classes. Found there, the listing takes part in the very first scan of a new project. */
export const CLASS_CACHE = `list=[{
"base": &"ResourceFormatLoader",
"class": &"GdviewDataFiles",
"icon": "",
"is_abstract": false,
"is_tool": true,
"language": &"GDScript",
"path": "res://${LISTING}"
}]
`;

function listingScript(names: string[]): string {
  const list = (items: string[]): string => JSON.stringify([...new Set(items)], null, "\t");
  return `@tool
class_name GdviewDataFiles
extends ResourceFormatLoader
## Written by gdview build. It loads nothing: it makes the editor list these files, and so export them.

const FILES = ${list(names.map((name) => `res://${name}`))}

func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray(${JSON.stringify([...new Set(names.map(extensionOf))])})

func _get_resource_type(path: String) -> String:
	return "Resource" if path in FILES else ""

func _recognize_path(_path: String, _type: StringName) -> bool:
	return false
`;
}

/** The files to write beside a game's assets, by their names under `res://`. */
export function exportHelpers(assets: Map<string, Uint8Array>): Map<string, string> {
  const scenes = [...assets]
    .filter(([name]) => /\.(tscn|tres)$/.test(name))
    .map(([, bytes]) => Buffer.from(bytes).toString());
  // The editor must import what a scene uses, or it could neither open nor export that scene.
  const isInScene = (name: string): boolean =>
    scenes.some((text) => text.includes(`/${name}"`) || text.includes(`"${name.split("/").at(-1)}"`));
  const kept = [...assets.keys()].filter(
    (name) =>
      name !== PROJECT_FILE &&
      extensionOf(name) !== "" &&
      !NATIVE.test(extensionOf(name)) &&
      !assets.has(`${name}.import`) &&
      !isInScene(name),
  );
  const helpers = new Map(kept.map((name) => [`${name}.import`, KEEP]));
  return helpers.set(LISTING, listingScript(kept));
}
