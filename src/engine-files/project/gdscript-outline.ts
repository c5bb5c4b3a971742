// What a GDScript declares, read from its text, with no engine.
import { resolvePath } from "../../common/paths.js";
import { bracketed, splitOutside, statementsOf, type Statement } from "./gdscript-statements.js";

/** Types are as GDScript writes them, such as `Array[int]`. An empty one is unknown. */
export interface ScriptParameter {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

export interface ScriptMember {
  readonly kind: "var" | "const" | "func" | "signal" | "enum";
  readonly name: string;
  /** Of a function, its result. */
  readonly type: string;
  /** Of an enum, its keys. */
  readonly parameters: readonly ScriptParameter[];
  readonly isStatic: boolean;
  readonly awaits: boolean;
  readonly doc: string;
}

export interface ScriptOutline {
  readonly className?: string;
  /** A class's name, or a script's path. */
  readonly base: string;
  readonly isTool: boolean;
  readonly isAbstract: boolean;
  readonly members: readonly ScriptMember[];
}

const NAME = "[\\p{ID_Start}_]\\p{ID_Continue}*";
const MEMBER = new RegExp(`^(static\\s+)?(var|const|func|signal|enum)\\s+(${NAME})\\s*(.*)$`, "su");
const CLASS_NAME = new RegExp(`^class_name\\s+(${NAME})\\s*`, "u");

/** The type of a value that shows it at a glance. */
function typeOfValue(value: string): string {
  if (/^(true|false)$/.test(value)) return "bool";
  if (/^[-+]?(\d[\d_]*|0[xb][\da-f_]+)$/i.test(value)) return "int";
  if (/^[-+]?([\d_]*\.[\d_]*(e[-+]?\d+)?|\d+e[-+]?\d+|PI|TAU|INF)$/.test(value)) return "float";
  if (/^[&^r]?"\d+"$/.test(value)) return "String";
  const cast = /\sas\s+([\w.[\]]+)$/.exec(value)?.[1];
  if (cast) return cast;
  const constant = /^(Vector[234]i?|Color|Transform[23]D|Basis|Quaternion)\.(?!AXIS)[A-Z_]+$/.exec(value)?.[1];
  if (constant || bracketed(value)[1] !== "") return constant ?? "";
  return { "[": "Array", "{": "Dictionary" }[value[0]] ?? /^([A-Z]\w*)(\.new)?\(/.exec(value)?.[1] ?? "";
}

/** Reads what follows a name: `: int = 1`, `:= 1` or `= 1`. Only an exported or constant value fixes the type by itself. */
function declaredType(text: string, isFixed: boolean): string {
  const [head, ...rest] = splitOutside(text, "=");
  const written = splitOutside(head, ":")[1];
  // A property's `set:` and `get:` follow a second colon.
  if (written && !/^(set|get)\b/.test(written)) return written.replace(/\s/g, "");
  return isFixed || head === ":" ? typeOfValue(splitOutside(rest.join("="), ":")[0]) : "";
}

function parametersOf(list: string): ScriptParameter[] {
  return splitOutside(list, ",").flatMap((text) => {
    const [, dots, name, rest] = new RegExp(`^(\\.{3})?\\s*(${NAME})\\s*(.*)$`, "su").exec(text) ?? [];
    return name ? { name, type: declaredType(rest, false), isOptional: rest.includes("="), isRest: !!dots } : [];
  });
}

function memberOf(code: string, annotations: string[], { body, doc }: Statement): ScriptMember | undefined {
  const [, isStatic, keyword, name, rest] = MEMBER.exec(code) ?? [];
  if (!name) return undefined;
  const kind = keyword as ScriptMember["kind"];
  const common = { kind, name, doc, isStatic: !!isStatic, awaits: false, parameters: [] };
  if (kind === "var" || kind === "const") {
    const isExported = annotations.some((each) => /^export(?!_(sub)?group|_category)/.test(each));
    return { ...common, type: declaredType(rest, kind === "const" || isExported) };
  }
  const [list, after] = bracketed(rest);
  const type = /^->([^:]*)/.exec(after)?.[1].replace(/\s/g, "") ?? "";
  return { ...common, type, parameters: parametersOf(list), awaits: /\bawait\b/.test(after + body) };
}

function splitAnnotations(statement: string): [annotations: string[], code: string] {
  const annotations: string[] = [];
  let code = statement;
  for (let found; (found = /^@(\w+)\s*/.exec(code));) {
    annotations.push(found[1]);
    code = code.slice(found[0].length);
    if (code[0] === "(") code = bracketed(code)[1];
  }
  return [annotations, code];
}

export function outlineScript(source: string, path: string): ScriptOutline {
  const members: ScriptMember[] = [];
  const classAnnotations: string[] = [];
  let className: string | undefined;
  let base = "RefCounted";
  for (const statement of statementsOf(source)) {
    const [annotations, code] = splitAnnotations(statement.code);
    className = CLASS_NAME.exec(code)?.[1] ?? className;
    const [, index, name] = /^extends\b\s*(?:"(\d+)"|([^\s:]+))/.exec(code.replace(CLASS_NAME, "")) ?? [];
    if (index) base = resolvePath(statement.strings[Number(index)], path);
    else if (name) base = name;
    const member = memberOf(code, annotations, statement);
    if (member) members.push(member);
    else if (/^(class_name|extends)\b/.test(code)) classAnnotations.push(...annotations);
  }
  const [isTool, isAbstract] = ["tool", "abstract"].map((name) => classAnnotations.includes(name));
  return { className, base, isTool, isAbstract, members };
}
