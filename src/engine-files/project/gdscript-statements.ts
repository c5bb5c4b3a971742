// Splits GDScript into its outermost statements. It never fails, since a script that is being written still has a name.

export interface Statement {
  /** On one line, with no comments. Each string is replaced by its index in quotes, so that nothing in it looks like code. */
  readonly code: string;
  readonly strings: readonly string[];
  /** The `##` comment above it or at its end. */
  readonly doc: string;
  /** The code of the indented lines below it. */
  body: string;
}

const STRING = /"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"])*"|'(?:\\[^]|[^\\'])*'/.source;
const TOKEN = new RegExp(`${STRING}|#.*|\\\\\\n|[^"'#\\\\\\n;()[\\]{}]+|[^]`, "g");

export function statementsOf(source: string): Statement[] {
  const statements: Statement[] = [];
  let [code, depth, isIndented] = ["", 0, false];
  let strings: string[] = [];
  let doc: string[] = [];

  function end(): void {
    const last = statements.at(-1);
    if (isIndented && last) last.body += `${code}\n`;
    else statements.push({ code: code.trim(), strings, doc: doc.join("\n"), body: "" });
    [code, strings, doc] = ["", [], []];
  }

  let previous = "\n";
  for (const [token] of `${source}\n`.matchAll(TOKEN)) {
    if (previous === "\n" && depth === 0) isIndented = /^[ \t]/.test(token);
    if (token[0] === "#") {
      if (token.startsWith("##") && !isIndented && depth === 0) doc.push(token.slice(2).trim());
    } else if (/^["']/.test(token) && token.length > 1) {
      const quotes = /^("""|''')/.test(token) ? 3 : 1;
      code += `"${strings.push(token.slice(quotes, -quotes)) - 1}"`;
    } else if ((token === "\n" || token === ";") && depth === 0) {
      // An annotation on a line of its own belongs to the statement below.
      if (/^(\s*@\w+(\([^()]*\))?)+\s*$/.test(code)) code += " ";
      else if (code.trim() !== "") end();
      else [code, doc] = ["", previous === "\n" ? [] : doc];
    } else {
      if ("([{".includes(token)) depth++;
      else if (")]}".includes(token)) depth = Math.max(0, depth - 1);
      code += token.endsWith("\n") ? " " : token;
    }
    previous = token;
  }
  // A bracket was left open.
  if (code.trim() !== "") end();
  return statements;
}

/** The parts of `code` between each `separator` that stands in no bracket. */
export function splitOutside(code: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const char of code) {
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    if (char === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += char;
  }
  return parts.map((part) => part.trim());
}

/** What stands in the first bracket of `code`, and what follows that bracket. */
export function bracketed(code: string): [inside: string, after: string] {
  const open = code.search(/[([{]/);
  for (let at = open, depth = 0; open >= 0 && at < code.length; at++) {
    if ("([{".includes(code[at])) depth++;
    else if (")]}".includes(code[at]) && --depth === 0) return [code.slice(open + 1, at), code.slice(at + 1).trim()];
  }
  return ["", ""];
}
