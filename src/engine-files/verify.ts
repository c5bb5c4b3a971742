import { createHash } from "node:crypto";
import { ENGINE_FILE_NAMES, type EngineFiles, type EngineRelease } from "./release.js";

const SUPPORTED_VERSION = /^4\.6\./;
const VERSION_MARK = "Godot Engine v";

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Throws unless every file has the hash that the release states. */
export function verifyHashes(files: EngineFiles, release: EngineRelease, where: string, remedy: string): void {
  for (const name of ENGINE_FILE_NAMES) {
    const [actual, expected] = [sha256(files[name]), release.sha256[name]];
    if (actual === expected) continue;
    throw new Error(
      `The engine file ${name} in ${where} is damaged: its SHA-256 is ${actual}, not ${expected}. ${remedy}`,
    );
  }
}

function versionOf(wasm: Buffer): string | undefined {
  for (let at = wasm.lastIndexOf(VERSION_MARK); at > 0; at = wasm.lastIndexOf(VERSION_MARK, at - 1)) {
    const start = at + VERSION_MARK.length;
    const version = /^\d+\.\d+[\w.]*/.exec(wasm.toString("latin1", start, start + 64));
    if (version) return version[0];
  }
  return undefined;
}

/** Checks files that have no known hashes, and returns the Godot version that they report. */
export function verifyVersion(files: EngineFiles, where: string): string {
  const refuse = (problem: string): never => {
    throw new Error(`The engine in ${where} ${problem}. Use web_nothreads_release.zip of Godot 4.6.`);
  };
  const version = versionOf(asBuffer(files["index.wasm"])) ?? refuse("is damaged, or is not Godot");
  if (!SUPPORTED_VERSION.test(version)) refuse(`is Godot ${version}`);
  const glue = asBuffer(files["index.js"]);
  if (!glue.includes("Godot=") && !glue.includes("Godot =")) refuse("has a damaged JavaScript file");
  if (glue.includes("PThread.init")) refuse("was built with threads");
  if (glue.includes("var loadDynamicLibrary") || glue.includes("function loadDynamicLibrary")) {
    refuse("was built with extension support");
  }
  return version;
}
