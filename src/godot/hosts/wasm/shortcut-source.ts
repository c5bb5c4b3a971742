// Writes the source of one method's shortcut. It is made of numbers and fixed text alone, never of a game's data.
import type { ResultUse } from "../../host.js";
import type { TypeSpec } from "../../type-spec.js";
import { VariantType as Type } from "../../variant-type.js";
import { GIVE_UP, argumentOf, cell, layoutOf, resultOf, type Argument, type Result } from "./shortcut-parts.js";

const aligned = (bytes: number): number => (bytes + 7) & ~7;

/** Checks, writes, calls and reads the result. It may run `GIVE_UP` before the call. */
function callSource(args: readonly Argument[], result: Result, hasSelf: boolean, clearsResult = false): string {
  let size = aligned(args.length * 4);
  const offsets = args.map((argument) => (size += aligned(argument.size)) - aligned(argument.size));
  const resultAt = size;
  size += aligned(result.size);
  const checks = args.map(({ check }) => check).join("\n");
  const writes = args.map(
    ({ address, write }, at) =>
      `${cell("u32", at * 4)} = ${address ?? `frame + ${offsets[at]}`}; ${write(offsets[at])}`,
  );
  return `
    ${hasSelf ? `const pointer = self["~handle"]; if (!(pointer > 0)) ${GIVE_UP}` : "const pointer = 0;"}
    ${checks && `try { ${checks} } catch { ${GIVE_UP} }`}
    const frame = memory.top;
    if (frame + ${size} > memory.limit) ${GIVE_UP}
    ${args.length > 0 || clearsResult ? "memory.fresh;" : ""}
    ${writes.join("\n")}
    ${clearsResult ? `${cell("u32", resultAt)} = 0;` : ""}
    memory.top = frame + ${size};
    counters.engineCalls++;
    ptrcall(bind, pointer, frame, frame + ${resultAt});
    memory.top = frame;
    ${result.size > 0 ? "memory.fresh;" : ""}
    ${result.read(resultAt)}
    if (waiting.length > 0) settle();`;
}

/** Returns the function that takes its object first, and the one that takes it as `this`. */
function bothForms(given: readonly string[], body: (self: string) => string): string {
  return `return [function (${["self", ...given]}) { ${body("self")} }, function (${given}) { ${body("this")} }];`;
}

/** A float, or a vector or colour of floats. */
interface Floats {
  /** What follows a value to name each of its numbers. */
  readonly paths: readonly string[];
  readonly size: number;
  cellAt(offset: number, part: number): string;
}

function floatsOf({ variant }: TypeSpec): Floats | undefined {
  if (variant === Type.float) return { paths: [""], size: 8, cellAt: (offset) => cell("f64", offset, 8) };
  const layout = layoutOf(variant);
  if (!layout?.isFlat || layout.view !== "f32") return undefined;
  const paths = layout.paths.map((path) => `.${path}`);
  return { paths, size: paths.length * 4, cellAt: (offset, part) => cell("f32", offset + part * 4) };
}

const eachPart = ({ paths }: Floats, line: (path: string, part: number) => string, glue = " "): string =>
  paths.map(line).join(glue);

function fromNumbers(floats: Floats): string {
  const numbers = eachPart(floats, (_, part) => `numbers[${part}]`, ", ");
  return floats.paths.length === 1 ? numbers : `new Raw(${numbers})`;
}

const rawSource = (type: Type): string => `const Value = T[${type}], Raw = Value && allocatorOf(Value);`;

// A getter or setter of floats is two functions. The outer is so small that V8 inlines it into the game's code, and can
// then do without the vector. The inner makes the call, and meets only `numbers`.

/** Never runs. It makes an inner function too long to inline, which would use up the room that the outer ones need. */
const PADDING = `if (self === undefined) { ${"settle(self);".repeat(40)} }`;

function getterSource(type: Type, floats: Floats): string {
  const result = {
    size: floats.size,
    read: (offset: number) => eachPart(floats, (_, part) => `const n${part} = ${floats.cellAt(offset, part)};`),
  };
  return `${rawSource(type)}
function fetch(self) {
  quick: {
    ${callSource([], result, true)}
    ${eachPart(floats, (_, part) => `numbers[${part}] = n${part};`)}
    return;
  }
  ${PADDING}
  const value = checked(self);
  ${eachPart(floats, (path, part) => `numbers[${part}] = value${path};`)}
}
${bothForms([], (self) => `fetch(${self}); return ${fromNumbers(floats)};`)}`;
}

/** `general` takes every other spelling of the value. */
function setterSource(type: Type, floats: Floats, general: string): string {
  const count = floats.paths.length;
  // The order is that of `toVector2`, for its reason.
  const otherSpellings = (self: string): string =>
    count === 1
      ? `if (typeof a0 !== "number") return general(${self}, a0);`
      : `const type = a0?.constructor;
        if (type === Array) return setTuple(${self}, a0);
        if (type !== Value) return general(${self}, a0);`;
  const toNumbers = `const to = numbers; ${eachPart(floats, (path, part) => `to[${part}] = a0${path};`)}`;
  const argument = {
    size: floats.size,
    check: "",
    write: (offset: number) => eachPart(floats, (_, part) => `${floats.cellAt(offset, part)} = numbers[${part}];`),
  };
  return `${rawSource(type)}
${general}
function send(self) {
  quick: {
    ${callSource([argument], { size: 0, read: () => "" }, true)}
    return;
  }
  ${PADDING}
  checked(self, ${fromNumbers(floats)});
}
function setTuple(self, a0) {
  if (a0.length !== ${count}) return general(self, a0);
  ${eachPart(floats, (_, part) => `const n${part} = a0[${part}];`)}
  if (${eachPart(floats, (_, part) => `typeof n${part} !== "number"`, " || ")}) return general(self, a0);
  ${eachPart(floats, (_, part) => `numbers[${part}] = n${part};`)}
  send(self);
}
${bothForms(["a0"], (self) => `${otherSpellings(self)} ${toNumbers} send(${self});`)}`;
}

/** The body of a function that returns `bothForms` of the shortcut, or undefined if some type needs more than numbers. */
export function shortcutSource(
  parameters: readonly TypeSpec[],
  required: number,
  resultType: TypeSpec,
  hasSelf: boolean,
  resultUse?: ResultUse,
): string | undefined {
  const result = resultOf(resultType, resultUse);
  const args = parameters.map(argumentOf).filter((argument) => argument !== undefined);
  if (!result || args.length < parameters.length) return undefined;
  const got = hasSelf && args.length === 0 && floatsOf(resultType);
  if (got) return getterSource(resultType.variant, got);

  const each = (line: (at: number) => string): string => args.map((_, at) => line(at)).join("\n");
  const given = args.map((_, at) => `a${at}`);
  const toValue = { ...result, read: (offset: number) => `const value = ${result.read(offset)};` };
  // A result is assigned, so the engine would release whatever pointer it found there.
  const clearsResult = resultType.variant === Type.object;
  const constants = each(
    (at) => `const coerce${at} = coercers[${at}], type${at} = T[${parameters[at].variant}]; let accepted${at} = null;`,
  );
  const general = `function general(${["self", ...given]}) {
  quick: {
    ${each((at) => (at < required ? "" : `if (a${at} === undefined) a${at} = defaults[${at - required}];`))}
    ${callSource(args, toValue, hasSelf, clearsResult)}
    return value;
  }
  return checked(${["self", ...given]});
}`;
  const set = hasSelf && args.length === 1 && resultType.isVoid && floatsOf(parameters[0]);
  if (set) return `${constants}\n${setterSource(parameters[0].variant, set, general)}`;
  return `${constants}\n${general} return [general, function (${given}) { return general(${["this", ...given]}); }];`;
}
