import type { At, EnumDeclaration, ParsedFile, YarnType, YarnValue } from "./syntax.js";

export interface Enum {
  readonly name: string;
  readonly raw: YarnType;
  readonly cases: ReadonlyMap<string, YarnValue>;
}

export type Known = YarnType | Enum;
export type Complain = (file: string, at: At, message: string) => void;

/** A type that uses have yet to tell. `like` names a function whose result has it. */
export class Unknown {
  is: Type | undefined;

  constructor(public like?: string) {}
}

export type Type = Known | Unknown;

export function resolve(type: Type): Type {
  let root = type;
  while (root instanceof Unknown && root.is) root = root.is;
  // Shortening the way keeps a long chain of assignments linear.
  while (type instanceof Unknown && type.is) [type.is, type] = [root, type.is];
  return root;
}

/** Makes two types one, and tells whether they can be. */
export function unify(first: Type, second: Type): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  if (a === b) return true;
  if (a instanceof Unknown) {
    if (b instanceof Unknown) b.like ??= a.like;
    a.is = b;
  } else if (b instanceof Unknown) b.is = a;
  else return false;
  return true;
}

export function describeType(type: Type): string {
  const known = resolve(type);
  if (known instanceof Unknown) return "a value";
  return typeof known === "string" ? `a ${known}` : `a case of ${known.name}`;
}

export const typeOfValue = (value: YarnValue): YarnType => typeof value as YarnType;

function readEnum({ name, cases, ...at }: EnumDeclaration, complain: (at: At, message: string) => void): Enum {
  if (cases.length === 0) complain(at, `The enum ${name} needs at least one <<case>>.`);
  const values = new Map<string, YarnValue>();
  const taken = new Set<YarnValue>();
  const hasRawValues = cases.some(({ value }) => value);
  let raw: YarnType | undefined;
  cases.forEach((each, index) => {
    const value = each.value?.kind === "value" ? each.value.value : index;
    raw ??= typeOfValue(value);
    if (values.has(each.name)) complain(each, `${name} has two cases named ${each.name}.`);
    else if (hasRawValues && !each.value) complain(each, `${each.name} needs a value, as other cases of ${name} have.`);
    else if (each.value && (each.value.kind !== "value" || typeof value === "boolean")) {
      complain(each.value, "The value of a case must be a plain number or string.");
    } else if (typeOfValue(value) !== raw) complain(each, `The values of ${name} must be all numbers or all strings.`);
    else if (taken.has(value)) complain(each, `Another case of ${name} has the value ${JSON.stringify(value)}.`);
    values.set(each.name, value);
    taken.add(value);
  });
  return { name, raw: raw ?? "number", cases: values };
}

export function readEnums(files: readonly ParsedFile[], complain: Complain): Map<string, Enum> {
  const enums = new Map<string, Enum>();
  for (const { file, enums: declarations } of files) {
    for (const declaration of declarations) {
      if (enums.has(declaration.name)) complain(file, declaration, `There is an enum ${declaration.name} already.`);
      else
        enums.set(
          declaration.name,
          readEnum(declaration, (at, message) => complain(file, at, message)),
        );
    }
  }
  return enums;
}
