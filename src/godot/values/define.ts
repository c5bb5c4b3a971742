import type { VariantType } from "../variant-type.js";

/** Marks the prototypes of value types. */
export const VALUE_BRAND = /* @__PURE__ */ Symbol("value type");

/** Tells a value of a type whose module imports the caller's, and so cannot be imported for `instanceof`. */
export function isOfType<Value extends { readonly variantType: VariantType }>(
  value: unknown,
  variantType: Value["variantType"],
): value is Value {
  const candidate = value as { [VALUE_BRAND]?: true; variantType?: VariantType } | null | undefined;
  return candidate?.[VALUE_BRAND] === true && candidate.variantType === variantType;
}

/** A value type's function, which takes each of `Forms` as its arguments, with or without `new`. */
export interface Constructible<Value, Like, Forms extends unknown[]> {
  (...args: Forms): Value;
  new (...args: Forms): Value;
  readonly prototype: Value;
  /** Returns a real value untouched, converts its other spellings, and throws a TypeError for anything else. */
  from(like: Like): Value;
}

/** Sets the fields of a new value, unchecked. */
export type Allocator<Fields extends unknown[], Value> = new (...fields: Fields) => Value;

/** Where the prototype of a value type keeps its `allocator`. */
export const ALLOCATOR = /* @__PURE__ */ Symbol("allocator");

export interface Allocated {
  readonly [ALLOCATOR]?: unknown;
}

/** For hosts, whose numbers need no checks. */
export function allocatorOf(type: { prototype: Allocated }): unknown {
  return type.prototype[ALLOCATOR];
}

/**
 * Makes the constructor that a type's own methods allocate with. It is a plain function that borrows the
 * prototype of `members`, since running a chain of class constructors would slow down every result.
 */
export function allocator<Value, Fields extends unknown[]>(
  members: { prototype: Value },
  assign: (this: { -readonly [Key in keyof Value]: Value[Key] }, ...fields: Fields) => void,
): Allocator<Fields, Value> {
  assign.prototype = Object.defineProperty(members.prototype, ALLOCATOR, { value: assign });
  return assign as unknown as Allocator<Fields, Value>;
}

interface Definition<Value, Like, Forms extends unknown[], Statics, Constant extends string> {
  name: string;
  variantType: VariantType;
  members: { prototype: object };
  /** The abstract methods of `members`: those that make a type whose module imports theirs. */
  methods?: Record<string, (this: Value, ...args: never[]) => unknown>;
  /** Checks the arguments of any constructor form. */
  construct: (...args: Forms) => Value;
  from: (like: Like) => Value;
  statics: Statics;
  /** Built on first use. */
  constants: Record<Constant, () => Value>;
}

function deepFreeze<Value extends object>(value: Value): Value {
  for (const field of Object.values(value)) if (typeof field === "object") deepFreeze(field);
  return Object.freeze(value);
}

/** Turns `construct` into the public function of a value type. */
export function defineValueType<
  Value extends object,
  Like,
  Forms extends unknown[],
  Statics extends object,
  Constant extends string,
>(
  definition: Definition<Value, Like, Forms, Statics, Constant>,
): Constructible<Value, Like, Forms> & Readonly<Statics & Record<Constant, Value>> {
  const { name, variantType, members, methods = {}, construct, from, statics, constants } = definition;
  construct.prototype = members.prototype;
  Object.defineProperty(construct, "name", { value: name });
  Object.defineProperties(members.prototype, {
    constructor: { value: construct },
    variantType: { value: variantType },
    [VALUE_BRAND]: { value: true },
  });
  for (const [key, value] of Object.entries(methods))
    Object.defineProperty(members.prototype, key, { value, writable: true, configurable: true });
  Object.assign(construct, { from }, statics);
  for (const [key, build] of Object.entries<() => Value>(constants)) {
    let shared: Value | undefined;
    Object.defineProperty(construct, key, { enumerable: true, get: () => (shared ??= deepFreeze(build())) });
  }
  return construct as never;
}
