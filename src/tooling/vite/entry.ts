import path from "node:path";
import { normalizePath, type Plugin, type Rolldown } from "vite";
import { sha256 } from "../../engine-files/index.js";
import { libraryFile } from "../library.js";
import { WORKER_FILE } from "../offline/plugin.js";
import { zipForBuild } from "../packs/zips.js";
import type { PluginContext, ServedGame } from "./context.js";
import { engineFolder, servedAssets, shortHash, urlFrom } from "./game-files.js";
import { isLive } from "./hot/transform.js";
import { MEMBER_FILE_ID } from "./member-file.js";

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

function builtStart({ page }: ServedGame, isOffline: boolean): string[] {
  if (!isOffline) return ["export const session = start(importGame);"];
  return [
    `import { playOffline } from ${JSON.stringify(libraryFile("platforms/web/index"))};`,
    `export const session = playOffline(${JSON.stringify(urlFrom(page, WORKER_FILE))}, () => start(importGame));`,
  ];
}

function emitAssets(game: ServedGame, bundler: Rolldown.PluginContext): { file: string; size: number } {
  function emit(name: string, source: Uint8Array): string {
    const fileName = path.posix.join(path.posix.dirname(game.page), name);
    bundler.emitFile({ type: "asset", fileName, source });
    return fileName;
  }
  const zip = zipForBuild(game, (part) => urlFrom(game.page, emit(`packs/${sha256(part).slice(0, 16)}.bin`, part)));
  return { file: emit(`assets-${shortHash(zip)}.bin`, zip), size: zip.length };
}

/** Generates the module that a page runs: it tells the runtime where the game, the engine and the assets are. */
export function entryPlugin(context: PluginContext): Plugin {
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
        const isBuild = this.environment.mode === "build";
        const assets = isBuild ? emitAssets(game, this) : { file: game.assetsRoute, size: servedAssets(game).length };
        const files = {
          engineUrl: urlFrom(game.page, engineFolder(engine)),
          assetsUrl: urlFrom(game.page, assets.file),
          totalBytes: engine.files["index.wasm"].length + assets.size,
        };
        return [
          `import { runGame } from ${JSON.stringify(libraryFile("platforms/web/index"))};`,
          isBuild ? `import { memberFile } from ${JSON.stringify(MEMBER_FILE_ID)};` : "const memberFile = undefined;",
          ...imports(game),
          `const start = (load) => runGame(load, ${JSON.stringify(files)}, importProject, memberFile);`,
          ...(isLive(this.environment.config)
            ? liveStart(game)
            : builtStart(game, isBuild && !!context.options.offline)),
        ].join("\n");
      },
    },
  };
}
