import { ScriptError } from "../../../dialog/internal.js";
import type { At } from "./syntax.js";

/** A name may hold any letter, and emoji. */
export const NAME = /[\p{L}\p{Extended_Pictographic}_][\p{L}\p{N}\p{M}\p{Extended_Pictographic}_]*/uy;

/** Reads along one line of a file. */
export class Cursor {
  offset = 0;

  constructor(
    readonly file: string,
    readonly line: number,
    readonly text: string,
  ) {}

  /** Where the next thing starts. */
  get at(): At {
    this.skipSpace();
    return { line: this.line, column: this.offset + 1 };
  }

  /** Whether no more than a comment is left. */
  get isDone(): boolean {
    return this.sees("//") || this.offset >= this.text.length;
  }

  sees(sign: string): boolean {
    this.skipSpace();
    return this.text.startsWith(sign, this.offset);
  }

  take(sign: string): boolean {
    if (!this.sees(sign)) return false;
    this.offset += sign.length;
    return true;
  }

  /** Takes what a sticky pattern matches. */
  match(pattern: RegExp): string | undefined {
    this.skipSpace();
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.offset += found.length;
    return found;
  }

  /** Takes a whole word. */
  takeWord(word: string): boolean {
    const start = this.offset;
    if (this.match(NAME) === word) return true;
    this.offset = start;
    return false;
  }

  expect(sign: string): void {
    if (!this.take(sign)) this.expected(`"${sign}"`);
  }

  name(what: string): string {
    return this.match(NAME) ?? this.expected(what);
  }

  expected(what: string): never {
    const found = this.isDone ? "the line ends" : `found "${this.text.slice(this.offset, this.offset + 20).trim()}"`;
    return this.fail(`Expected ${what}, but ${found}.`);
  }

  fail(message: string, at: At = this.at): never {
    throw new ScriptError([{ file: this.file, line: at.line, column: at.column, message }]);
  }

  private skipSpace(): void {
    const { text } = this;
    while (this.offset < text.length && text[this.offset].trim() === "") this.offset++;
  }
}
