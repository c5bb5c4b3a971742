// The layout of prefs.json. Each value is read by itself, so that a bad one costs no other.
import { isPlainObject } from "../common/plain.js";
import { decodeJson, encodeText } from "../common/text.js";
import { readRemoved, type Removed } from "./new-fields.js";
import { FORMAT, openEnvelope } from "./versions.js";

export const PREFS_PATH = "user://prefs.json";

/** One preference as the file has it. */
export interface PrefEntry {
  /** JSON. */
  readonly text: string;
  readonly removed: Removed | undefined;
}

/** As `JSON.stringify`, which drops the sign of a zero and overflows the stack on what `JSON.parse` still reads. */
function textOf(root: unknown): string {
  let text = "";
  const waiting: (string | [unknown])[] = [[root]];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const json = next[0];
    if (typeof next === "string") text += next;
    else if (typeof json !== "object" || json === null) text += Object.is(json, -0) ? "-0" : JSON.stringify(json);
    else {
      const isList = Array.isArray(json);
      text += isList ? "[" : "{";
      waiting.push(isList ? "]" : "}");
      const fields = Object.entries(json);
      for (let at = fields.length - 1; at >= 0; at--)
        waiting.push([fields[at][1]], (at > 0 ? "," : "") + (isList ? "" : `${JSON.stringify(fields[at][0])}:`));
    }
  }
  return text;
}

/** Throws if the file as a whole is of another form. */
export function prefEntries(json: unknown): Map<string, PrefEntry> {
  const { values, removed } = openEnvelope(json, "values", PREFS_PATH);
  if (!isPlainObject(values)) throw new TypeError(`${PREFS_PATH} has no object as its values.`);
  const notes = new Map(isPlainObject(removed) ? Object.entries(removed) : []);
  return new Map(
    Object.entries(values).map(([key, value]) => [key, { text: textOf(value), removed: readRemoved(notes.get(key)) }]),
  );
}

export function prefsText(entries: ReadonlyMap<string, PrefEntry>): string {
  const values = [...entries].map(([key, { text }]) => `${JSON.stringify(key)}:${text}`);
  const notes = [...entries].flatMap(([key, { removed }]) => (removed ? [[key, removed]] : []));
  const removed = notes.length > 0 ? `,"removed":${JSON.stringify(Object.fromEntries(notes))}` : "";
  return `{"format":${FORMAT},"values":{${values.join()}}${removed}}`;
}

function entriesIn(file: Uint8Array | undefined): Map<string, PrefEntry> {
  try {
    return file ? prefEntries(decodeJson(file, PREFS_PATH)) : new Map();
  } catch {
    // A damaged file was kept aside when the game read it.
    return new Map();
  }
}

/** The file `theirs`, with `keys` as `mine` has them. */
export function mergePrefs(theirs: Uint8Array | undefined, mine: Uint8Array, keys: readonly string[]): Uint8Array {
  const [merged, own] = [entriesIn(theirs), entriesIn(mine)];
  for (const key of keys) {
    const entry = own.get(key);
    if (entry) merged.set(key, entry);
    else merged.delete(key);
  }
  return encodeText(prefsText(merged));
}
