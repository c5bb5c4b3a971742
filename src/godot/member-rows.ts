// The members of all classes are one text, which is read class by class, since a game uses few of them.
//
// Each class of the table has a line of three fields, parted by tabs:
// - Methods, as `name:signature`. The signature's number is in base 36. `get*` after `set_size` is `get_size`.
// - Properties, as JSON. One that is just a `set_` method and its getter is a number: how many methods further on that
//   getter is than the last such one.
// - Signals, as JSON.
// The last line holds the signatures, each the JSON of a `MethodRow` without its name.
import type { Members, MethodRow, PropertyRow } from "./api-table.js";
import { memberText } from "./generated/members.js";
import { classRows } from "./generated/table.js";

interface Rows {
  readonly lines: ReadonlyMap<string, string>;
  readonly signatures: readonly string[];
}

let rows: Rows | undefined;

function splitText(): Rows {
  const lines = memberText().split("\n");
  return {
    lines: new Map(Object.keys(classRows).map((name, at) => [name, lines[at]])),
    signatures: lines[lines.length - 1].split("\t"),
  };
}

const tailOf = (name: string): string => name.slice(name.indexOf("_") + 1);

function readMethods(text: string, signatures: readonly string[]): MethodRow[] {
  let name = "";
  return (text === "" ? [] : text.split(" ")).map((word) => {
    const [written, signature] = word.split(":");
    name = written.endsWith("*") ? `${written.slice(0, -1)}_${tailOf(name)}` : written;
    const row = JSON.parse(signatures[parseInt(signature, 36)]);
    row.unshift(name);
    return row;
  });
}

function readProperties(text: string, methods: readonly MethodRow[]): PropertyRow[] {
  let at = 0;
  return (JSON.parse(text) as (PropertyRow | number)[]).map((row) => {
    if (typeof row !== "number") return row;
    const [getter, , , type] = methods[(at += row)];
    return [tailOf(getter), type, getter, `set_${tailOf(getter)}`, 0];
  });
}

export function readMembers(className: string): Members {
  const { lines, signatures } = (rows ??= splitText());
  const line = lines.get(className);
  if (line === undefined) throw new Error(`The engine has no class "${className}".`);
  // A web build leaves the lines of the editor's classes empty.
  const [methodText, propertyText = "[]", signalText = "[]"] = line.split("\t");
  const methods = readMethods(methodText, signatures);
  return { methods, properties: readProperties(propertyText, methods), signals: JSON.parse(signalText) };
}
