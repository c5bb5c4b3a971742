// Writing a game's files into a Godot project, which the editor may have open.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readAssets } from "../../engine-files/index.js";
import { withCompiledScripts } from "../dialog/ship.js";
import { checkOverwrites, recordBuild } from "../output-folder.js";
import type { Project } from "../project.js";
import { sharedSectionsOf } from "./project-file.js";

export const PROJECT_FILE = "project.godot";

/** By their names under `res://`. */
export type Files = Map<string, Uint8Array>;

export interface ProjectContents {
  assets: Files;
  /** The files that the build makes. */
  own: Iterable<readonly [string, string | Uint8Array]>;
  /** Files that the editor rewrites, so they are written once and then are the project's. */
  seeds?: Iterable<readonly [string, string]>;
  /** Gives the new text of `project.godot`. Without it, that file is left alone. */
  configure?: (before: string) => string;
}

export const textAt = (folder: string, name: string, encoding: BufferEncoding = "utf8"): string | undefined =>
  existsSync(path.join(folder, name)) ? readFileSync(path.join(folder, name), encoding) : undefined;

/** Leaves an unchanged file alone, and renames a draft over any other: a library that is in use must not be written to. */
export function update(folder: string, name: string, content: string | Uint8Array): void {
  const file = path.join(folder, name);
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  writeFileSync(draft, content);
  renameSync(draft, file);
}

/** With `isCompiled`, the Yarn and ink scripts are compiled, for a bundle that was made with `noCompilersPlugin`. */
export function assetsOf({ assets, folder }: Project, isCompiled: boolean): Files {
  const files: Files = existsSync(assets) ? readAssets(assets) : new Map();
  return isCompiled ? withCompiledScripts(files, folder) : files;
}

/** It writes nothing if it would replace a file that no build wrote. */
export function writeProject(outDir: string, { assets, own, seeds = [], configure }: ProjectContents): void {
  const files = new Map(assets);
  files.delete(PROJECT_FILE);
  for (const [name, content] of own) {
    if (files.has(name))
      throw new Error(`The asset ${name} has the name of one of the Godot project's own files. Rename it.`);
    files.set(name, Buffer.from(content));
  }
  const once = [...seeds, ...[...assets].filter(([name]) => /\.(import|uid)$/.test(name))];
  for (const [name] of once) files.delete(name);
  checkOverwrites(outDir, files);
  if (configure) {
    const sections = sharedSectionsOf(Buffer.from(assets.get(PROJECT_FILE) ?? []).toString());
    files.set(PROJECT_FILE, Buffer.from(configure(textAt(outDir, PROJECT_FILE) ?? `config_version=5\n${sections}`)));
  }
  for (const [name, bytes] of files) update(outDir, name, bytes);
  for (const [name, content] of once) if (!existsSync(path.join(outDir, name))) update(outDir, name, content);
  recordBuild(outDir, [...files.keys()]);
}
