// Cuts a template into text and markers. Values are put in afterwards, so nothing in one is ever read as markup.

export type Property = string | number | boolean;

export interface Marker {
  readonly kind: "open" | "close" | "whole";
  /** Empty in `[/]`, which closes all. */
  readonly name: string;
  /** As written, with placeholders and escapes. */
  readonly properties: ReadonlyArray<{ readonly name: string; readonly written: string; readonly isQuoted: boolean }>;
  readonly written: string;
}

const HEAD = /\[\s*(\/?)\s*([\p{L}_][\p{L}\p{N}_]*)?/uy;
const PROPERTY = /\s*([\p{L}\p{N}_]*)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|((?:[^\s\]/"]|\/(?!\s*\]))+))/uy;
const TAIL = /\s*(\/?)\s*\]/y;
const UNREAD_END = "[/nomarkup]";

function markerAt(template: string, start: number): Marker | undefined {
  let offset = start;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const found = pattern.exec(template);
    if (found) offset = pattern.lastIndex;
    return found;
  };
  const [, closes, name = ""] = take(HEAD) ?? [];
  const properties: Array<Marker["properties"][number]> = [];
  for (let found = take(PROPERTY); found; found = take(PROPERTY)) {
    properties.push({ name: found[1] || name, written: found[2] ?? found[3], isQuoted: found[2] !== undefined });
  }
  const tail = take(TAIL);
  if (!tail || (!closes && name === "")) return undefined;
  return {
    kind: closes ? "close" : tail[1] ? "whole" : "open",
    name,
    properties,
    written: template.slice(start, offset),
  };
}

/** A bracket that starts no marker is text. */
export function cutTemplate(template: string): Array<string | Marker> {
  const pieces: Array<string | Marker> = [];
  let start = 0;
  for (let at = 0; at < template.length; at++) {
    if (template[at] === "\\") at++;
    else if (template[at] === "[") {
      const marker = markerAt(template, at);
      if (!marker) continue;
      pieces.push(template.slice(start, at));
      start = at + marker.written.length;
      if (marker.name === "nomarkup" && marker.kind === "open") {
        const end = `${template}${UNREAD_END}`.indexOf(UNREAD_END, start);
        pieces.push(template.slice(start, end));
        start = end + UNREAD_END.length;
      } else pieces.push(marker);
      at = start - 1;
    }
  }
  return [...pieces, template.slice(start)];
}
