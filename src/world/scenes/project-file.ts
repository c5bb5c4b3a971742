import { application } from "../../common/application.js";
import { onAssetsChanged } from "../../godot/assets/index.js";
import { ConfigFile, FileAccess, ProjectSettings } from "../../godot/index.js";

const PROJECT_FILE = "res://project.godot";

function knownSections(): Map<string, Map<string, string>> {
  const sections = new Map<string, Map<string, string>>();
  application.onRestart(onAssetsChanged(() => sections.clear()));
  return sections;
}

/** A Godot project that is running has them as settings. A `project.godot` among the assets is only a file. */
function readSection(section: string): Map<string, string> {
  const file = new ConfigFile();
  if (FileAccess.fileExists(PROJECT_FILE)) file.load(PROJECT_FILE);
  const keys = file.hasSection(section) ? file.getSectionKeys(section) : [];
  const values = new Map(keys.map((key) => [key, String(file.getValue(section, key))]));
  for (const property of ProjectSettings.getPropertyList()) {
    const name = String(Object(property).name);
    const value = name.startsWith(`${section}/`) && ProjectSettings.getSetting(name);
    if (value) values.set(name.slice(section.length + 1), String(value));
  }
  return values;
}

/** One section of the project's settings, whose values are text. */
export function projectSection(section: "autoload" | "layer_names"): ReadonlyMap<string, string> {
  const sections = application.part(knownSections);
  const values = sections.get(section) ?? readSection(section);
  sections.set(section, values);
  return values;
}
