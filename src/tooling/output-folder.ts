import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { isInside, sha256 } from "../engine-files/index.js";

/** The file in which a build lists what it wrote, each with its hash. */
export const BUILD_RECORD = ".gdview-build.json";

const RecordSchema = v.object({ version: v.literal(1), files: v.record(v.string(), v.string()) });

/** The files of the last build. With a damaged record, none is known to be ours. */
export function recordedFiles(folder: string): Record<string, string> {
  try {
    const { files } = v.parse(RecordSchema, JSON.parse(readFileSync(path.join(folder, BUILD_RECORD), "utf8")));
    return Object.fromEntries(Object.entries(files).filter(([name]) => isInside(folder, path.resolve(folder, name))));
  } catch {
    return {};
  }
}

function hashOf(file: string): string | undefined {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? sha256(readFileSync(file)) : undefined;
}

/** Throws if writing `files` would replace anything that a build did not write, or that was edited since. */
export function checkOverwrites(folder: string, files: Map<string, Uint8Array>): void {
  const recorded = recordedFiles(folder);
  for (const [name, bytes] of files) {
    const file = path.join(folder, name);
    if (!existsSync(file)) continue;
    const hash = hashOf(file);
    if (hash && (hash === recorded[name] || hash === sha256(bytes))) continue;
    throw new Error(
      `The build would overwrite ${file}, which it did not write. Move that file, or build elsewhere with --out.`,
    );
  }
}

function removeWithEmptyParents(folder: string, name: string): void {
  rmSync(path.join(folder, name));
  for (let parent = path.dirname(name); parent !== "."; parent = path.dirname(parent)) {
    if (readdirSync(path.join(folder, parent)).length > 0) return;
    rmdirSync(path.join(folder, parent));
  }
}

/** Removes the untouched files of the last build that this one no longer has, and records this one's. */
export function recordBuild(folder: string, names: string[]): void {
  for (const [name, hash] of Object.entries(recordedFiles(folder))) {
    if (!names.includes(name) && hashOf(path.join(folder, name)) === hash) removeWithEmptyParents(folder, name);
  }
  const files = Object.fromEntries([...names].sort().map((name) => [name, hashOf(path.join(folder, name))]));
  writeFileSync(path.join(folder, BUILD_RECORD), `${JSON.stringify({ version: 1, files }, null, 2)}\n`);
}
