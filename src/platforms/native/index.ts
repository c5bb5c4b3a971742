// What the addon's runtime.js runs, inside the GDExtension.
import { rootOnly, startGame } from "../../game/internal.js";
import { noteLoader } from "../../godot/assets/index.js";
import { Engine } from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";
import { connectToEngine } from "./connect.js";
import { FileScripts } from "./file-scripts.js";
import { addLanguage } from "./language.js";
import { gameOf } from "./meaning.js";
import { Modules } from "./modules.js";

export { gameSettings, isGame } from "./meaning.js";
export type { BuiltModule, BuiltScripts, Modules } from "./modules.js";

export interface Addon {
  readonly modules: Modules;
  readonly scripts: FileScripts;
}

/** A project's own game has its actions and autoloads from the start, and its root is mounted once the main scene is ready. */
function startMain({ modules, scripts }: Addon): void {
  if (modules.main === undefined || Engine.isEditorHint()) return;
  const game = scripts.adoptGame(gameOf(modules.require(modules.main)));
  startGame({ ...game, root: null });
  Engine.getSceneTree().root.ready.connect(() => whenQuiet(() => startGame(rootOnly(game))), { once: true });
}

/** Only a project that `gdview build` wrote has this script. Its assets are as on the web, where nothing imports them. */
const BUILT_GAME = "res://gdview/main.ts";

/**
 * Makes a project's `.ts` files scripts. `library` has what they may import by name. Once the engine can be asked,
 * `otherBundle` may name a build to run in the place of the project's own.
 */
export function startAddon(library: Readonly<Record<string, unknown>>, otherBundle: () => string | undefined): Addon {
  const modules = new Modules(library);
  connectToEngine({
    locate: modules.locate,
    start: () => startMain({ modules, scripts }),
    stop: () => removeLanguage(),
  });
  const scripts = new FileScripts(modules);
  const removeLanguage = addLanguage(scripts);
  modules.bundle = otherBundle() ?? modules.bundle;
  modules.read();
  // Any file may be a GDScript, and the editor has imported the rest.
  if (modules.idOf(BUILT_GAME) === undefined) noteLoader(["res://*.gd"]);
  return { modules, scripts };
}
