import path from "node:path";
import { normalizePath, type Plugin, type Rolldown } from "vite";
import { libraryFile } from "../library.js";
import type { PluginContext, ServedGame } from "./context.js";
import { engineFolder, packAssets, shortHash } from "./game-files.js";
import { isLive } from "./hot/transform.js";

const ENTRY_ID = /^\/@gdview\/start-\d+\.js$/;

function liveStart({ assetsRoute }: ServedGame): string[] {
  const options = `{ hot: import.meta.hot, base: import.meta.env.BASE_URL, assetsRoute: ${JSON.stringify(assetsRoute)} }`;
  return [
    `import { develop } from ${JSON.stringify(libraryFile("devtools/index"))};`,
    `export const session = develop(importGame, start, ${options});`,
  ];
}

function imports({ main, isGodotProject, scriptsId }: ServedGame): string[] {
  const load = (id: string): string => `import(${JSON.stringify(normalizePath(id))})`;
  const launcher = load(libraryFile("platforms/web/project"));
  return [
    `const importGame = () => ${main ? load(main) : `${launcher}.then(({ emptyMain }) => emptyMain())`};`,
    `const importProject = ${isGodotProject ? `() => Promise.all([${launcher}, ${load(scriptsId)}])` : "undefined"};`,
  ];
}

/** Generates the module that a page runs: it tells the runtime where the game, the engine and the assets are. */
export function entryPlugin(context: PluginContext): Plugin {
  function assetsOf(game: ServedGame, bundler: Rolldown.PluginContext): { file: string; size: number } {
    const building = bundler.environment.mode === "build";
    const source = packAssets(game, { compress: building });
    if (!building) return { file: game.assetsRoute, size: source.length };
    const fileName = path.posix.join(path.posix.dirname(game.page), `assets-${shortHash(source)}.bin`);
    bundler.emitFile({ type: "asset", fileName, source });
    return { file: fileName, size: source.length };
  }

  return {
    name: "gdview:entry",
    enforce: "pre",
    resolveId: { filter: { id: ENTRY_ID }, handler: (id) => id },
    load: {
      filter: { id: ENTRY_ID },
      async handler(id) {
        const game = context.games.find(({ entryId }) => entryId === id);
        if (!game) return undefined;
        const engine = await context.engine();
        const assets = assetsOf(game, this);
        const toRoot = "../".repeat(game.page.split("/").length - 1);
        const files = {
          engineUrl: toRoot + engineFolder(engine),
          assetsUrl:
            toRoot +
            assets.file
              .split("/")
              .map((part) => encodeURIComponent(part).replace("%40", "@"))
              .join("/"),
          totalBytes: engine.files["index.wasm"].length + assets.size,
        };
        return [
          `import { runGame } from ${JSON.stringify(libraryFile("platforms/web/index"))};`,
          ...imports(game),
          `const start = (load) => runGame(load, ${JSON.stringify(files)}, importProject);`,
          ...(isLive(this.environment.config) ? liveStart(game) : ["export const session = start(importGame);"]),
        ].join("\n");
      },
    },
  };
}
