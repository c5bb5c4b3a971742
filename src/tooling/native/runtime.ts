// The addon's own files: the libraries, the editor's plugin, and all of gdview as one script.
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { normalizePath } from "vite";
import { entryPoints, libraryFile, manifest, packageRoot } from "../library.js";
import { bundleRuntime } from "./bundle.js";
import { ADDON, libraryFiles, nativeFolder } from "./libraries.js";

export type Files = Map<string, Uint8Array>;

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

function entrySource(): string {
  const modules = runtimeModules();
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

/** By their names under `res://`. `licences` are those of the packages inside the runtime and the libraries. */
export async function runtimeFiles(): Promise<{ files: Files; licences: string }> {
  const files = libraryFiles();
  const plugin = path.join(nativeFolder, "addon");
  for (const name of readdirSync(plugin)) files.set(`${ADDON}/${name}`, readFileSync(path.join(plugin, name)));
  const { code, licences } = await bundleRuntime(entrySource(), { root: packageRoot });
  files.set(PLUGIN, Buffer.from(pluginText())).set(`${ADDON}/runtime.js`, Buffer.from(code));
  const own = readFileSync(path.join(packageRoot, "LICENSE"), "utf8");
  const quickjs = readFileSync(path.join(nativeFolder, "lib/LICENSE-quickjs.txt"), "utf8");
  return { files, licences: `${licences}\n## gdview\n\n${own}\n## QuickJS-NG\n\n${quickjs}` };
}
