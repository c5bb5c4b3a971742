import { readdir, readFile, stat } from "node:fs/promises";
import path from "node:path";
import { unzipSync } from "fflate";
import { collectFiles, type EngineFiles } from "./release.js";

/** A template names its files `godot.*`, and an exported game names them after itself. */
function pickFiles(names: string[], where: string, read: (name: string) => Promise<Uint8Array>): Promise<EngineFiles> {
  const stem = names.find((name) => name.endsWith(".wasm") && !name.endsWith(".side.wasm"))?.slice(0, -".wasm".length);
  return collectFiles((name) => {
    const own = name.replace("index", () => stem ?? "godot");
    if (names.includes(own)) return read(own);
    throw new Error(`The engine in ${where} has no ${own}. Use web_nothreads_release.zip of Godot 4.6, or its folder.`);
  });
}

async function unzip(file: string): Promise<Record<string, Uint8Array>> {
  const bytes = await readFile(file);
  try {
    return unzipSync(bytes);
  } catch (cause) {
    throw new Error(`The engine in ${file} is not a zip file, or is damaged. Install the template again.`, { cause });
  }
}

/** Reads a web export template: its zip, or a folder of its files. */
export async function readTemplate(location: string): Promise<EngineFiles> {
  const found = await stat(location).catch(() => undefined);
  if (!found) throw new Error(`The engine path ${location} does not exist. Correct GDVIEW_ENGINE, or unset it.`);
  if (found.isDirectory()) {
    return pickFiles(await readdir(location), location, (name) => readFile(path.join(location, name)));
  }
  const entries = await unzip(location);
  return pickFiles(Object.keys(entries), location, async (name) => entries[name]);
}
