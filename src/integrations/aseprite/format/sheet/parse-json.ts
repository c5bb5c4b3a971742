import { decodeText } from "../../../../common/text.js";
import { LIMITS, checkLimit } from "../limits.js";

/** The offset just past the string that starts at `start`. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

/**
 * Aseprite writes two things that `JSON.parse` would refuse or lose. Line breaks and tabs in user data are not escaped.
 * And the keys of the hash form can repeat, or be numbers, which objects reorder: so each gets a serial number.
 */
function repair(text: string, source: string): string {
  const parts: string[] = [];
  let [copied, depth, serial] = [0, 0, 0];
  let section = "";
  let previous = "";
  let inHash = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character <= " ") continue;
    if (character === "{" || character === "[") {
      checkLimit(source, "the nesting of the JSON", ++depth, LIMITS.nesting * 2);
      if (depth === 2) inHash = character === "{" && section === '"frames"';
    } else if (character === "}" || character === "]") {
      depth--;
    } else if (character === '"') {
      const end = endOfString(text, at);
      let literal = text.slice(at, end).replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1));
      if (depth === 1) section = literal;
      if (depth === 2 && inHash && previous !== ":") literal = `"${serial++}:${literal.slice(1)}`;
      parts.push(text.slice(copied, at), literal);
      copied = end;
      at = end - 1;
    }
    previous = character;
  }
  return parts.join("") + text.slice(copied);
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Parses a JSON export, and gives the hash form as the array form. */
export function parseExport(bytes: Uint8Array, source: string): Record<string, unknown> {
  const text = repair(decodeText(bytes, source), source);
  if (text.trim() === "") throw new Error(`${source}: the file is empty.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${source}: not valid JSON, or cut short (${(cause as Error).message}).`, { cause });
  }
  if (!isRecord(json) || typeof json.frames !== "object") {
    throw new Error(`${source}: not an Aseprite export, as it has no "frames". Use File > Export Sprite Sheet.`);
  }
  if (!isRecord(json.frames)) return json;
  const frames = Object.entries(json.frames).map(([key, frame]) =>
    isRecord(frame) ? { ...frame, filename: key.slice(key.indexOf(":") + 1) } : frame,
  );
  return { ...json, frames };
}
