import path from "node:path";
import type { Plugin, Rolldown } from "vite";
import { checkOptions } from "../../common/options.js";
import { sha256 } from "../../engine-files/index.js";
import type { PluginContext, ServedGame } from "../vite/context.js";
import { bytesOf, kindOf, shortHash } from "../vite/game-files.js";
import { iconOf, manifestOf, type OfflineOptions } from "./manifest.js";
import { workerSource } from "./worker.js";

/** Players' browsers look for updates at this address, so it must never change. */
export const WORKER_FILE = "service-worker.js";
const MANIFEST_FILE = "manifest.webmanifest";

/** Hosts read these and do not serve them, or no player needs them. One missing file would fail the whole install. */
const NOT_SERVED = /(^|\/)\.|^(_headers|_redirects|CNAME|web\.config)$|\.(map|md)$/;

const textOf = (page: Rolldown.OutputAsset): string => Buffer.from(page.source).toString();

function addToHead(page: Rolldown.OutputAsset, tags: string): void {
  const html = textOf(page);
  const at = html.search(/<\/head>|<body[\s>]|$/i);
  page.source = html.slice(0, at) + tags + html.slice(at);
}

/** Links a page to a manifest, unless it has its own, and gives the files that this takes. */
function addManifest(page: Rolldown.OutputAsset, game: ServedGame, options: OfflineOptions): [string, Uint8Array][] {
  if (/<link[^>]+rel=["']?manifest/i.test(textOf(page))) return [];
  const icon = iconOf(game, options);
  const iconName = `icon-${shortHash(icon.bytes)}.${icon.extension}`;
  addToHead(page, `<link rel="manifest" href="${MANIFEST_FILE}"><link rel="apple-touch-icon" href="${iconName}">`);
  const beside = (name: string): string => path.posix.join(path.posix.dirname(game.page), name);
  return [
    [beside(iconName), icon.bytes],
    [beside(MANIFEST_FILE), Buffer.from(manifestOf(game, options, icon, iconName))],
  ];
}

/** Makes a build an app that can be installed, and that starts with no network. */
export function offlinePlugin(context: PluginContext): Plugin {
  function addWorker(build: Rolldown.PluginContext, bundle: Rolldown.OutputBundle, options: OfflineOptions): void {
    const pages = Object.values(bundle).flatMap((item) =>
      item.type === "asset" && item.fileName.endsWith(".html") ? [item] : [],
    );
    const added = new Map(
      context.games.flatMap((game) => {
        const page = pages.find(({ fileName }) => fileName === game.page);
        // A manifest in public/ is the game's own.
        return page ? addManifest(page, game, options).filter(([name]) => !(name in bundle)) : [];
      }),
    );
    const files: Record<string, string> = {};
    for (const name of [...Object.keys(bundle), ...added.keys()].sort()) {
      if (!NOT_SERVED.test(name)) files[name] = sha256(added.get(name) ?? bytesOf(bundle[name]));
    }
    const version = sha256(Buffer.from(JSON.stringify(files))).slice(0, 16);
    for (const page of pages.filter(({ fileName }) => context.games.some((game) => game.page === fileName))) {
      addToHead(page, `<meta name="gdview-version" content="${version}">`);
      files[page.fileName] = version;
    }
    const onDemand = options.packs ? [] : Object.keys(files).filter((name) => kindOf(name) === "pack");
    added.set(WORKER_FILE, Buffer.from(workerSource({ version, files, onDemand })));
    for (const [fileName, source] of added) build.emitFile({ type: "asset", fileName, source });
  }

  return {
    name: "gdview:offline",
    apply: "build",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const { offline } = context.options;
        if (!offline) return;
        if (WORKER_FILE in bundle)
          throw new Error(`An offline build writes ${WORKER_FILE}. Rename the one in public/.`);
        const known = ["name", "icon", "color", "packs"] as const;
        addWorker(this, bundle, checkOptions<OfflineOptions>(offline === true ? {} : offline, known, "offline"));
      },
    },
  };
}
