// The addon in a Godot project whose scripts are TypeScript.
import { existsSync } from "node:fs";
import path from "node:path";
import { normalizePath } from "vite";
import { ProjectFiles, findMainFile, findScripts } from "../../engine-files/index.js";
import { libraryFile, manifest } from "../library.js";
import { MAIN_SCENE } from "../godotjs/script-files.js";
import { PROJECT_FILE, textAt, update } from "../godotjs/write-project.js";
import { recordedFiles } from "../output-folder.js";
import { ADDON } from "./libraries.js";
import { LICENCES, seedCache, withPlugin } from "./project-files.js";
import { PLUGIN, pluginText, runtimeFiles } from "./runtime.js";
import { SCRIPTS_BUNDLE, buildScripts, type Sources } from "./scripts.js";

const OLDEST_GODOT = "4.6";
const SCRIPT_LICENCES = `${ADDON}/LICENSE-scripts.md`;

const TSCONFIG = {
  compilerOptions: {
    ...{ target: "ES2022", module: "Preserve", moduleResolution: "Bundler", types: [] },
    ...{ strict: true, isolatedModules: true, skipLibCheck: true, noEmit: true },
  },
};

/** The scripts among the files of a folder that is `res://`, each with its file. */
export function scriptsIn(folder: string): Map<string, string> {
  const files = existsSync(folder) ? new ProjectFiles(folder) : undefined;
  return new Map(files && findScripts(files).map((script) => [script, files.onDisk(script)]));
}

export const projectSources = (root: string): Sources => ({
  prefix: "res://",
  config: { root },
  scripts: scriptsIn(root),
  main: findMainFile(new ProjectFiles(root)),
});

/** One character for each byte, so that whatever else the file holds is written back as it was. */
function projectText(folder: string): string {
  const text = textAt(folder, PROJECT_FILE, "latin1");
  if (text === undefined)
    throw new Error(`${folder} has no project.godot. To make a project of a game, run "gdview build --target godot".`);
  if (MAIN_SCENE in recordedFiles(folder))
    throw new Error(`${folder} holds a game that gdview built. Build it again from that game's folder.`);
  if (!text.includes("config_version"))
    throw new Error(`${path.join(folder, PROJECT_FILE)} has no config_version. Godot needs it saved as UTF-8.`);
  const version = /^config\/features\s*=.*?"(\d+\.\d+)"/m.exec(text)?.[1] ?? OLDEST_GODOT;
  const isOld =
    version.localeCompare(OLDEST_GODOT, "en", { numeric: true }) < 0 || /^config_version=[0-4]\b/m.test(text);
  if (isOld)
    throw new Error(`${folder} is a project of an older Godot. Open it once in Godot ${OLDEST_GODOT}, then try again.`);
  return text;
}

/** Returns how many scripts there are. After an error the last build stays. */
export async function rebuildScripts(folder: string): Promise<number> {
  if (textAt(folder, PLUGIN)?.replaceAll("\r\n", "\n") !== pluginText().replaceAll("\r\n", "\n"))
    throw new Error(
      `${folder} lacks the addon of gdview ${manifest.version}. Close Godot, and run "npx gdview addon" there.`,
    );
  // Godot would import every package's files. An install may remove this one.
  if (existsSync(path.join(folder, "node_modules"))) update(folder, "node_modules/.gdignore", "");
  const sources = projectSources(folder);
  const { text, licences } = await buildScripts(sources);
  update(folder, SCRIPTS_BUNDLE, text);
  update(folder, SCRIPT_LICENCES, licences);
  return sources.scripts.size;
}

/** Installs or updates the addon. It builds no script. */
export async function installAddon(folder: string): Promise<void> {
  const project = projectText(folder);
  const { files, licences } = await runtimeFiles();
  for (const [name, bytes] of files) update(folder, name, bytes);
  update(folder, LICENCES, licences);
  update(folder, `${ADDON}/command.txt`, `${normalizePath(path.relative(folder, libraryFile("tooling/cli")))}\n`);
  update(folder, ".godot/gdview_node.txt", process.execPath);
  update(folder, PROJECT_FILE, Buffer.from(withPlugin(project), "latin1"));
  seedCache(folder);
  if (!existsSync(path.join(folder, "tsconfig.json")))
    update(folder, "tsconfig.json", `${JSON.stringify(TSCONFIG, null, 2)}\n`);
}
