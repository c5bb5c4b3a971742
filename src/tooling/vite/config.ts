import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { normalizePath, type Plugin } from "vite";
import { ProjectFiles, findScripts } from "../../engine-files/index.js";
import { entryPoints } from "../library.js";
import type { PluginContext, ServedGame } from "./context.js";

/** The library's dependencies in a game. Naming them all spares the page a reload when one is first met. */
const COMMONJS_DEPENDENCIES = ["libtess", "saxes", "svgpath"];
const MODULE_DEPENDENCIES = ["@preact/signals-core", "color-name", "earcut", "fflate", "immer", "inkjs", "valibot"];

/** Without this, the watcher drops a save that comes within 50 ms of another, such as a formatter's. */
const WATCH = { awaitWriteFinish: { stabilityThreshold: 10, pollInterval: 5 } };

const exactly = (name: string): RegExp => new RegExp(`^${name}$`);

/** The modules that a game's page imports. */
function codeOf({ main, folder, isGodotProject }: ServedGame): string[] {
  const files = isGodotProject ? new ProjectFiles(folder) : undefined;
  return [...(main ? [main] : []), ...(files ? findScripts(files).map((script) => files.onDisk(script)) : [])];
}

/** Vite's settings for a game. Whatever the project's own configuration sets is kept. */
export function configPlugin(context: PluginContext): Plugin {
  return {
    name: "gdview:config",
    api: context,
    // Each game listens for its own files, and Node warns of more than ten listeners.
    configureServer: ({ watcher }) =>
      void watcher.setMaxListeners(watcher.getMaxListeners() + 2 * context.games.length),
    config(own, { command }) {
      const given = path.resolve(own.root ?? ".");
      const root = existsSync(given) ? realpathSync(given) : given;
      context.setRoot(root);
      const { resolve } = createRequire(import.meta.url);
      // The game and the page's runtime must share one copy of the library: this one.
      const library = entryPoints();
      const commonJs = COMMONJS_DEPENDENCIES.map((name) => [name, normalizePath(resolve(name))]);
      const aliased = command === "serve" ? [...library, ...commonJs] : library;
      const pages = new Set([
        ...context.games.map((game) => game.page),
        ...["index.html"].filter((page) => existsSync(path.join(root, page))),
      ]);
      const ownWatch = own.server?.watch;
      const ownInput = own.build?.rolldownOptions?.input ?? own.build?.rollupOptions?.input;

      return {
        root,
        appType: own.appType ?? "mpa",
        base: own.base ?? "./",
        resolve: { alias: aliased.map(([name, replacement]) => ({ find: exactly(name), replacement })) },
        optimizeDeps: {
          entries: context.games.flatMap(codeOf).map((file) => normalizePath(path.relative(root, file))),
          include: COMMONJS_DEPENDENCIES,
          exclude: ["gdview", ...MODULE_DEPENDENCIES],
        },
        server: {
          host: own.server?.host ?? "127.0.0.1",
          // Vite's default is the whole workspace. Modules that the game imports are served wherever they are.
          fs: { allow: [root] },
          watch: ownWatch === null || ownWatch?.awaitWriteFinish !== undefined ? undefined : WATCH,
        },
        build: {
          assetsDir: own.build?.assetsDir ?? "game",
          emptyOutDir: own.build?.emptyOutDir ?? false,
          license: own.build?.license ?? { fileName: "LICENSE-libraries.md" },
          chunkSizeWarningLimit: own.build?.chunkSizeWarningLimit ?? 3000,
          rolldownOptions: ownInput ? {} : { input: [...pages].map((page) => path.join(root, page)) },
        },
      };
    },
  };
}
