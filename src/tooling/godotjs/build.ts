import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { loadConfigFromFile, type InlineConfig, type Plugin, type PluginOption } from "vite";
import { isInside, readAssets } from "../../engine-files/index.js";
import { checkOverwrites, recordBuild, recordedFiles } from "../output-folder.js";
import { findProject, type Project } from "../project.js";
import { ProjectTypes } from "../types/project-types.js";
import type { PluginContext } from "../vite/context.js";
import { bundleForGodotJs } from "./bundle.js";
import { exportHelpers } from "./data-files.js";
import { sharedSectionsOf, withSettings, type SettingTexts } from "./project-file.js";
import { BUNDLE, MAIN_SCENE, cacheFiles, entrySource, gameFiles, libraryFiles } from "./script-files.js";

export interface GodotJsBuildOptions {
  out?: string;
  /** Keeps all of gdview in the bundle for the project's own scripts. The default is true in an existing project. */
  library?: boolean;
}

const PROJECT_FILE = "project.godot";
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

function write(folder: string, name: string, content: string | Uint8Array): void {
  mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  writeFileSync(path.join(folder, name), content);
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

  const { code, licences, hasExports } = await bundleForGodotJs(
    entrySource(game?.project.main, withLibrary),
    game?.config ?? { root: folder },
  );
  const settings = { ...settingsOf(code), "application/run/main_scene": `"res://${MAIN_SCENE}"` };
  const assets =
    game && existsSync(game.project.assets) ? readAssets(game.project.assets) : new Map<string, Uint8Array>();
  const sections = sharedSectionsOf(Buffer.from(assets.get(PROJECT_FILE) ?? []).toString());
  assets.delete(PROJECT_FILE);
  const generated = new Map([
    [BUNDLE, hasExports ? `${code}\nexports.game.hasExports = true;\n` : code],
    ["gdview/LICENSE-libraries.md", licences],
    ...(game ? gameFiles() : []),
    ...(withLibrary ? libraryFiles() : []),
    ...exportHelpers(assets),
  ]);
  const clash = [...assets.keys()].find((name) => generated.has(name));
  if (clash) throw new Error(`The asset ${clash} has the name of one of the Godot project's own files. Rename it.`);

  // The editor rewrites these, so they are written once and then are the project's.
  const seeds = [...cacheFiles(game !== undefined), ...[...assets].filter(([name]) => /\.(import|uid)$/.test(name))];
  const files = new Map<string, Uint8Array>([
    ...assets,
    ...[...generated].map(([name, text]) => [name, Buffer.from(text)] as const),
  ]);
  for (const [name] of seeds) files.delete(name);
  checkOverwrites(outDir, files);
  if (ownsProject) {
    const before = existsSync(projectFile) ? readFileSync(projectFile, "utf8") : `config_version=5\n${sections}`;
    files.set(PROJECT_FILE, Buffer.from(withSettings(before, settings)));
  }
  for (const [name, bytes] of files) write(outDir, name, bytes);
  for (const [name, content] of seeds) if (!existsSync(path.join(outDir, name))) write(outDir, name, content);
  recordBuild(outDir, [...files.keys()]);

  if (ownsProject) return `Built the Godot project ${outDir}. Open or run it with a GodotJS build of Godot 4.6.`;
  return [
    `Wrote into ${outDir}, and left its project.godot as it is.`,
    ...(game ? [`The game is the scene res://${MAIN_SCENE}.`] : []),
    ...(withLibrary ? ['Its scripts can import "gdview".'] : []),
  ].join("\n");
}
