import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const thisFile = fileURLToPath(import.meta.url);

/** The folder of the running copy of gdview. */
export const packageRoot = path.resolve(thisFile, "../../..");

export interface Manifest {
  version: string;
  engines: { node: string };
  exports: Record<string, string | { default: string }>;
  devDependencies: Record<string, string>;
}

export const manifest: Manifest = JSON.parse(readFileSync(path.join(packageRoot, "package.json"), "utf8"));

/** The path of one of the library's modules, such as `"platforms/web/index"`: built, or as source when run from source. */
export function libraryFile(name: string): string {
  return path.resolve(thisFile, "../..", name + path.extname(thisFile)).replaceAll("\\", "/");
}

/** Each import name of the package, with its file. */
export function entryPoints(): [string, string][] {
  return Object.entries(manifest.exports).flatMap(([subpath, target]): [string, string][] => {
    if (typeof target === "string") return [];
    return [[`gdview${subpath.slice(1)}`, libraryFile(target.default.replace(/^\.\/dist\/|\.js$/g, ""))]];
  });
}
