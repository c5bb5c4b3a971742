// The source with which a shortcut checks and writes an argument of each type, and reads a result.
import { inherits } from "../../api-table.js";
import type { ResultUse } from "../../host.js";
import type { TypeSpec } from "../../type-spec.js";
import { VariantType as Type } from "../../variant-type.js";
import { valueLayouts, type Layout } from "./layouts.js";
import { VARIANT_SIZE } from "./variants.js";

/** `check` may throw, or run `GIVE_UP`. `write` puts the value at `offset` of the frame, unless it has an `address`. */
export interface Argument {
  readonly size: number;
  readonly check: string;
  write(offset: number): string;
  readonly address?: string;
}

export interface Result {
  readonly size: number;
  read(offset: number): string;
}

export const GIVE_UP = "break quick;";

let layouts: Partial<Record<Type, Layout>> | undefined;

export const layoutOf = (type: Type): Layout | undefined => (layouts ??= valueLayouts())[type];
export const cell = (view: string, offset: number, bytes = 4): string =>
  `memory.${view}[(frame >> ${Math.log2(bytes)}) + ${offset / bytes}]`;

function valueArgument(type: Type, { view, paths, isFlat }: Layout, at: number): Argument {
  const [given, parts] = [`a${at}`, paths.map((_, part) => `v${at}_${part}`)];
  const isNumber = (part: number): string =>
    view === "i32"
      ? `typeof ${given}[${part}] === "number" && (${given}[${part}] | 0) === ${given}[${part}]`
      : `typeof ${given}[${part}] === "number"`;
  const fromTuple = (length: number): string =>
    `if (Array.isArray(${given}) && ${given}.length === ${length} && ${parts
      .slice(0, length)
      .map((_, part) => isNumber(part))
      .join(" && ")}) {
      ${parts.map((name, part) => `${name} = ${part < length ? `${given}[${part}]` : 1};`).join(" ")}
    } else `;
  const lengths = !isFlat ? [] : type === Type.color ? [3, 4] : [parts.length];
  return {
    size: parts.length * 4,
    // The value types' functions have so many properties that V8 answers `instanceof` the slow way.
    check: `var ${parts}; ${lengths.map(fromTuple).join("")}{
      const value = ${given}?.constructor === type${at} ? ${given} : coerce${at}(${given});
      ${parts.map((name, part) => `${name} = value.${paths[part]};`).join(" ")}
    }`,
    write: (offset) => parts.map((name, part) => `${cell(view, offset + part * 4)} = ${name};`).join(" "),
  };
}

export function argumentOf({ variant, range }: TypeSpec, at: number): Argument | undefined {
  const [given, value] = [`a${at}`, `v${at}`];
  const layout = layoutOf(variant);
  if (layout) return valueArgument(variant, layout, at);
  const ofKind = (kind: string): string => `if (typeof ${given} !== "${kind}") ${GIVE_UP}`;
  const word = (check: string, source: string): Argument => ({
    size: 4,
    check,
    write: (offset) => `${cell("u32", offset)} = ${source};`,
  });
  const kept = (keep: string): Argument => ({
    size: 0,
    check: `${ofKind("string")} var ${value} = strings.${keep}(${given}); if (${value} === undefined) ${GIVE_UP}`,
    write: () => "",
    address: value,
  });
  switch (variant) {
    case Type.bool:
      return word(ofKind("boolean"), `${given} ? 1 : 0`);
    case Type.float:
      return { size: 8, check: ofKind("number"), write: (offset) => `${cell("f64", offset, 8)} = ${given};` };
    case Type.int: {
      const [least, greatest] = [Math.max(Number(range?.[0]), -(2 ** 31)), Math.min(Number(range?.[1]), 2 ** 31 - 1)];
      const isPlain = range
        ? `typeof ${given} === "number" && ${given} >= ${least} && ${given} <= ${greatest}`
        : "false";
      return {
        size: 8,
        check: `var ${value} = ${isPlain} ? ${given} | 0 : coerce${at}(${given}); if (typeof ${value} !== "number") ${GIVE_UP}`,
        write: (offset) =>
          `${cell("i32", offset)} = ${value}; ${cell("i32", offset + 4)} = Math.floor(${value} / 4294967296);`,
      };
    }
    case Type.object:
      return word(
        `var ${value} = ${given} && ${given}.constructor === accepted${at} ? ${given}["~handle"] : 0;
        if (!(${value} > 0) && coerce${at}(${given}) !== null) { accepted${at} = ${given}.constructor; ${value} = ${given}["~handle"]; }`,
        value,
      );
    case Type.rid:
      return {
        size: 8,
        check: `var ${value} = coerce${at}(${given}).id;`,
        write: (offset) => `${cell("i64", offset, 8)} = ${value};`,
      };
    case Type.nil:
      return {
        size: VARIANT_SIZE,
        check: `var ${value} = variants.inlineTypeOf(${given}); if (${value} < 0) ${GIVE_UP}`,
        write: (offset) => `variants.writeInline(frame + ${offset}, ${value}, ${given});`,
      };
    case Type.stringName:
      return kept("keptName");
    case Type.nodePath:
      return kept("keptPath");
    default:
      return undefined;
  }
}

export function resultOf({ variant, isVoid, className, range }: TypeSpec, use?: ResultUse): Result | undefined {
  if (isVoid) return { size: 0, read: () => "undefined" };
  const layout = layoutOf(variant);
  if (layout) {
    const { view, paths } = layout;
    return {
      size: paths.length * 4,
      read: (offset) => layout.make(paths.map((_, part) => cell(view, offset + part * 4))),
    };
  }
  switch (variant) {
    case Type.bool:
      return { size: 4, read: (offset) => `${cell("u8", offset, 1)} !== 0` };
    case Type.float:
      return { size: 8, read: (offset) => cell("f64", offset, 8) };
    case Type.int:
    case Type.rid:
      if (range && range[1] < 2n ** 31n) return { size: 8, read: (offset) => cell("i32", offset) };
      return { size: 8, read: (offset) => `result.read(frame + ${offset}, 0)` };
    case Type.object: {
      const counted = use ? { held: "hold", dropped: "unreference" }[use] : "wrapResult";
      const wrap = inherits(className as string, "RefCounted") ? counted : "wrap";
      return { size: 4, read: (offset) => `objects.${wrap}(${cell("u32", offset)})` };
    }
    default:
      return undefined;
  }
}
