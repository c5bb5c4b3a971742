import type { ProjectPlan } from "../../common/project-plan.js";
import { PROJECT_FILE, type ProjectFiles } from "./files.js";
import { readSections, unquote } from "./godot-text.js";

export type Settings = ProjectPlan["settings"];

/** The `config_version` of Godot 4. */
export const CONFIG_VERSION = 5;

export const writtenText = (setting: Settings[string] | undefined): string | undefined =>
  typeof setting === "object" ? setting.written : setting;

/** The settings of `project.godot`, and over them those of `override.cfg`. */
export function readSettings(files: ProjectFiles): Settings {
  const settings = new Map<string, Settings[string]>();
  for (const path of [`res://${PROJECT_FILE}`, "res://override.cfg"]) {
    for (const { tag, values } of readSections(files.bytes(path), path)) {
      for (const [key, written] of values) {
        settings.set(tag ? `${tag}/${key}` : key, written.startsWith('"') ? unquote(written) : { written });
      }
    }
  }
  if (Number(writtenText(settings.get("config_version"))) < CONFIG_VERSION) {
    throw new Error(`res://${PROJECT_FILE} is of Godot 3 or older. Open the project in Godot 4.6, which converts it.`);
  }
  return Object.fromEntries(settings);
}
