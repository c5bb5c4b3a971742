// The syntax that `.tscn`, `.tres`, `.import` and `project.godot` share. Values stay text, since few of them are needed.
import { decodeText } from "../../common/text.js";

/** A `[tag name=value]` and the `key = value` lines below it. Each value is as it is written. */
export interface Section {
  readonly tag: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
  readonly values: Map<string, string>;
}

const ESCAPES: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };
/** In these a tag has no attributes, and its name is any text. */
const CONFIG_FILE = /\.(godot|import|cfg)$/i;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The text of a string, `&"name"` or `^"path"`. Any other value, such as a number, is given as written. */
export function unquote(value: string): string;
export function unquote(value: string | undefined): string | undefined;
export function unquote(value: string | undefined): string | undefined {
  if (value === undefined || !/^[&^]?"/.test(value)) return value;
  const body = value.slice(value.indexOf('"') + 1, value.lastIndexOf('"'));
  return body.replace(/\\(u[\da-fA-F]{4}|U(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[^])/g, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}

class Scanner {
  private at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly source: string,
  ) {}

  sections(): Section[] {
    const sections: Section[] = [{ tag: "", line: 1, attributes: new Map(), values: new Map() }];
    const isConfig = CONFIG_FILE.test(this.source);
    for (this.skipBlanks(); this.at < this.text.length; this.skipBlanks()) {
      if (this.text[this.at] === "[") sections.push(isConfig ? this.configHeader() : this.header());
      else sections[sections.length - 1].values.set(...this.assignment("\n;"));
    }
    return sections;
  }

  private fail(fault: string, line = this.line): never {
    throw new Error(`${this.source}: line ${line}: ${fault}.`);
  }

  private next(): string {
    if (this.text[this.at] === "\n") this.line++;
    return this.text[this.at++];
  }

  private skipComment(): void {
    while (this.at < this.text.length && this.text[this.at] !== "\n") this.at++;
  }

  private skipBlanks(): void {
    while (this.at < this.text.length && /[\s;]/.test(this.text[this.at])) if (this.next() === ";") this.skipComment();
  }

  private skipString(): void {
    const { line } = this;
    for (let char = this.next(); char !== '"'; char = this.next()) {
      if (char === undefined) this.fail("a string is never closed, so the file may be cut short", line);
      if (char === "\\") this.next();
    }
  }

  /** The text up to one of the characters `ends`, passing over strings and brackets. */
  private until(ends: string): string {
    const { at: start, line } = this;
    const open: string[] = [];
    while (this.at < this.text.length && (open.length > 0 || !ends.includes(this.text[this.at]))) {
      const char = this.next();
      if (char === '"') this.skipString();
      else if (char === ";") this.skipComment();
      else if (char in CLOSERS) open.push(CLOSERS[char]);
      else if (")]}".includes(char) && open.pop() !== char) this.fail(`"${char}" closes nothing`);
    }
    if (open.length > 0) this.fail(`"${open.at(-1)}" is missing, so the file may be cut short`, line);
    return this.text.slice(start, this.at).trim();
  }

  /** A name may hold brackets that never close. The engine quotes only one that has a space or one of `=";[]`. */
  private key(): string {
    const start = this.at;
    while (this.at < this.text.length && !"=\n]".includes(this.text[this.at]))
      if (this.next() === '"') this.skipString();
    return this.text.slice(start, this.at).trim();
  }

  private assignment(ends: string): [key: string, value: string] {
    const { line } = this;
    if (/^(<{7}|={7}|>{7})/.test(this.text.slice(this.at, this.at + 7))) this.fail("a merge conflict is unresolved");
    const key = this.key();
    if (this.next() !== "=" || key === "") this.fail(`expected name=value, not "${key.slice(0, 40)}"`, line);
    this.skipBlanks();
    const value = this.until(ends);
    if (value === "") this.fail(`"${key}" has no value`, line);
    return [unquote(key), value];
  }

  private configHeader(): Section {
    const { at: start, line } = this;
    while (this.text[this.at] !== "]" || this.text[this.at - 1] === "\\") {
      if ((this.next() ?? "\n") === "\n") this.fail(`"]" is missing, so the file may be cut short`, line);
    }
    const tag = this.text.slice(start + 1, this.at++).trim();
    return { tag: tag.replaceAll("\\]", "]"), line, attributes: new Map(), values: new Map() };
  }

  private header(): Section {
    const { line } = this;
    this.next();
    const tag = this.until(" \t\n]");
    const attributes = new Map<string, string>();
    for (this.skipBlanks(); this.text[this.at] !== "]"; this.skipBlanks()) {
      if (this.at >= this.text.length) this.fail(`"]" is missing, so the file may be cut short`, line);
      attributes.set(...this.assignment(" \t\n]"));
    }
    this.next();
    return { tag, line, attributes, values: new Map() };
  }
}

/** The sections of a file. The first has no tag, and holds the values that come before any. */
export function readSections(bytes: Uint8Array, source: string): Section[] {
  return new Scanner(decodeText(bytes, source), source).sections();
}
