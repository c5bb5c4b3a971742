import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { normalizePath, type Plugin, type ResolvedConfig, type Rolldown } from "vite";
import { isInside } from "../../engine-files/index.js";
import { checkOverwrites, recordBuild } from "../output-folder.js";
import type { PluginContext } from "./context.js";
import { engineFolder } from "./game-files.js";
import { godotLicence } from "./licence.js";

function publicFiles(folder: string): [string, Uint8Array][] {
  if (!folder || !existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(path.join(folder, name)).isFile())
    .map((name) => [normalizePath(name), readFileSync(path.join(folder, name))]);
}

function bundleFiles(bundle: Rolldown.OutputBundle): [string, Uint8Array][] {
  return Object.values(bundle).map((item) => [
    item.fileName,
    Buffer.from(item.type === "chunk" ? item.code : item.source),
  ]);
}

/** Adds the engine and its licence to a build, and keeps the output folder free of old builds and safe for other files. */
export function shipPlugin(context: PluginContext): Plugin {
  let config: ResolvedConfig;
  let outDir: string;
  let copied: [string, Uint8Array][] = [];

  return {
    name: "gdview:ship",
    apply: "build",
    configResolved(resolved) {
      config = resolved;
      outDir = path.resolve(config.root, config.build.outDir);
      for (const { main, assets } of context.games) {
        if (!isInside(outDir, main) && !isInside(assets, outDir)) continue;
        throw new Error(`The output folder ${outDir} overlaps the game's own files. Build into a folder of its own.`);
      }
      // Vite would copy these before anything could be checked, so they join the bundle instead.
      copied = config.build.copyPublicDir ? publicFiles(config.publicDir) : [];
      for (const options of [config, ...Object.values(config.environments)]) options.build.copyPublicDir = false;
    },
    async buildStart() {
      const engine = await context.engine();
      const engineFiles = Object.entries(engine.files).map(
        ([name, bytes]) => [engineFolder(engine) + name, bytes] as const,
      );
      for (const [fileName, source] of [...engineFiles, ...copied, ["LICENSE-godot.txt", godotLicence()] as const]) {
        this.emitFile({ type: "asset", fileName, source });
      }
    },
    generateBundle: {
      order: "post",
      handler(_options, bundle, isWrite) {
        if (isWrite) checkOverwrites(outDir, new Map(bundleFiles(bundle)));
      },
    },
    writeBundle: (_options, bundle) => recordBuild(outDir, Object.keys(bundle)),
  };
}
