import { type Said, type Utterance, hash, tagsOf } from "../../../dialog/internal.js";

/** A stretch of a line. It is the writer's, from the place `path`, or else a value. */
export interface Piece {
  text: string;
  path?: string;
}

/** Up to three words before a colon and a space. */
const SPEAKER = /^((?:[^\s:[\]]+\s){0,2}[^\s:[\]]+)\s?:\s+(?=\S)/;

/**
 * Takes a line or a choice apart into a speaker, a template and values, as translation needs it. It is nothing if it has
 * no text.
 */
export function saidOf(kind: Said["kind"], pieces: readonly Piece[], hashtags: readonly string[]): Said | undefined {
  if (pieces.every(({ text }) => text.trim() === "")) return undefined;
  const values: Utterance["values"] = [];
  const whole = pieces
    .map(({ text, path }) =>
      path === undefined ? `{${values.push({ name: String(values.length), text, bbcode: false }) - 1}}` : text,
    )
    .join("")
    .replace(/[ \t]+/g, " ")
    .trim();
  const tags = tagsOf(hashtags);
  const [prefix = "", named] = (kind === "line" && typeof tags.speaker !== "string" && SPEAKER.exec(whole)) || [];
  const name = kind === "line" && typeof tags.speaker === "string" ? tags.speaker : named;
  const template = whole.slice(prefix.length);
  const id = typeof tags.id === "string" ? tags.id : `ink.${hash([kind, name ?? "", template])}`;
  const said: Said = { kind, text: { id, template, values } };
  if (name) said.speaker = { id: `speaker.${name}`, template: name, values };
  return said;
}
