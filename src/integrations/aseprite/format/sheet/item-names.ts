// An export says which layer and frame a picture shows only through its name, whose format the artist chooses.

/** Names are cut to this, which bounds the search. */
export const LONGEST_NAME = 512;

/** `{title} ({layer}) #{tag} {frame}.{extension}`, where all but the title and the extension may be absent. */
export function parseDefaultName(name: string): { layer?: string; tag?: string } | undefined {
  const stem = /^(.*?)(?: \d+)?\.ase(?:prite)?$/i.exec(name)?.[1];
  if (stem === undefined) return undefined;
  const [, head, tag] = /^(.*?)(?: #(.*))?$/.exec(stem) ?? [];
  const open = head.indexOf(" (");
  return { tag, layer: open >= 0 && head.endsWith(")") ? head.slice(open + 2, -1) : undefined };
}

/** A pattern for any of the words, longest first. */
function anyOf(words: readonly string[]): string[] {
  const longestFirst = [...new Set(words)].filter(Boolean).sort((a, b) => b.length - a.length);
  return longestFirst.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
}

export interface Field {
  readonly word: string;
  /** The name without the word. */
  readonly rest: string;
}

/**
 * Finds a field of the format that holds one of `words` in every name. Its place is known by the fixed text on both
 * sides, which is what remains without numbers and `otherWords`, the values of other fields.
 */
export function findField(
  names: readonly string[],
  words: readonly string[],
  otherWords: readonly string[],
): Field[] | undefined {
  const variable = new RegExp([...anyOf(otherWords), "[\\d\\s]"].join("|"), "g");
  const shortestFirst = [...new Set(words)].filter(Boolean).sort((a, b) => a.length - b.length);
  let places: Map<string, Field[]> | undefined;

  for (const name of names) {
    const here = new Map<string, Field>();
    for (const word of shortestFirst) {
      for (let at = name.indexOf(word); at >= 0; at = name.indexOf(word, at + 1)) {
        const [before, after] = [name.slice(0, at), name.slice(at + word.length)];
        const place = `${before.replace(variable, "")}\n${after.replace(variable, "")}`;
        if (here.get(place)?.word !== word) here.set(place, { word, rest: `${before}\n${after}` });
      }
    }
    places ??= new Map([...here.keys()].map((place) => [place, []]));
    for (const [place, fields] of places) {
      const field = here.get(place);
      if (field) fields.push(field);
      else places.delete(place);
    }
    if (places.size === 0) return undefined;
  }
  // A word can also be part of the title, where it never changes.
  const variety = (fields: Field[]): number => new Set(fields.map((field) => field.word)).size;
  return [...(places?.values() ?? [])].sort((a, b) => variety(b) - variety(a))[0];
}

function sharedStart(names: readonly string[]): number {
  let shared = names[0];
  for (const name of names) while (!name.startsWith(shared)) shared = shared.slice(0, -1);
  return shared.replace(/\d+$/, "").length;
}

/** The frame number in each name: of its numbers, the one that varies most. Digits in tag names are not numbers. */
export function frameNumbers(
  names: readonly string[],
  durations: readonly number[],
  tagNames: readonly string[],
): (number | undefined)[] {
  const tags = new RegExp(anyOf(tagNames.filter((name) => /\D/.test(name))).join("|") || "$^", "g");
  const stripped = names.map((name) => name.replace(tags, "\n"));
  const start = sharedStart(stripped);
  const numbers = stripped.map((name) => (name.slice(start).match(/\d+/g) ?? []).map(Number).reverse());
  const most = numbers.reduce((count, found) => Math.max(count, found.length), 0);
  const columns = Array.from({ length: most }, (_, column) => numbers.map((found) => found.at(column)))
    .filter((column) => column.some((value, index) => value !== durations[index]))
    .sort((a, b) => new Set(b).size - new Set(a).size);
  return columns[0] ?? names.map(() => undefined);
}
