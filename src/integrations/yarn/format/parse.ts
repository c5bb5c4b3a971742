import { type Mistake, ScriptError } from "../../../dialog/internal.js";
import { Cursor, NAME } from "./cursor.js";
import { readExpression } from "./expressions.js";
import { BodyReader, type Row } from "./statements.js";
import type { At, Expression, ParsedFile, YarnNode } from "./syntax.js";
import { readGuard } from "./texts.js";

const LONGEST_LINE = 20_000;
const USUAL_INDENT = 4;
const BODY_START = /^\s*---\s*(\/\/.*)?$/;
const BODY_END = /^\s*===\s*(\/\/.*)?$/;

/** A tab is one level of the file's own indentation, so that lines with tabs and lines with spaces agree. */
function tabWidthOf(lines: readonly string[]): number {
  let width = USUAL_INDENT;
  for (const line of lines) {
    const spaces = /^ {2,3}(?=[^\s/])/.exec(line)?.[0].length;
    if (spaces && spaces < width) width = spaces;
  }
  return width;
}

function indentOf(line: string, tabWidth: number): number {
  let indent = 0;
  for (let at = 0; at < line.length && line[at].trim() === ""; at++) {
    indent += line[at] === "\t" ? tabWidth - (indent % tabWidth) : 1;
  }
  return indent;
}

function rowsOf(cursors: readonly Cursor[], tabWidth: number): Row[] {
  const rows: Row[] = [];
  let followsBlank = false;
  for (const cursor of cursors) {
    const indent = indentOf(cursor.text, tabWidth);
    if (BODY_START.test(cursor.text)) cursor.fail('This "---" is inside a node. End the node above it with "===".');
    if (!cursor.isDone) {
      rows.push({ cursor, indent, followsBlank });
      followsBlank = false;
    } else if (!cursor.sees("//")) {
      const last: Row | undefined = rows[rows.length - 1];
      if (last?.cursor.line === cursor.line - 1 && indent > last.indent)
        last.emptyBody = { line: cursor.line, column: 1 };
      followsBlank = true;
    }
  }
  return rows;
}

function readHeaders(cursors: readonly Cursor[], start: Cursor): Omit<YarnNode, "body"> {
  const headers = new Map<string, string>();
  const tests: Expression[] = [];
  let once = false;
  let at: At | undefined;
  for (const cursor of cursors) {
    const where = cursor.at;
    const key = cursor.match(NAME);
    if (!key || !cursor.take(":")) {
      return cursor.fail('Expected a header such as "title: Start", or the "---" that ends the headers.', where);
    }
    const value = cursor.text.slice(cursor.offset).replace(/(^|[^:])\/\/.*/, "$1");
    if (key === "title") {
      if (at) cursor.fail('This node has a title already. Put "---", its lines and "===" before the next.', where);
      at = where;
      cursor.name("a title of letters, digits and underscores");
      if (!cursor.isDone) cursor.fail("A title may hold only letters, digits and underscores.");
    } else if (key === "when") {
      if (cursor.takeWord("once")) {
        once = true;
        tests.push(...readGuard(cursor, true).tests);
      } else if (!cursor.takeWord("always")) tests.push(readExpression(cursor));
      if (!cursor.isDone) cursor.expected("the end of the condition");
    }
    headers.set(key, value.trim());
  }
  const title = headers.get("title");
  if (!title || !at) return start.fail('This node has no title. Add a header such as "title: Start".', start.at);
  const isMember = headers.has("when");
  return { file: start.file, title, isMember, once, tests, headers: Object.fromEntries(headers), ...at };
}

/** `end` is the node's `===`, if it has one. */
function readNode(cursors: Cursor[], end: Cursor | undefined, tabWidth: number, parsed: ParsedFile): void {
  const long = cursors.find(({ text }) => text.length > LONGEST_LINE);
  long?.fail(`A line may have ${LONGEST_LINE} characters. Split this one.`);
  const divide = cursors.findIndex(({ text }) => BODY_START.test(text));
  // A hashtag above a node is a note on the whole file.
  const head = (divide < 0 ? cursors : cursors.slice(0, divide)).filter((each) => !each.isDone && !each.sees("#"));
  const first: Cursor | undefined = head[0] ?? cursors[divide];
  if (!first) return end?.fail('This "===" ends no node.');
  const { at } = first;
  const node = readHeaders(head, first);
  if (divide < 0) first.fail(`The node "${node.title}" has no "---" after its headers.`, at);
  const body = new BodyReader(rowsOf(cursors.slice(divide + 1), tabWidth), parsed).read();
  if (!end) first.fail(`The node "${node.title}" has no "===" at its end.`, at);
  parsed.nodes.push({ body, ...node });
}

/** Reads one file. The first mistake of each node goes to `mistakes`. */
export function parseYarn(file: string, text: string, mistakes: Mistake[]): ParsedFile {
  const parsed: ParsedFile = { file, nodes: [], declarations: [], enums: [] };
  const lines = text.replace(/^\uFEFF+/, "").split(/\r\n?|\n/);
  const tabWidth = tabWidthOf(lines);
  let cursors: Cursor[] = [];
  const finish = (end?: Cursor): void => {
    try {
      readNode(cursors, end, tabWidth, parsed);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      mistakes.push(...error.mistakes);
    }
    cursors = [];
  };
  lines.forEach((line, at) => {
    const cursor = new Cursor(file, at + 1, line);
    if (BODY_END.test(line)) finish(cursor);
    else cursors.push(cursor);
  });
  finish();
  return parsed;
}
