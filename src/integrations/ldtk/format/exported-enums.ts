import { describe } from "../../../common/describe.js";

export interface ExportedEnum {
  readonly name: string;
  readonly values: readonly string[];
}

/** The values of an enum: a list, a string `enum`, or an object such as `LDExported` returns. */
export type LDEnum<Value extends string = string> = readonly Value[] | { readonly [key: string]: Value };

// A global, because a tool may load the game with a copy of this module other than its own.
const COLLECTED = Symbol.for("gdview.ldtk.exportedEnums");
const globals = globalThis as { [COLLECTED]?: ExportedEnum[] };

/**
 * Marks an enum for `gdview types` to write to `LDExported.json`, which LDtk imports.
 *
 * @example
 * const Item = LDExported("Item", ["Knife", "Boots"]); // Item.Knife === "Knife"
 */
export function LDExported<const Value extends string>(
  name: string,
  values: readonly Value[],
): { readonly [Key in Value]: Key };
export function LDExported<const Values extends { readonly [key: string]: string }>(
  name: string,
  values: Values,
): Values;
export function LDExported(name: string, declared: LDEnum): LDEnum {
  const fail = (fault: string): never => {
    throw new Error(`LDExported(${describe(name)}): ${fault}.`);
  };
  if (typeof name !== "string" || !/^[A-Za-z_]\w*$/.test(name)) fail("LDtk needs a name of letters, digits and _");
  const values = typeof declared === "object" && declared !== null ? Object.values(declared) : [];
  if (values.length === 0) fail("give it a list of values, or a string enum, with at least one value");
  for (const [index, value] of values.entries()) {
    if (typeof value !== "string" || value === "") fail(`values must be text, and one is ${describe(value)}`);
    if (values.indexOf(value) < index) fail(`the value ${describe(value)} is there twice`);
  }
  globals[COLLECTED]?.push({ name, values });
  return Array.isArray(declared) ? Object.freeze(Object.fromEntries(values.map((value) => [value, value]))) : declared;
}

/** The enums that are declared while `loadGame` runs. Modules that were loaded earlier declare nothing again. */
export async function collectExportedEnums(loadGame: () => unknown): Promise<ExportedEnum[]> {
  const outer = globals[COLLECTED];
  const collected: ExportedEnum[] = (globals[COLLECTED] = []);
  try {
    await loadGame();
    return collected;
  } finally {
    globals[COLLECTED] = outer;
  }
}

/** The text of `LDExported.json`: each enum's name, with the list of its values. */
export function exportedEnumsJson(enums: readonly ExportedEnum[]): string {
  const byName = new Map<string, readonly string[]>();
  for (const { name, values } of enums) {
    const earlier = byName.get(name) ?? values;
    if (JSON.stringify(earlier) !== JSON.stringify(values)) {
      throw new Error(`LDExported("${name}") is declared twice: as ${describe(earlier)} and as ${describe(values)}.`);
    }
    byName.set(name, values);
  }
  const sorted = [...byName].sort(([a], [b]) => (a < b ? -1 : 1));
  return `${JSON.stringify(Object.fromEntries(sorted), undefined, 2)}\n`;
}
