// Makes a Godot project of a game.
import { existsSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { normalizePath } from "vite";
import { outputFolder, readGame } from "../godotjs/build.js";
import { CLASS_CACHE, exportHelpers } from "../godotjs/data-files.js";
import { withSettings, type SettingTexts } from "../godotjs/project-file.js";
import { MAIN_SCENE, gameFiles } from "../godotjs/script-files.js";
import { PROJECT_FILE, assetsOf, writeProject, type Files } from "../godotjs/write-project.js";
import { libraryFile } from "../library.js";
import { recordedFiles } from "../output-folder.js";
import type { Project } from "../project.js";
import { ProjectTypes } from "../types/project-types.js";
import { scriptsIn } from "./addon.js";
import { bundleRuntime } from "./bundle.js";
import { LICENCES, seedCache, withPlugin } from "./project-files.js";
import { runtimeFiles } from "./runtime.js";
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

function writeGame(outDir: string, assets: Files, own: Files, settings: SettingTexts): void {
  const helpers = [...exportHelpers(assets)].filter(([name]) => !name.endsWith(".ts.import"));
  const withScene = { ...settings, "application/run/main_scene": `"res://${MAIN_SCENE}"` };
  writeProject(outDir, {
    assets,
    own: [...own, ...helpers],
    configure: (before) => withPlugin(withSettings(before, withScene)),
  });
  seedCache(outDir, CLASS_CACHE);
}

/** With `isDev`, the code and the dialog scripts may change after the build, so the runtime holds all of gdview. */
export async function buildGame(
  folder: string,
  { out, isDev = false }: { out?: string; isDev?: boolean },
): Promise<BuiltGame> {
  const { project, config } = await readGame(folder);
  const outDir = outputFolder(folder, project, out);
  if (existsSync(path.join(outDir, PROJECT_FILE)) && !(PROJECT_FILE in recordedFiles(outDir)))
    throw new Error(
      `${outDir} is a Godot project that gdview did not write. Build elsewhere, or run "gdview addon" there.`,
    );
  await new ProjectTypes(project, config).refresh();

  const scripts = scriptsIn(project.assets).set(`res://${MAIN_SCRIPT}`, project.main as string);
  const sources = { prefix: "", config: { ...config, root: project.folder }, scripts, main: project.main };
  const built = await buildScripts(sources);
  const settings = await settingsOf(sources);
  const runtime = await runtimeFiles(isDev ? undefined : { project, code: built.text });
  const texts = new Map(gameFiles())
    .set(MAIN_SCRIPT, "// Written by gdview build. It stands for the game's main file.\n")
    .set(SCRIPTS_BUNDLE, built.text)
    .set(LICENCES, `${runtime.licences}\n${built.licences}`);
  const own: Files = new Map([
    ...runtime.files,
    ...[...texts].map(([name, text]) => [name, Buffer.from(text)] as const),
  ]);
  const write = (): void => writeGame(outDir, assetsOf(project, !isDev), own, settings);
  write();
  return { outDir, project, sources, write };
}
