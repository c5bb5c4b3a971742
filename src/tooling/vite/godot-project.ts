import { lstatSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Plugin, ViteDevServer } from "vite";
import { toError, warn } from "../../common/report.js";
import { ProjectFiles, planProject } from "../../engine-files/index.js";
import { PACKAGES_MARK } from "../project.js";
import { scriptsModule } from "../script-module.js";
import type { PluginContext, ServedGame } from "./context.js";

const SCRIPTS_ID = /^\/@gdview\/scripts-\d+\.js$/;

/** What a running project can take in. The engine reads anything else once, or builds nodes of it that would stay. */
const SWAPPABLE = /\.(png|jpe?g|webp|svg|wav|ogg|mp3|gdshader|aseprite|ase|ldtk|bfxr|bfxrsound)$/i;
/** Vite sees to code, and nothing reads notes. */
const UNREAD = /\.([cm]?[jt]s|md)$/i;

/** Of the files that were saved, added or removed, those to send to a running project, or nothing if it must start again. */
export function swappable(saved: string[], addedOrRemoved: string[]): string[] | undefined {
  const names = saved.filter((name) => !UNREAD.test(name));
  const isSame = addedOrRemoved.every((name) => UNREAD.test(name));
  return isSame && names.every((name) => SWAPPABLE.test(name)) ? names : undefined;
}

/** Whether the page has imported other scripts than the project now has. If so, the next page gets the new ones. */
export function forgetStaleScripts(server: ViteDevServer, game: ServedGame): boolean {
  const { moduleGraph } = server.environments.client;
  const module = moduleGraph.getModuleById(game.scriptsId);
  if (!module || game.servedScripts === scriptsModule(new ProjectFiles(game.folder))) return false;
  moduleGraph.invalidateModule(module);
  return true;
}

/** A clean install removes the mark. A linked folder may serve other projects, and is left alone. */
function hidePackages(folder: string): void {
  const mark = path.join(folder, PACKAGES_MARK);
  try {
    if (lstatSync(path.dirname(mark)).isDirectory()) writeFileSync(mark, "", { flag: "wx" });
  } catch {
    // There are no packages, they have the mark, or they cannot be written.
  }
}

/** Gives a Godot project's page its TypeScript scripts, and names at the start what cannot run. */
export function godotProjectPlugin(context: PluginContext): Plugin {
  function begin(): void {
    for (const { folder } of context.games.filter((game) => game.isGodotProject)) {
      hidePackages(folder);
      planProject(new ProjectFiles(folder)).notices.forEach(warn);
    }
  }

  return {
    name: "gdview:godot-project",
    enforce: "pre",
    configureServer({ config }) {
      try {
        // Vitest serves no page, and `renderProject` tells them itself.
        if (!config.server.middlewareMode) begin();
      } catch (error) {
        config.logger.error(toError(error).message);
      }
    },
    buildStart() {
      if (this.environment.mode === "build") begin();
    },
    resolveId: { filter: { id: SCRIPTS_ID }, handler: (id) => id },
    load: {
      filter: { id: SCRIPTS_ID },
      handler(id) {
        const game = context.games.find(({ scriptsId }) => scriptsId === id);
        return game && (game.servedScripts = scriptsModule(new ProjectFiles(game.folder)));
      },
    },
  };
}
