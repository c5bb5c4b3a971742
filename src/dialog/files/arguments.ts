import type { ReadonlySignal } from "@preact/signals-core";
import { describe } from "../../common/describe.js";
import { isPlainObject } from "../../common/plain.js";
import { decodeText } from "../../common/text.js";
import { isSignal } from "../../reactive/index.js";

/** The texts of scripts that were given by file name. `example` is such a name, for errors. */
export function textsOf(files: unknown, owner: string, example: string): Map<string, string> {
  const entries = isPlainObject(files) ? Object.entries(files) : [];
  if (entries.length === 0) {
    throw new TypeError(`${owner} takes files by name, as in { "${example}": text }, not ${describe(files)}.`);
  }
  return new Map(
    entries.map(([name, content]) => {
      if (typeof content === "string") return [name, content.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n")];
      if (content instanceof Uint8Array) return [name, decodeText(content, name)];
      throw new TypeError(`${name}: expected the file's text or bytes, not ${describe(content)}.`);
    }),
  );
}

/** The game's own signals that stand for a script's variables. */
export function checkLent<T>(variables: object | undefined, owner: string): Record<string, ReadonlySignal<T>> {
  const entries = Object.entries(variables ?? {});
  const wrong = entries.find(([, value]) => !isSignal(value));
  if (!wrong) return Object.fromEntries(entries);
  throw new TypeError(`The variable "${wrong[0]}" of ${owner} must be a signal, not ${describe(wrong[1])}.`);
}
