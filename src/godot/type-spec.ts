import { VariantType } from "./variant-type.js";

/** A parameter's or result's type. */
export interface TypeSpec {
  /** `nil` stands for any Variant, and for no result where `isVoid` is set. */
  readonly variant: VariantType;
  readonly isVoid?: boolean;
  /** The least and greatest value of an int. */
  readonly range?: readonly [bigint, bigint];
  /** Such as `Node.ProcessMode`. */
  readonly enumName?: string;
  readonly isBitField?: boolean;
  readonly className?: string;
  /** Whether an object may not be null. */
  readonly isRequired?: boolean;
  /** Of a typed array. */
  readonly element?: TypeSpec;
}

const variantTypes = new Map(Object.entries(VariantType).map(([name, type]) => [name.toLowerCase(), type]));
const parsed = new Map<string, TypeSpec>();

function parse(text: string): TypeSpec {
  if (text === "") return { variant: VariantType.nil, isVoid: true };
  if (text === "Variant") return { variant: VariantType.nil };
  if (text.endsWith("[]")) return { variant: VariantType.array, element: typeSpec(text.slice(0, -2)) };
  if (/^[#%]/.test(text)) return { variant: VariantType.int, enumName: text.slice(1), isBitField: text[0] === "%" };
  if (/^[iu]\d+$/.test(text)) {
    const count = 1n << BigInt(text.slice(1));
    return { variant: VariantType.int, range: text[0] === "u" ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n] };
  }
  const variant = variantTypes.get(text.toLowerCase());
  if (variant !== undefined && variant !== VariantType.object) return { variant };
  return { variant: VariantType.object, className: text.replace("!", ""), isRequired: text.endsWith("!") };
}

/** Reads a type of the API table: `Vector2`, `i32`, `#Enum`, `%BitField`, `Node!` (never null), `Node[]`. */
export function typeSpec(text: string): TypeSpec {
  let spec = parsed.get(text);
  if (!spec) parsed.set(text, (spec = parse(text)));
  return spec;
}
