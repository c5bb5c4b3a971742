import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { warn } from "../common/report.js";
import { decodeText, encodeText } from "../common/text.js";

/** Every asset is held in memory, so a larger folder is most likely the wrong one. */
export const MAX_ASSET_BYTES = 1024 ** 3;
const ENGINE_TEXT = /\.(tscn|tres|gd|gdshader|gdshaderinc|godot|import|uid|json)$/i;

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules";

export interface ListOptions {
  /** The folder that links may not leave. The default is the parent of the one listed. */
  project?: string;
  skipsFolder?(folder: string): boolean;
}

/**
 * The files of an assets folder: their names under `res://`, and their paths on disk. Left out are hidden files,
 * `node_modules`, folders that hold a `.gdignore`, and links that lead out of the project.
 */
export function listAssets(folder: string, options: ListOptions = {}): Map<string, string> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`The assets folder ${path.resolve(folder)} does not exist, or is not a folder.`);
  }
  const project = [folder, options.project ?? path.dirname(path.resolve(folder))].map((allowed) =>
    realpathSync(allowed),
  );
  const files = new Map<string, string>();
  let total = 0;

  function visit(current: string, prefix: string, ancestors: string[]): void {
    for (const name of readdirSync(current).sort()) {
      const file = path.join(current, name);
      // A broken link, or an editor's temporary file that has gone already, has no status.
      if (isSkipped(name) || !existsSync(file)) continue;
      const [status, real] = [statSync(file), realpathSync(file)];
      // macOS stores accented letters decomposed, and editors type them composed.
      const assetName = prefix + name.normalize("NFC");
      if (!project.some((allowed) => isInside(allowed, real))) {
        warn(`res://${assetName} was left out, because it links to ${real}, outside the project.`);
      } else if (status.isFile()) {
        files.set(assetName, file);
        total += status.size;
        if (total > MAX_ASSET_BYTES) throw new Error(`The assets folder ${folder} holds more than the limit of 1 GiB.`);
      } else if (status.isDirectory() && !ancestors.includes(real) && !existsSync(path.join(file, ".gdignore"))) {
        if (!options.skipsFolder?.(file)) visit(file, `${assetName}/`, [...ancestors, real]);
      }
    }
  }
  visit(folder, "", project);
  return files;
}

/** One file as the engine should see it. Godot's own text formats must be UTF-8 with no byte-order mark. */
export function readAsset(file: string): Uint8Array {
  const bytes = readFileSync(file);
  const isUtf16 = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (!ENGINE_TEXT.test(file)) return bytes;
  return isUtf16 ? encodeText(decodeText(bytes, file)) : bytes.subarray(hasUtf8Mark ? 3 : 0);
}

/** The contents of the files that `listAssets` finds. */
export function readAssets(folder: string): Map<string, Uint8Array> {
  return new Map([...listAssets(folder)].map(([name, file]) => [name, readAsset(file)]));
}
