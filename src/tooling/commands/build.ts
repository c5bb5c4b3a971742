import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { build as viteBuild, type Plugin } from "vite";
import { buildForGodotJs } from "../godotjs/build.js";
import { buildGame } from "../native/game.js";
import { BUILD_RECORD, recordedFiles } from "../output-folder.js";
import { addon } from "./addon.js";
import { viteConfigFor } from "./vite-config.js";

export interface BuildOptions {
  out?: string;
  zip?: boolean;
  target?: string;
  library?: boolean;
}

type Files = Record<string, Uint8Array>;

const size = (bytes: number): string =>
  bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

function partOf(name: string): string {
  if (/^godot-\w+\//.test(name)) return "Engine";
  return /(^|\/)assets-\w+\.bin$/.test(name) ? "Assets" : "Game";
}

async function sizeTable(files: Files): Promise<string> {
  const measured = await Promise.all(
    Object.entries(files).map(async ([name, bytes]) => {
      return { part: partOf(name), plain: bytes.length, gzipped: (await promisify(gzip)(bytes)).length };
    }),
  );
  const rows = ["Game", "Assets", "Engine", "Total"].map((part) => {
    const members = measured.filter((file) => part === "Total" || file.part === part);
    const sum = (field: "plain" | "gzipped"): string => size(members.reduce((all, file) => all + file[field], 0));
    return `  ${part.padEnd(7)}${sum("plain").padStart(10)}${sum("gzipped").padStart(10)} gzipped`;
  });
  return rows.join("\n");
}

function isBuiltZip(file: string): boolean {
  try {
    return BUILD_RECORD in unzipSync(readFileSync(file), { filter: ({ name }) => name === BUILD_RECORD });
  } catch {
    return false;
  }
}

function writeZip(file: string, files: Files): number {
  if (existsSync(file) && !isBuiltZip(file)) {
    throw new Error(
      `The build would overwrite ${file}, which it did not write. Move that file, or build elsewhere with --out.`,
    );
  }
  const zip = zipSync(files);
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, zip);
  renameSync(draft, file);
  return zip.length;
}

async function buildForGodot(location: string, out: string | undefined): Promise<void> {
  const folder = path.resolve(location);
  if (!existsSync(path.join(folder, "project.godot"))) {
    const { outDir } = await buildGame(folder, out);
    console.log(`Built the Godot project ${outDir}. Open, run or export it with Godot 4.6.`);
  } else if (out === undefined) await addon(folder, {});
  else throw new Error(`${folder} is a Godot project already, so --out does not apply. Export it from Godot.`);
}

export async function build(folder: string, options: BuildOptions): Promise<void> {
  const { target = "web", out, zip, library } = options;
  if (!["web", "godot", "godotjs"].includes(target))
    throw new Error(`--target must be web, godot or godotjs, not "${target}".`);
  const misplaced = zip && target !== "web" ? "zip" : library && target !== "godotjs" ? "library" : undefined;
  if (misplaced) throw new Error(`--${misplaced} does not apply to the ${target} target.`);
  if (target === "godot") return buildForGodot(folder, out?.toString());
  if (target === "godotjs") return console.log(await buildForGodotJs(folder, { out: out?.toString(), library }));

  let outDir = "";
  const readOutDir: Plugin = {
    name: "gdview:read-out-dir",
    configResolved: (config) => void (outDir = path.resolve(config.root, config.build.outDir)),
  };
  const config = await viteConfigFor(folder, "build");
  await viteBuild({
    ...config,
    plugins: [config.plugins, readOutDir],
    logLevel: "warn",
    build: {
      outDir: options.out === undefined ? undefined : path.resolve(String(options.out)),
      reportCompressedSize: false,
    },
  });

  const names = [...Object.keys(recordedFiles(outDir)), BUILD_RECORD];
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(path.join(outDir, name))]));
  const table = sizeTable(files);
  const zipSize = options.zip ? writeZip(`${outDir}.zip`, files) : undefined;
  console.log(`Built ${outDir}\n${await table}`);
  if (zipSize) console.log(`Wrote ${outDir}.zip (${size(zipSize)}), ready to upload as an HTML game.`);
}
