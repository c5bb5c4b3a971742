// What the addon's runtime.js runs, inside the GDExtension.
import { noteLoader } from "../../godot/assets/index.js";
import { connectToEngine } from "./connect.js";
import { FileScripts } from "./file-scripts.js";
import { addLanguage } from "./language.js";
import { Modules } from "./modules.js";

export { gameSettings, isGame } from "./meaning.js";
export type { BuiltModule, BuiltScripts, Modules } from "./modules.js";

export interface Addon {
  readonly modules: Modules;
  readonly scripts: FileScripts;
}

/** Only a project that `gdview build` wrote has this script. Its assets are as on the web, where nothing imports them. */
const BUILT_GAME = "res://gdview/main.ts";

/**
 * Makes a project's `.ts` files scripts. `library` has what they may import by name. Once the engine can be asked,
 * `otherBundle` may name a build to run in the place of the project's own.
 */
export function startAddon(library: Readonly<Record<string, unknown>>, otherBundle: () => string | undefined): Addon {
  const modules = new Modules(library);
  connectToEngine({ locate: modules.locate, stop: () => removeLanguage() });
  const scripts = new FileScripts(modules);
  const removeLanguage = addLanguage(scripts);
  modules.bundle = otherBundle() ?? modules.bundle;
  modules.read();
  // Any file may be a GDScript, and the editor has imported the rest.
  if (modules.idOf(BUILT_GAME) === undefined) noteLoader(["res://*.gd"]);
  return { modules, scripts };
}
