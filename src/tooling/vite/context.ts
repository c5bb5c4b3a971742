import path from "node:path";
import { normalizePath } from "vite";
import { findEngine, type FoundEngine } from "../../engine-files/index.js";
import type { OfflineOptions } from "../offline/manifest.js";
import type { PackedProject } from "../packs/contents.js";
import { findProject, type ProjectLayout } from "../project.js";

/** Where the Vite plugin finds the games and the engine. */
export interface GdviewOptions extends ProjectLayout {
  /** A Godot 4.6 web template to use: its zip, or a folder of its files. The default is `GDVIEW_ENGINE`. */
  engine?: string;
  /** The folders of several games under Vite's root. Each is served and built at its own path. */
  games?: string[];
  /** Folders under `res://` that are downloaded when `loadPack` asks for them. `"levels/*"` makes a pack of each level. */
  packs?: string[];
  /** Builds an app that can be installed and starts with no network, as `gdview build --offline` does. */
  offline?: boolean | OfflineOptions;
  /** Whether a build has `.br` and `.gz` copies. Default: true. `"best"` takes minutes the first time, for a smaller engine. */
  compress?: boolean | "best";
}

export interface ServedGame extends PackedProject {
  /** Its page relative to Vite's root, such as `index.html` or `coins/index.html`. */
  page: string;
  /** The id of the generated module that starts it. */
  entryId: string;
  /** The path of its assets zip on the dev server, with no leading slash. */
  assetsRoute: string;
  /** The start of its packs' paths there. A pack's folder follows. */
  packsRoute: string;
  /** The id of the generated module that imports a Godot project's scripts, and its text when it was last loaded. */
  scriptsId: string;
  servedScripts?: string;
}

/** What the sub-plugins share. */
export interface PluginContext {
  /** The plugin's own, to which the command line may add. */
  options: GdviewOptions;
  /** Filled once Vite's root is known. */
  games: ServedGame[];
  setRoot(root: string): void;
  engine(): Promise<FoundEngine>;
}

export function createContext(options: GdviewOptions): PluginContext {
  let root = process.cwd();
  let engine: Promise<FoundEngine> | undefined;

  function serve(folder: string, index: number): ServedGame {
    const project = findProject(path.resolve(root, folder), options);
    const page = normalizePath(path.relative(root, path.join(project.folder, "index.html")));
    if (page.startsWith("../")) throw new Error(`The game ${project.folder} must be inside Vite's root, ${root}.`);
    return {
      ...project,
      page,
      packs: options.packs ?? [],
      isOneOfSeveral: (options.games?.length ?? 1) > 1,
      entryId: `/@gdview/start-${index}.js`,
      assetsRoute: `@gdview/assets-${index}.bin`,
      packsRoute: `@gdview/packs-${index}/`,
      scriptsId: `/@gdview/scripts-${index}.js`,
    };
  }

  const context: PluginContext = {
    options: { ...options },
    games: [],
    setRoot(folder) {
      root = folder;
      context.games = (options.games ?? ["."]).map(serve);
    },
    engine: () => (engine ??= findEngine({ path: options.engine && path.resolve(root, options.engine) })),
  };
  return context;
}
