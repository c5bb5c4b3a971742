import type { Plugin } from "vite";
import { ENGINE_FILE_NAMES } from "../../engine-files/index.js";
import { zipOfPack } from "../packs/zips.js";
import type { PluginContext } from "./context.js";
import { engineFolder, servedAssets } from "./game-files.js";
import { route, type Reply } from "./route.js";

/** Serves the engine and each game's assets. No part of a request is ever used as a path on disk. */
export function servePlugin(context: PluginContext): Plugin {
  async function engineFile(pathname: string): Promise<Reply | undefined> {
    const engine = await context.engine();
    const name = ENGINE_FILE_NAMES.find((known) => pathname === engineFolder(engine) + known);
    const type = name === "index.wasm" ? "application/wasm" : "text/javascript";
    return name && { type, body: engine.files[name], immutable: true };
  }

  function zipAt(pathname: string): Uint8Array | undefined {
    for (const game of context.games) {
      if (pathname === game.assetsRoute) return servedAssets(game);
      if (pathname.startsWith(game.packsRoute)) return zipOfPack(game, pathname.slice(game.packsRoute.length));
    }
    return undefined;
  }

  return {
    name: "gdview:serve",
    apply: "serve",
    async configureServer(server) {
      // The first download and its progress bar come before the address is printed. Vitest serves no page.
      if (!server.config.server.middlewareMode) await context.engine();
      route(server, async (pathname) => {
        if (pathname.startsWith("godot-")) return engineFile(pathname);
        const body = zipAt(pathname);
        return body && { type: "application/zip", body };
      });
    },
  };
}
