import { type Mistake, ScriptError } from "../../../dialog/internal.js";
import { checkYarn } from "./check.js";
import type { Signatures } from "./inference.js";
import { parseYarn } from "./parse.js";
import type { CompiledFile } from "./syntax.js";

/** Compiles the texts of some files, by name. It throws a `ScriptError`. */
export function compileFiles(texts: ReadonlyMap<string, string>, signatures: Signatures): CompiledFile[] {
  const mistakes: Mistake[] = [];
  const parsed = [...texts].map(([file, text]) => parseYarn(file, text, mistakes));
  const compiled = mistakes.length === 0 ? checkYarn(parsed, signatures, mistakes) : [];
  if (mistakes.length > 0) throw new ScriptError(mistakes);
  return compiled;
}
