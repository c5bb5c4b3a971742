// The words of lines, options and commands.
import type { Cursor } from "./cursor.js";
import { readBraced, readExpression } from "./expressions.js";
import type { Arm, At, Command, Expression, Text } from "./syntax.js";

export type Guard = Pick<Arm, "once" | "tests">;

const SPECIAL = /[\\{#:[\]]|<<|\/\//g;
/** A comment ends a hashtag, but the slashes of `res://` are none. */
const HASHTAG = /#(?:[^\s#/:]|:\/\/|:|\/(?!\/))+/y;
const CHARACTER = /^\[character(?: name)?=(?:"([^"]*)"|([^\s\]/]+))\s*(?:\/\]|\].*?\[\/character\])\s*/;
const MARKER = /(?<!\\)\[(\/?)([\p{L}_]*)[^[\]]*\]/gu;

/** Reads what follows `once` or `if`. */
export function readGuard(cursor: Cursor, once: boolean): Guard {
  return { once, tests: !once || cursor.takeWord("if") ? [readExpression(cursor)] : [] };
}

export function readHashtags(cursor: Cursor): string[] {
  const tags: string[] = [];
  for (let tag = cursor.match(HASHTAG); tag; tag = cursor.match(HASHTAG)) tags.push(tag.slice(1));
  return tags;
}

/** `colon` is where a speaker's name would end: at the first colon that is not escaped or inside a marker. */
function readTemplate(cursor: Cursor, values: Expression[]): { template: string; colon: number } {
  const { text } = cursor;
  let template = "";
  let colon = -1;
  let isInMarker = false;
  for (;;) {
    SPECIAL.lastIndex = cursor.offset;
    const { index = text.length, 0: sign = "" } = SPECIAL.exec(text) ?? {};
    template += text.slice(cursor.offset, index);
    cursor.offset = index;
    // The # of [color=#f00], and the slashes of [img]res://a.png[/img], could mean nothing else.
    const isLiteral =
      sign === "#" ? isInMarker && /="?$/.test(template) : sign === "//" && /\b(res|user):$/.test(template);
    if (!isLiteral && ["", "#", "<<", "//"].includes(sign)) return { template: template.trimEnd(), colon };
    if (sign === "{") {
      template += `{${values.push(readBraced(cursor)) - 1}}`;
      continue;
    }
    cursor.offset += sign.length;
    if (sign === "\\") {
      const next = text.charAt(cursor.offset);
      const isKept = next !== "" && '\\[]{}"'.includes(next);
      const isEscape = isKept || (next !== "" && "<>#/:".includes(next));
      template += isEscape ? (isKept ? "\\" : "") + next : "\\\\";
      if (isEscape) cursor.offset++;
      continue;
    }
    if (sign === "[" || sign === "]") isInMarker = sign === "[";
    if (sign === ":" && colon < 0 && !isInMarker && !text.startsWith("//", cursor.offset)) colon = template.length;
    template += sign;
  }
}

/** The markers that a speaker's name leaves open, as in `[b]Mae: Hello[/b]`. They go on in the line. */
function openMarkers(name: string, rest: string): string {
  let open: Array<{ marker: string; kind: string }> = [];
  for (const [marker, slash, kind] of name.matchAll(MARKER)) {
    if (slash) open = kind === "" ? [] : open.filter((each) => each.kind !== kind);
    else if (rest.includes(`[/${kind}]`) && !marker.endsWith("/]")) open.push({ marker, kind });
  }
  return open.map(({ marker }) => marker).join("");
}

function splitSpeaker(template: string, colon: number): Pick<Text, "speaker" | "template"> {
  const marked = CHARACTER.exec(template);
  if (marked) return { speaker: marked[1] ?? marked[2], template: template.slice(marked[0].length) };
  if (colon <= 0 || template.lastIndexOf("[nomarkup]", colon) >= 0) return { template };
  const speaker = template.slice(0, colon).trimEnd();
  const rest = template.slice(colon + 1).trimStart();
  if (!speaker.includes("[")) return { speaker, template: rest };
  const open = openMarkers(speaker, rest);
  return { speaker: open ? speaker.replace(MARKER, "") : speaker, template: open + rest };
}

/** Reads to the end of the line: its words, then a condition, then hashtags. Only a line has a speaker. */
export function readText(cursor: Cursor, kind: "line" | "option"): Guard & { text: Text } {
  const { at } = cursor;
  const values: Expression[] = [];
  const { template, colon } = readTemplate(cursor, values);
  if (template === "")
    cursor.fail(`This ${kind} has no text.${cursor.sees("#") ? " To show a #, write \\#." : ""}`, at);
  let guard: Guard = { once: false, tests: [] };
  const tags = readHashtags(cursor);
  if (cursor.take("<<")) {
    const once = cursor.takeWord("once");
    if (!once && !cursor.takeWord("if")) {
      cursor.fail("Only <<if>> or <<once>> may follow text. Put a command on a line of its own, or write \\<\\<.");
    }
    guard = readGuard(cursor, once);
    cursor.expect(">>");
    tags.push(...readHashtags(cursor));
  }
  if (!cursor.isDone) cursor.fail("Text cannot follow a hashtag or a condition. To show a #, write \\#.");
  const { speaker, template: words } =
    kind === "line" ? splitSpeaker(template, colon) : { speaker: undefined, template };
  // V8 gives an object that starts with a spread a shape of its own, and an array that has grown spare room.
  const text = {
    speaker,
    template: words,
    values: values.slice(),
    tags: tags.slice(),
    line: at.line,
    column: at.column,
  };
  return { once: guard.once, tests: guard.tests, text };
}

/** Reads a command of the game's, up to its `>>`. */
export function readCommand(cursor: Cursor, at: At): Command {
  const parts: Array<string | Expression> = [];
  const special = /\{|>>/g;
  for (;;) {
    special.lastIndex = cursor.offset;
    const found = special.exec(cursor.text) ?? cursor.fail('This command has no ">>" on its line.', at);
    if (found.index > cursor.offset) parts.push(cursor.text.slice(cursor.offset, found.index));
    cursor.offset = found.index;
    if (found[0] === ">>") break;
    parts.push(readBraced(cursor));
  }
  if (parts.length === 0) cursor.fail("This command is empty.", at);
  return { kind: "command", parts: parts.slice(), ...at };
}
