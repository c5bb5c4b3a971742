import { classRows } from "./generated/table.js";
import { readMembers } from "./member-rows.js";

/** The engine's name, hash, flags, result type, parameter types, and the defaults of the last parameters. */
export type MethodRow = [string, number, number, string, string[], unknown[]?];
/** The engine's name, type, getter, setter (either empty where the engine hides it), read-only flag, and index. */
export type PropertyRow = [string, string, string, string, 0 | 1, number?];
/** The engine's name and the parameter types. */
export type SignalRow = [string, string[]];

export const STATIC = 1;
export const VARIADIC = 2;

export interface Members {
  readonly methods: readonly MethodRow[];
  readonly properties: readonly PropertyRow[];
  readonly signals: readonly SignalRow[];
}

export interface ClassRow {
  readonly parent: string;
  readonly isInstantiable: boolean;
  /** Names of enums, and of static methods as the engine spells them. */
  readonly enums?: readonly string[];
  readonly statics?: readonly string[];
  readonly constants?: Readonly<Record<string, number>>;
}

/** The row that holds the global functions. */
export const GLOBAL = "";

const parsedMembers = new Map<string, Members>();

export function classRow(name: string): ClassRow | undefined {
  return Object.hasOwn(classRows, name) ? classRows[name] : undefined;
}

/** What a class declares itself. */
export function membersOf(className: string): Members {
  let members = parsedMembers.get(className);
  if (!members) parsedMembers.set(className, (members = readMembers(className)));
  return members;
}

/** A class and its ancestors, nearest first. */
export function lineage(className: string): string[] {
  const parent = classRows[className].parent;
  return parent ? [className, ...lineage(parent)] : [className];
}

export function inherits(className: string, ancestor: string): boolean {
  return lineage(className).includes(ancestor);
}

export interface Found<K extends keyof Members> {
  readonly owner: string;
  readonly row: Members[K][number];
}

const indexes = new Map<string, Map<string, Found<keyof Members>>>();

/** All of one kind that a class has or inherits, by the engine's names, those of base classes first. */
export function allMembers<K extends keyof Members>(className: string, kind: K): ReadonlyMap<string, Found<K>> {
  let index = indexes.get(`${className}.${kind}`);
  if (!index) {
    const owners = lineage(className).reverse();
    index = new Map(owners.flatMap((owner) => membersOf(owner)[kind].map((row) => [row[0], { owner, row }] as const)));
    indexes.set(`${className}.${kind}`, index);
  }
  return index as Map<string, Found<K>>;
}
