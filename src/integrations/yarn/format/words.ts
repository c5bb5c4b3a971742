import type { Command, Expression } from "./syntax.js";

/** A command's name or argument: text and values that no space divides. */
export interface Word {
  readonly parts: Array<string | Expression>;
  isQuoted: boolean;
}

/** Splits a command at its spaces. Quotes hold a word together, and a value is never split. */
export function wordsOf({ parts }: Command): Word[] {
  const words: Word[] = [];
  let word: Word | undefined;
  let isInQuotes = false;
  const current = (): Word => word ?? (words.push((word = { parts: [], isQuoted: false })), word);
  for (const part of parts) {
    if (typeof part !== "string") current().parts.push(part);
    else {
      for (const [piece] of part.matchAll(/\\["\\]|"|\s+|[^\s"\\]+|\\/g)) {
        if (piece === '"') {
          isInQuotes = !isInQuotes;
          current().isQuoted = true;
        } else if (piece.trim() === "" && !isInQuotes) word = undefined;
        else current().parts.push(isInQuotes && /^\\./.test(piece) ? piece[1] : piece);
      }
    }
  }
  return words;
}

/** A word that has no value in it: `3` is a number and `true` a boolean, unless they are quoted. */
export function plainValueOf({ parts, isQuoted }: Word): string | number | boolean | undefined {
  if (parts.some((part) => typeof part !== "string")) return undefined;
  const text = parts.join("");
  if (isQuoted) return text;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return /^[+-]?((0|[1-9]\d*)(\.\d+)?|\.\d+)$/.test(text) ? Number(text) : text;
}
