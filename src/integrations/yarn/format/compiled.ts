import { type CompiledFile, SCRIPT_FORMAT, SCRIPT_VERSION } from "./syntax.js";

/** The files that a build has compiled, if all of these texts are such. */
export function readCompiled(texts: ReadonlyMap<string, string>): CompiledFile[] | undefined {
  if (![...texts.values()].every((text) => text.startsWith(`{"format":"${SCRIPT_FORMAT}"`))) return undefined;
  return [...texts].map(([file, text]) => {
    const compiled = JSON.parse(text) as CompiledFile;
    if (compiled.version === SCRIPT_VERSION) return compiled;
    throw new Error(`${file} was compiled by another version of gdview. Build the game again.`);
  });
}
