import { type Cursor, NAME } from "./cursor.js";
import { readBraced, readExpression, readVariable } from "./expressions.js";
import type { Arm, At, EnumDeclaration, Expression, Operator, Option, ParsedFile, Statement } from "./syntax.js";
import { type Guard, readCommand, readGuard, readHashtags, readText } from "./texts.js";

/** A line group's item, and a node group's, take a level more. The dialog's own limit is 100. */
const DEEPEST = 90;
const ASSIGNMENT = /[+\-*/%]?=(?!=)|to(?![\p{L}\p{N}_])/uy;
const CLOSER = /<<\s*(else|elseif|endif|endonce|endenum|case)(?![\p{L}\p{N}_])/uy;
const ALWAYS: Guard = { once: false, tests: [] };

/** A line of a node's body that holds more than a comment. */
export interface Row {
  readonly cursor: Cursor;
  readonly indent: number;
  /** Whether a blank line stands between it and the row before. */
  readonly followsBlank: boolean;
  /** Set if the next line holds nothing but a deeper indent. */
  emptyBody?: At;
}

/** Reads the body of one node. Declarations go to `parsed`, as they hold for the whole story. */
export class BodyReader {
  private next = 0;
  private depth = 0;

  constructor(
    private readonly rows: readonly Row[],
    private readonly parsed: ParsedFile,
  ) {}

  read(): Statement[] {
    const body = this.block(-1);
    const closer = this.closer();
    if (closer) this.rows[this.next].cursor.fail(`This <<${closer}>> belongs to no open <<if>>, <<once>> or <<enum>>.`);
    return body;
  }

  /** The word of the next row, if that ends or divides a block. */
  private closer(): string | undefined {
    const cursor = this.rows[this.next]?.cursor;
    if (!cursor?.sees("<<")) return undefined;
    CLOSER.lastIndex = cursor.offset;
    return CLOSER.exec(cursor.text)?.[1];
  }

  /** Reads the rows that are indented by more than `floor`, up to a closer. */
  private block(floor: number): Statement[] {
    const body: Statement[] = [];
    this.depth++;
    while (this.next < this.rows.length && this.rows[this.next].indent > floor && !this.closer()) {
      const { cursor } = this.rows[this.next];
      if (this.depth > DEEPEST) cursor.fail(`Blocks nest more than ${DEEPEST} deep. Move some to another node.`);
      const statement = this.statement(cursor, floor);
      const last = body[body.length - 1];
      if (statement?.kind === "options" && last?.kind === "line") last.text.tags.push("lastline");
      if (statement) body.push(statement);
    }
    this.depth--;
    return body.slice();
  }

  private statement(cursor: Cursor, floor: number): Statement | undefined {
    if (cursor.sees("<<")) return this.command(cursor);
    if (cursor.sees("->")) return { kind: "options", options: this.items("->", floor) };
    if (cursor.sees("=>")) {
      const arms = this.items("=>", floor).map(({ once, tests, text, body }): Arm => {
        return { once, tests, body: [{ kind: "line", text }, ...body] };
      });
      return { kind: "group", arms };
    }
    const { text, once, tests } = readText(cursor, "line");
    this.next++;
    const line: Statement = { kind: "line", text };
    return once || tests.length > 0 ? { kind: "if", arms: [{ once, tests, body: [line] }] } : line;
  }

  /** Reads options or the items of a line group. A blank line ends them. */
  private items(arrow: "->" | "=>", floor: number): Option[] {
    const items: Option[] = [];
    for (let row = this.rows[this.next]; row?.indent > floor; row = this.rows[this.next]) {
      if ((row.followsBlank && items.length > 0) || !row.cursor.take(arrow)) break;
      const { once, tests, text } = readText(row.cursor, arrow === "->" ? "option" : "line");
      const start = ++this.next;
      items.push({ once, tests, text, body: this.block(row.indent) });
      if (row.emptyBody && this.next === start && arrow === "->") {
        row.cursor.fail("This line is indented under an option, but holds nothing. Remove its spaces.", row.emptyBody);
      }
    }
    return items;
  }

  /** Takes the `>>`. More may follow on the same line. */
  private close(cursor: Cursor): void {
    cursor.expect(">>");
    readHashtags(cursor);
    if (cursor.isDone) this.next++;
  }

  private closed<T>(cursor: Cursor, read: T): T {
    this.close(cursor);
    return read;
  }

  private command(cursor: Cursor): Statement | undefined {
    const { at } = cursor;
    cursor.expect("<<");
    const offset = cursor.at.column - 1;
    const word = cursor.match(NAME);
    switch (word) {
      case "if":
      case "once":
        return this.conditional(word, cursor, at);
      case "enum":
        return void this.enumeration(cursor, at);
      case "declare":
        return void this.declaration(cursor);
      case "set":
        return this.closed(cursor, readAssignment(cursor));
      case "jump":
      case "detour":
        return this.closed(cursor, { kind: word, target: readTarget(cursor) });
      case "call": {
        const call = readExpression(cursor);
        if (call.kind !== "call") return cursor.fail("<<call>> takes a function, as in <<call roll(6)>>.", call);
        return this.closed(cursor, { kind: "call", call });
      }
    }
    if ((word === "return" || word === "stop") && cursor.sees(">>")) return this.closed(cursor, { kind: word });
    cursor.offset = offset;
    return this.closed(cursor, readCommand(cursor, at));
  }

  /** Takes the start of the next row, which must be one of these closers. */
  private takeCloser(words: readonly string[], opener: Cursor, at: At): [string, Cursor] {
    const word = this.closer();
    const end = `<<${words[0]}>>`;
    if (!word) return opener.fail(`This <<${words[0].slice(3)}>> has no ${end}.`, at);
    const { cursor } = this.rows[this.next];
    if (!words.includes(word)) cursor.fail(`Expected the ${end} of line ${at.line}, but found <<${word}>>.`);
    cursor.match(CLOSER);
    return [word, cursor];
  }

  private conditional(kind: "if" | "once", opener: Cursor, at: At): Statement {
    const arms: Arm[] = [];
    let guard = this.closed(opener, readGuard(opener, kind === "once"));
    for (;;) {
      arms.push({ once: guard.once, tests: guard.tests, body: this.block(-1) });
      const dividers = guard === ALWAYS ? [] : kind === "if" ? ["elseif", "else"] : ["else"];
      const [word, cursor] = this.takeCloser([`end${kind}`, ...dividers], opener, at);
      if (word === "else" && cursor.takeWord("if")) cursor.fail("Write <<elseif>> as one word.");
      guard = this.closed(cursor, word === "elseif" ? readGuard(cursor, false) : ALWAYS);
      if (word === `end${kind}`) return { kind: "if", arms };
    }
  }

  private enumeration(opener: Cursor, at: At): void {
    const declared: EnumDeclaration = { name: this.closed(opener, opener.name("the enum's name")), cases: [], ...at };
    this.parsed.enums.push(declared);
    for (;;) {
      const [word, cursor] = this.takeCloser(["endenum", "case"], opener, at);
      if (word === "endenum") return this.close(cursor);
      const where = cursor.at;
      const name = cursor.name("the name of the case");
      declared.cases.push({ name, value: cursor.take("=") ? readExpression(cursor) : undefined, ...where });
      this.close(cursor);
    }
  }

  private declaration(cursor: Cursor): void {
    const variable = readVariable(cursor);
    if (!cursor.take("=") && !cursor.takeWord("to")) cursor.expected(`"=" and the first value of ${variable.name}`);
    const value = readExpression(cursor);
    this.parsed.declarations.push({ variable, value, type: cursor.takeWord("as") ? cursor.name("a type") : undefined });
    this.close(cursor);
  }
}

function readAssignment(cursor: Cursor): Statement {
  const variable = readVariable(cursor);
  const { at } = cursor;
  const sign = cursor.match(ASSIGNMENT) ?? cursor.expected('"=" or "to"');
  const value = readExpression(cursor);
  if (sign === "=" || sign === "to") return { kind: "set", variable, value };
  const operator = sign[0] as Operator;
  return { kind: "set", variable, value: { kind: "operation", operator, args: [variable, value], ...at } };
}

function readTarget(cursor: Cursor): Expression {
  const { at } = cursor;
  return cursor.sees("{") ? readBraced(cursor) : { kind: "value", value: cursor.name("the title of a node"), ...at };
}
