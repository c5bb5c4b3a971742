import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PNG } from "pngjs";

const made: string[] = [];

export function removeTempFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A folder outside the checkout that holds these files until the test file ends. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}) {
  const parent = realpathSync(mkdtempSync(path.join(tmpdir(), "gdview-test-")));
  made.push(parent);
  mkdirSync(path.join(parent, "game"));
  return writeFiles(path.join(parent, "game"), files);
}

/** A PNG of one colour. */
export function solidPng(width: number, height: number, [red, green, blue]: number[] = [255, 0, 0]) {
  const image = new PNG({ width, height });
  for (let at = 0; at < image.data.length; at += 4) image.data.set([red, green, blue, 255], at);
  return PNG.sync.write(image);
}
