import { existsSync, statSync } from "node:fs";
import type { Plugin, ViteDevServer } from "vite";
import type { AssetsMessage } from "../../../common/dev-messages.js";
import { toError } from "../../../common/report.js";
import { isInside, listAssets, listProjectFiles, readAsset } from "../../../engine-files/index.js";
import type { PluginContext, ServedGame } from "../context.js";
import { forgetStaleScripts, swappable } from "../godot-project.js";
import { isLive } from "./transform.js";

/** Files that are saved together, such as a sheet and its JSON, should arrive together. */
const QUIET_MS = 25;
/** More than this, as after a change of branch, is quicker to load as a whole. */
const MOST_BYTES = 32 * 1024 ** 2;

type Listing = Map<string, { file: string; size: number; stamp: string }>;

function list({ assets, isGodotProject }: ServedGame): Listing {
  const files = existsSync(assets) ? [...(isGodotProject ? listProjectFiles : listAssets)(assets)] : [];
  return new Map(
    files.map(([name, file]) => {
      const { size, mtimeMs, ctimeMs } = statSync(file);
      return [name, { file, size, stamp: `${size} ${mtimeMs} ${ctimeMs}` }];
    }),
  );
}

function watch(server: ViteDevServer, game: ServedGame): void {
  const { hot, logger } = server.environments.client;
  let known: Listing = new Map();
  let timer: NodeJS.Timeout | undefined;

  function send(now: Listing): void {
    let changed = [...now].filter(([name, { stamp }]) => known.get(name)?.stamp !== stamp);
    let removed = [...known.keys()].filter((name) => !now.has(name));
    if (game.isGodotProject) {
      const saved = changed.map(([name]) => name);
      const sent = swappable(saved, [...removed, ...saved.filter((name) => !known.has(name))]);
      if (forgetStaleScripts(server, game) || !sent) return hot.send({ type: "full-reload" });
      [changed, removed] = [changed.filter(([name]) => sent.includes(name)), []];
    }
    if (changed.reduce((sum, [, { size }]) => sum + size, 0) > MOST_BYTES) return hot.send({ type: "full-reload" });
    const files: AssetsMessage["files"] = [
      ...removed.map((name) => ({ name })),
      ...changed.map(([name, { file }]) => ({ name, base64: Buffer.from(readAsset(file)).toString("base64") })),
    ];
    if (files.length > 0) hot.send("gdview:assets", { route: game.assetsRoute, files } satisfies AssetsMessage);
  }

  function look(onListing: (now: Listing) => void): void {
    try {
      const now = list(game);
      onListing(now);
      known = now;
    } catch (error) {
      // A file that went while it was being read brings another event, and another look.
      if (Object(error).code !== "ENOENT") logger.error(toError(error).message);
    }
  }

  look(() => {});
  if (!isInside(server.config.root, game.assets)) server.watcher.add(game.assets);
  server.watcher.on("all", (_event, file) => {
    // The Godot editor writes to its own folder all the time.
    if (!isInside(game.assets, file) || /[\\/]\.godot[\\/]/.test(file)) return;
    clearTimeout(timer);
    timer = setTimeout(look, QUIET_MS, send).unref();
  });
}

/** Sends the page each asset that is saved, added or removed. */
export function assetsPlugin(context: PluginContext): Plugin {
  return {
    name: "gdview:live-assets",
    apply: "serve",
    configureServer(server) {
      if (isLive(server.config)) for (const game of context.games) watch(server, game);
    },
  };
}
