// Makes a Godot project of a game.
import { existsSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { normalizePath } from "vite";
import { readAssets } from "../../engine-files/index.js";
import { outputFolder, readGame } from "../godotjs/build.js";
import { CLASS_CACHE, exportHelpers } from "../godotjs/data-files.js";
import { sharedSectionsOf, withSettings, type SettingTexts } from "../godotjs/project-file.js";
import { MAIN_SCENE, gameFiles } from "../godotjs/script-files.js";
import { libraryFile } from "../library.js";
import { checkOverwrites, recordBuild, recordedFiles } from "../output-folder.js";
import type { Project } from "../project.js";
import { ProjectTypes } from "../types/project-types.js";
import { scriptsIn } from "./addon.js";
import { bundleRuntime } from "./bundle.js";
import { LICENCES, PROJECT_FILE, seedCache, textAt, update, withPlugin } from "./project-files.js";
import { runtimeFiles, type Files } from "./runtime.js";
import { SCRIPTS_BUNDLE, buildScripts, type Sources } from "./scripts.js";

const MAIN_SCRIPT = "gdview/main.ts";
const LOAD_TIME_LIMIT_MS = 60_000;

export interface BuiltGame {
  outDir: string;
  project: Project;
  sources: Sources;
  /** Writes the project again, with the assets as they are now. */
  write(): void;
}

/** Runs the game's modules with only the globals that the addon has, so that a package that needs another fails the build. */
async function settingsOf({ main = "", config }: Sources): Promise<SettingTexts> {
  const entry = `import * as main from ${JSON.stringify(normalizePath(main))};
import { gameSettings } from ${JSON.stringify(libraryFile("platforms/native/index"))};
globalThis.settings = gameSettings(main);`;
  const { code } = await bundleRuntime(entry, config);
  const timers = ["setTimeout", "setInterval", "clearTimeout", "clearInterval", "queueMicrotask"];
  const globals = {
    settings: {},
    console,
    performance,
    atob,
    btoa,
    ...Object.fromEntries(timers.map((name) => [name, () => 0])),
  };
  try {
    runInNewContext(code, globals, { timeout: LOAD_TIME_LIMIT_MS });
    return globals.settings;
  } catch (error) {
    const { name, message } = Object(error) as Error;
    const advice = name === "ReferenceError" ? ". Inside Godot there are no globals of Node or of a browser." : "";
    throw new Error(`The game fails while it loads: ${message ?? error}${advice}`, { cause: error });
  }
}

function writeProject(outDir: string, assetsFolder: string, own: Files, settings: SettingTexts): void {
  const assets = existsSync(assetsFolder) ? readAssets(assetsFolder) : new Map<string, Uint8Array>();
  const sections = sharedSectionsOf(Buffer.from(assets.get(PROJECT_FILE) ?? []).toString());
  assets.delete(PROJECT_FILE);
  const clash = [...assets.keys()].find((name) => own.has(name));
  if (clash) throw new Error(`The asset ${clash} has the name of one of the Godot project's own files. Rename it.`);
  // The editor rewrites these, so they are written once and then are the project's.
  const seeds = [...assets].filter(([name]) => /\.(import|uid)$/.test(name));
  const helpers = [...exportHelpers(assets)].filter(([name]) => !name.endsWith(".ts.import"));
  const files: Files = new Map([
    ...assets,
    ...own,
    ...helpers.map(([name, text]) => [name, Buffer.from(text)] as const),
  ]);
  for (const [name] of seeds) files.delete(name);
  checkOverwrites(outDir, files);

  const before = textAt(outDir, PROJECT_FILE) ?? `config_version=5\n${sections}`;
  const withScene = { ...settings, "application/run/main_scene": `"res://${MAIN_SCENE}"` };
  files.set(PROJECT_FILE, Buffer.from(withPlugin(withSettings(before, withScene))));
  for (const [name, bytes] of files) update(outDir, name, bytes);
  for (const [name, bytes] of seeds) if (!existsSync(path.join(outDir, name))) update(outDir, name, bytes);
  seedCache(outDir, CLASS_CACHE);
  recordBuild(outDir, [...files.keys()]);
}

export async function buildGame(folder: string, out: string | undefined): Promise<BuiltGame> {
  const { project, config } = await readGame(folder);
  const outDir = outputFolder(folder, project, out);
  if (existsSync(path.join(outDir, PROJECT_FILE)) && !(PROJECT_FILE in recordedFiles(outDir)))
    throw new Error(
      `${outDir} is a Godot project that gdview did not write. Build elsewhere, or run "gdview addon" there.`,
    );
  const runtime = await runtimeFiles();
  await new ProjectTypes(project, config).refresh();

  const scripts = scriptsIn(project.assets).set(`res://${MAIN_SCRIPT}`, project.main as string);
  const sources = { prefix: "", config: { ...config, root: project.folder }, scripts, main: project.main };
  const built = await buildScripts(sources);
  const settings = await settingsOf(sources);
  const texts = new Map(gameFiles())
    .set(MAIN_SCRIPT, "// Written by gdview build. It stands for the game's main file.\n")
    .set(SCRIPTS_BUNDLE, built.text)
    .set(LICENCES, `${runtime.licences}\n${built.licences}`);
  const own: Files = new Map([
    ...runtime.files,
    ...[...texts].map(([name, text]) => [name, Buffer.from(text)] as const),
  ]);
  const write = (): void => writeProject(outDir, project.assets, own, settings);
  write();
  return { outDir, project, sources, write };
}
