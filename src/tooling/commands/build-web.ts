import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unzipSync, zipSync, type Zippable } from "fflate";
import { build as viteBuild, type Plugin } from "vite";
import { BUILD_RECORD, recordedFiles } from "../output-folder.js";
import type { PluginContext } from "../vite/context.js";
import { kindOf } from "../vite/game-files.js";
import { viteConfigFor } from "./vite-config.js";

export interface WebBuildOptions {
  out?: string;
  zip?: boolean;
  offline?: boolean;
}

const ROWS = { Game: ["game"], Assets: ["assets"], Engine: ["engine"], Total: ["game", "assets", "engine"] };

const size = (bytes: number): string =>
  bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** What a player downloads before the game starts, and then what comes later. `names` lacks the compressed copies. */
function sizeTable(outDir: string, names: string[], copies: string[]): string {
  function sum(kinds: string[], extension = ""): string {
    const files = names.filter((name) => kinds.includes(kindOf(name)));
    const served = files.map((name) => (copies.includes(name + extension) ? name + extension : name));
    return size(served.reduce((all, name) => all + statSync(path.join(outDir, name)).size, 0)).padStart(10);
  }
  const rows = Object.entries(ROWS).map(([label, kinds]) => {
    const compressed = copies.length > 0 ? `${sum(kinds, ".br")} with Brotli${sum(kinds, ".gz")} gzipped` : "";
    return `  ${label.padEnd(7)}${sum(kinds)}${compressed}`;
  });
  if (names.some((name) => kindOf(name) === "pack")) rows.push(`  Packs  ${sum(["pack"])} more, on demand`);
  return rows.join("\n");
}

function isBuiltZip(file: string): boolean {
  try {
    return BUILD_RECORD in unzipSync(readFileSync(file), { filter: ({ name }) => name === BUILD_RECORD });
  } catch {
    return false;
  }
}

function writeZip(outDir: string, names: string[]): number {
  const file = `${outDir}.zip`;
  if (existsSync(file) && !isBuiltZip(file)) {
    throw new Error(
      `The build would overwrite ${file}, which it did not write. Move that file, or build elsewhere with --out.`,
    );
  }
  const files: Zippable = Object.fromEntries(
    names.map((name) => [name, [readFileSync(path.join(outDir, name)), { level: kindOf(name) === "pack" ? 0 : 6 }]]),
  );
  const zip = zipSync(files);
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, zip);
  renameSync(draft, file);
  return zip.length;
}

export async function buildForWeb(folder: string, options: WebBuildOptions): Promise<void> {
  let outDir = "";
  const commandLine: Plugin = {
    name: "gdview:command-line",
    configResolved(config) {
      outDir = path.resolve(config.root, config.build.outDir);
      const context: PluginContext = config.plugins.find(({ name }) => name === "gdview:config")?.api;
      if (options.offline) context.options.offline ||= true;
    },
  };
  const config = await viteConfigFor(folder, "build");
  await viteBuild({
    ...config,
    plugins: [config.plugins, commandLine],
    logLevel: "warn",
    build: {
      outDir: options.out === undefined ? undefined : path.resolve(String(options.out)),
      reportCompressedSize: false,
      // Nearly all of a build is the work of gdview's plugins, which is no cause for a warning.
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });

  const written = Object.keys(recordedFiles(outDir));
  const copies = written.filter((name) => /\.(br|gz)$/.test(name) && written.includes(name.slice(0, -3)));
  const names = written.filter((name) => !copies.includes(name));
  // The sites that take a zip compress for themselves.
  const zipSize = options.zip ? writeZip(outDir, [...names, BUILD_RECORD]) : undefined;
  console.log(`Built ${outDir}\n${sizeTable(outDir, names, copies)}`);
  if (zipSize) console.log(`Wrote ${outDir}.zip (${size(zipSize)}), ready to upload as an HTML game.`);
}
