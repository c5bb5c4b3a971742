import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { normalizePath, type Plugin, type ResolvedConfig } from "vite";
import { isInside, listProjectFiles } from "../../engine-files/index.js";
import { checkOverwrites, recordBuild } from "../output-folder.js";
import type { PluginContext, ServedGame } from "./context.js";
import { bytesOf, engineFolder } from "./game-files.js";
import { godotLicence } from "./licence.js";

function publicFiles(folder: string): [string, Uint8Array][] {
  if (!folder || !existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(path.join(folder, name)).isFile())
    .map((name) => [normalizePath(name), readFileSync(path.join(folder, name))]);
}

/** Inside a Godot project, a build may go to any folder that holds none of the project's files. */
function overlaps({ main, assets, isGodotProject }: ServedGame, outDir: string): boolean {
  if (isGodotProject) return [...listProjectFiles(assets).values()].some((file) => isInside(outDir, file));
  return (main !== undefined && isInside(outDir, main)) || isInside(assets, outDir);
}

/** Adds the engine and its licence to a build, and keeps the output folder free of old builds and safe for other files. */
export function shipPlugin(context: PluginContext): Plugin {
  let config: ResolvedConfig;
  let outDir: string;
  let copied: [string, Uint8Array][] = [];

  return {
    name: "gdview:ship",
    apply: "build",
    // It checks what all other plugins have added.
    enforce: "post",
    configResolved(resolved) {
      config = resolved;
      outDir = path.resolve(config.root, config.build.outDir);
      if (context.games.some((game) => overlaps(game, outDir))) {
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
      // With this, neither the editor nor the next build takes the output for a part of the project.
      if (context.games.some((game) => game.isGodotProject && isInside(game.folder, outDir)))
        this.emitFile({ type: "asset", fileName: ".gdignore", source: "" });
    },
    generateBundle: {
      order: "post",
      handler(_options, bundle, isWrite) {
        if (isWrite)
          checkOverwrites(outDir, new Map(Object.values(bundle).map((item) => [item.fileName, bytesOf(item)])));
      },
    },
    writeBundle: (_options, bundle) => recordBuild(outDir, Object.keys(bundle)),
  };
}
