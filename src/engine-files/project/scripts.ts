import { resolvePath } from "../../common/paths.js";
import type { ProjectFiles } from "./files.js";

const CANDIDATE = /(?<!\.(d|test|spec|config))\.ts$/;
/** Files that can name a script. */
const REFERRING = /\.(tscn|tres|gd|godot|cfg|import)$/;

const escaped = (name: string): string => name.replaceAll("$", "\\$");

/** Whether a module looks as if its default export were a node's or a resource's class, or a component. */
function exportsScript(source: string): boolean {
  if (!/\bfrom\s*["'](gdview\b|\.)/.test(source)) return false;
  const CLASS = String.raw`(abstract\s+)?class\b[^{]*\bextends\b`;
  const COMPONENT = String.raw`component\s*[(<]`;
  if (new RegExp(String.raw`^export\s+default\s+(${CLASS}|${COMPONENT})`, "m").test(source)) return true;
  const [, direct, renamed] =
    /^export\s+(?:default\s+([\w$]+)\s*;?\s*$|\{[^}]*?([\w$]+)\s+as\s+default)/m.exec(source) ?? [];
  const name = escaped(direct ?? renamed ?? "");
  const declared = String.raw`\bclass\s+${name}\b[^{]*\bextends\b|\bconst\s+${name}\b[^=]*=\s*${COMPONENT}`;
  return name !== "" && new RegExp(declared).test(source);
}

/**
 * The paths of a project's TypeScript scripts: the files that a scene, a resource or GDScript names, and those that one
 * could name. Other modules are never imported for being there, since they may be tools that only Node can run.
 */
export function findScripts(files: ProjectFiles): string[] {
  const candidates = files.matching(CANDIDATE);
  if (candidates.length === 0) return [];
  const named = new Set<string>();
  for (const path of files.matching(REFERRING)) {
    for (const [, text] of files.text(path).matchAll(/["']\*?([^"'\n]*\.ts|uid:\/\/\w+)(?=["'])/g)) {
      named.add(resolvePath(text, path));
    }
  }
  const isNamed = (path: string): boolean => named.has(path) || named.has(files.text(`${path}.uid`).trim());
  return candidates.filter((path) => isNamed(path) || exportsScript(files.text(path)));
}

export const MAIN_FILES = ["main.ts", "src/main.ts", "main.js", "src/main.js"];

/** The module of a Godot project that defines its game, if any. A `main.ts` may instead be the script of `main.tscn`. */
export function findMainFile(files: ProjectFiles): string | undefined {
  const present = MAIN_FILES.map((name) => `res://${name}`).filter((path) => files.has(path));
  const scripts = present.length > 0 ? findScripts(files) : [];
  const main = present.find((path) => !scripts.includes(path));
  return main && files.onDisk(main);
}
