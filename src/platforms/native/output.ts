// `console`, which writes to Godot's output, and there points at the game's own TypeScript.
import { bridge } from "../../godot/hosts/native/index.js";
import { print } from "../../godot/index.js";
import { isPlainObject } from "../../common/plain.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Finds the source of a place in code that has run. Undefined for gdview's own. */
export type Locate = (file: string, line: number, column: number) => Place | undefined;

const FRAME = /^ +at (?:(.*) \()?(.*?):(\d+):(\d+)\)?$/gm;
const MOST_FRAMES = 8;
const DEEPEST_SHOWN = 3;
const MOST_ITEMS = 100;

function show(value: unknown, depth = 0): string {
  if (typeof value === "string") return depth === 0 ? value : JSON.stringify(value);
  if (typeof value === "function") return `[function ${value.name}]`;
  const list = (items: unknown[], text: (item: never) => string): string => {
    const shown = depth < DEEPEST_SHOWN ? (items.slice(0, MOST_ITEMS) as never[]).map(text) : [];
    return [...shown, ...(shown.length < items.length ? ["…"] : [])].join(", ");
  };
  const pair = ([key, item]: [unknown, unknown]): string => `${show(key)}: ${show(item, depth + 1)}`;
  if (Array.isArray(value) || value instanceof Set) return `[${list([...value], (item) => show(item, depth + 1))}]`;
  if (value instanceof Map) return `Map { ${list([...value], pair)} }`;
  const hasNoText = typeof value === "object" && value?.toString === Object.prototype.toString;
  return isPlainObject(value) || hasNoText ? `{ ${list(Object.entries(value), pair)} }` : String(value);
}

/** The engine's strings end at this character. */
const textOf = (values: unknown[]): string =>
  values
    .map((value) => show(value))
    .join(" ")
    .replaceAll("\0", "\\0");

/** The game's own frames. An error that gdview has wrapped has them in its cause. */
function framesOf(error: Error, locate: Locate, depth = 0): (Place & { name: string })[] {
  const inner = error.cause instanceof Error && depth < MOST_FRAMES ? framesOf(error.cause, locate, depth + 1) : [];
  if (inner.length > 0) return inner;
  return [...String(error.stack).matchAll(FRAME)].flatMap(([, name = "", file, line, column]) => {
    const place = locate(file, Number(line), Number(column));
    return place ? { ...place, name } : [];
  });
}

export function createConsole(locate: Locate): Partial<Console> {
  const log = (...values: unknown[]): void => print(textOf(values));
  function problem(values: unknown[], isWarning: boolean): void {
    const [first, ...callers] = framesOf(values.find((value) => value instanceof Error) ?? new Error(), locate);
    const lines = new Set(callers.map(({ name, file, line }) => `\n  from ${name} (${file}:${line})`));
    const trail = [...lines].slice(0, MOST_FRAMES);
    const { name = "", file = "gdview", line = 0 } = first ?? {};
    bridge().printProblem(textOf(values) + trail.join(""), name, file, line, isWarning);
  }
  return {
    log,
    info: log,
    debug: log,
    warn: (...values) => problem(values, true),
    error: (...values) => problem(values, false),
    assert: (holds, ...values) => void (holds || problem(["Assertion failed:", ...values], false)),
  };
}
