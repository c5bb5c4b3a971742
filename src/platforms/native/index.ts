// What the addon's runtime.js runs, inside the GDExtension.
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

/** Makes a project's `.ts` files scripts, once `modules` has read them. `library` has what they may import by name. */
export function startAddon(library: Readonly<Record<string, unknown>>): Addon {
  const modules = new Modules(library);
  connectToEngine({ locate: modules.locate, stop: () => removeLanguage() });
  const scripts = new FileScripts(modules);
  const removeLanguage = addLanguage(scripts);
  return { modules, scripts };
}
