import { existsSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { loadConfigFromFile, type InlineConfig, type Plugin, type PluginOption } from "vite";
import { isInside } from "../../engine-files/index.js";
import { noCompilersPlugin } from "../dialog/ship.js";
import { recordedFiles } from "../output-folder.js";
import { findProject, type Project } from "../project.js";
import { ProjectTypes } from "../types/project-types.js";
import type { PluginContext } from "../vite/context.js";
import { bundleForGodotJs } from "./bundle.js";
import { exportHelpers } from "./data-files.js";
import { withSettings, type SettingTexts } from "./project-file.js";
import { BUNDLE, MAIN_SCENE, cacheFiles, entrySource, gameFiles, libraryFiles } from "./script-files.js";
import { PROJECT_FILE, assetsOf, writeProject } from "./write-project.js";

export interface GodotJsBuildOptions {
  out?: string;
  /** Keeps all of gdview in the bundle for the project's own scripts. The default is true in an existing project. */
  library?: boolean;
}

const LOAD_TIME_LIMIT_MS = 60_000;

async function flatten(option: PluginOption): Promise<Plugin[]> {
  const plugin = await option;
  if (Array.isArray(plugin)) return (await Promise.all(plugin.map(flatten))).flat();
  return plugin ? [plugin as Plugin] : [];
}

/** The game, and its own Vite configuration less the plugins that make a web page. */
export async function readGame(folder: string): Promise<{ project: Project; config: InlineConfig }> {
  const loaded = existsSync(folder)
    ? await loadConfigFromFile({ command: "build", mode: "production" }, undefined, folder, "silent")
    : null;
  const own = loaded?.config ?? {};
  const root = path.resolve(folder, own.root ?? ".");
  const plugins = await flatten(own.plugins);
  const context = plugins.find(({ name }) => name === "gdview:config")?.api as PluginContext | undefined;
  context?.setRoot(root);
  if (context && context.games.length !== 1)
    throw new Error("A Godot project holds one game. Name that game's folder.");
  const config = { ...own, root, plugins: plugins.filter(({ name }) => !name.startsWith("gdview:")) };
  return { project: context?.games[0] ?? findProject(root), config };
}

/** Loads the bundle with only the globals that GodotJS has, so that a package that needs another fails the build. */
function settingsOf(code: string): SettingTexts {
  const exports: { game?: { settings(): SettingTexts } } = {};
  const timers = ["setTimeout", "setInterval", "setImmediate", "clearTimeout", "clearInterval", "clearImmediate"];
  const require = (id: string): never => {
    throw new Error(`"${id}" is required while the game's modules load. Require it inside a function.`);
  };
  try {
    const globals = {
      exports,
      module: { exports },
      require,
      console,
      ...Object.fromEntries(timers.map((name) => [name, () => 0])),
    };
    runInNewContext(code, globals, { filename: BUNDLE, timeout: LOAD_TIME_LIMIT_MS });
    return exports.game?.settings() ?? {};
  } catch (error) {
    const { name, message } = Object(error) as Error;
    const advice = name === "ReferenceError" ? ". GodotJS has none of the globals of Node or of a browser." : "";
    throw new Error(`The game fails while it loads: ${message ?? error}${advice}`, { cause: error });
  }
}

export function outputFolder(folder: string, project: Project | undefined, out: string | undefined): string {
  const outDir = path.resolve(out ?? (project ? path.join(project.folder, "dist/godot") : folder));
  if (project && (isInside(outDir, project.main ?? project.folder) || isInside(project.assets, outDir))) {
    throw new Error(
      `The output folder ${outDir} overlaps the game's own files. Keep the game outside the Godot project.`,
    );
  }
  return outDir;
}

/** Writes a game as a Godot project or into one. Given a Godot project in place of a game, it adds only the library. */
export async function buildForGodotJs(location: string, options: GodotJsBuildOptions): Promise<string> {
  const folder = path.resolve(location);
  const game = existsSync(path.join(folder, PROJECT_FILE)) ? undefined : await readGame(folder);
  const outDir = outputFolder(folder, game?.project, options.out);
  const projectFile = path.join(outDir, PROJECT_FILE);
  const recorded = recordedFiles(outDir);
  if (!game && MAIN_SCENE in recorded) {
    throw new Error(`${outDir} holds a game that gdview built. Build from that game's folder, with --out.`);
  }
  const ownsProject = game !== undefined && (!existsSync(projectFile) || PROJECT_FILE in recorded);
  const withLibrary = !game || (options.library ?? !ownsProject);

  if (game) await new ProjectTypes(game.project, game.config).refresh();

  const config = game?.config ?? { root: folder };
  // The project's own scripts may load dialogs that this build never sees.
  const noCompilers = game && !withLibrary && noCompilersPlugin({ games: [game.project] });
  const { code, licences, hasExports } = await bundleForGodotJs(entrySource(game?.project.main, withLibrary), {
    ...config,
    plugins: [config.plugins, noCompilers],
  });
  const settings = { ...settingsOf(code), "application/run/main_scene": `"res://${MAIN_SCENE}"` };
  const assets = game ? assetsOf(game.project, !withLibrary) : new Map<string, Uint8Array>();
  writeProject(outDir, {
    assets,
    own: [
      [BUNDLE, hasExports ? `${code}\nexports.game.hasExports = true;\n` : code],
      ["gdview/LICENSE-libraries.md", licences],
      ...(game ? gameFiles() : []),
      ...(withLibrary ? libraryFiles() : []),
      ...exportHelpers(assets),
    ],
    seeds: cacheFiles(game !== undefined),
    configure: ownsProject ? (before) => withSettings(before, settings) : undefined,
  });

  if (ownsProject) return `Built the Godot project ${outDir}. Open or run it with a GodotJS build of Godot 4.6.`;
  return [
    `Wrote into ${outDir}, and left its project.godot as it is.`,
    ...(game ? [`The game is the scene res://${MAIN_SCENE}.`] : []),
    ...(withLibrary ? ['Its scripts can import "gdview".'] : []),
  ].join("\n");
}
