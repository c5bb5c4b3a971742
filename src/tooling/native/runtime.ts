// The addon's own files: the libraries, the editor's plugin, and all of gdview as one script.
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { normalizePath } from "vite";
import { isUnusedDialogModule, noCompilersPlugin, unusedCompilersPlugin } from "../dialog/ship.js";
import type { Files } from "../godotjs/write-project.js";
import { entryPoints, libraryFile, manifest, packageRoot } from "../library.js";
import type { Project } from "../project.js";
import { bundleRuntime } from "./bundle.js";
import { ADDON, libraryFiles, nativeFolder } from "./libraries.js";

/** A game that will not change, with the text of its built code. */
interface FinishedGame {
  project: Project;
  code: string;
}

export const HOT_MODULE = "gdview/hot";
export const PLUGIN = `${ADDON}/plugin.cfg`;

const NOT_FOR_GODOT = /^gdview\/(testing|vite|godotjs|server)\b/;
/** A second copy of these would not know gdview's signals and drafts. */
const SHARED_PACKAGES = ["@preact/signals-core", "immer"];

/** What a project's scripts import from the runtime, each with its file or package. */
export function runtimeModules(): [string, string][] {
  return [
    ...entryPoints().filter(([name]) => !NOT_FOR_GODOT.test(name)),
    [HOT_MODULE, libraryFile("devtools/hot/index")],
    ...SHARED_PACKAGES.map((name): [string, string] => [name, name]),
  ];
}

function entrySource(game: FinishedGame | undefined): string {
  const modules = runtimeModules().filter(([name]) => !game || !isUnusedDialogModule(name, game.code));
  return [
    `import { startRuntime } from ${JSON.stringify(libraryFile("devtools/native/index"))};`,
    ...modules.map(([, file], at) => `import * as module${at} from ${JSON.stringify(normalizePath(file))};`),
    `startRuntime({ ${modules.map(([name], at) => `"${name}": module${at}`).join(", ")} });`,
  ].join("\n");
}

export function pluginText(): string {
  const text = readFileSync(path.join(nativeFolder, "addon/plugin.cfg"), "utf8");
  return text.replace('version=""', `version="${manifest.version}"`);
}

/**
 * `licences` are those of the packages inside the runtime and the libraries. The runtime for a `game` lacks the dialog
 * compilers, so that game's scripts must be compiled.
 */
export async function runtimeFiles(game?: FinishedGame): Promise<{ files: Files; licences: string }> {
  const files = libraryFiles();
  const plugin = path.join(nativeFolder, "addon");
  for (const name of readdirSync(plugin)) files.set(`${ADDON}/${name}`, readFileSync(path.join(plugin, name)));
  const plugins = game && [noCompilersPlugin({ games: [game.project] }), unusedCompilersPlugin(game.code)];
  const { code, licences } = await bundleRuntime(entrySource(game), { root: packageRoot, plugins });
  files.set(PLUGIN, Buffer.from(pluginText())).set(`${ADDON}/runtime.js`, Buffer.from(code));
  const own = readFileSync(path.join(packageRoot, "LICENSE"), "utf8");
  const quickjs = readFileSync(path.join(nativeFolder, "lib/LICENSE-quickjs.txt"), "utf8");
  return { files, licences: `${licences}\n## gdview\n\n${own}\n## QuickJS-NG\n\n${quickjs}` };
}
