import { Signal } from "@preact/signals-core";
import { isPlainObject } from "../../common/plain.js";
import { toError } from "../../common/report.js";
import { onSubclassInstance } from "../../godot/internal.js";
import type { Node, Resource, ValueType } from "../../godot/index.js";
import { currentOwner, type Scope } from "../../reactive/index.js";
import { ObjectScope, scopeOf, type ClassOf } from "../../dsl/internal.js";
import { checkedValue, exportInfo, type ExportHints, type ExportInfo, type Exportable } from "./export-hints.js";

/** A writable signal with a default and hints. It refuses a value of another type. */
export interface Exported<T> extends Signal<T> {
  readonly info: ExportInfo;
}

/** One exported value of a node or component. */
export interface ExportEntry extends ExportInfo {
  readonly name: string;
  /** Read, follow or set it. */
  readonly signal: Signal<Exportable>;
}

class ExportedSignal extends Signal<Exportable> {
  constructor(readonly info: ExportInfo) {
    super(checkedValue(info, info.defaultValue));
  }

  override get value(): Exportable {
    return super.value;
  }

  override set value(value: Exportable) {
    super.value = checkedValue(this.info, value);
  }
}

const declared = new WeakMap<Scope, ExportEntry[]>();
const rootListeners = new WeakMap<Scope, (entry: ExportEntry) => void>();

/** Scopes in which a class has been instantiated, where a value without a name may be a field. */
const constructing = new WeakSet<Scope>();

/** A scope and those around it, up to the nearest node: the components that share a root. */
function componentsFrom(first: Scope | undefined): Scope[] {
  return first && !(first instanceof ObjectScope) ? [first, ...componentsFrom(first.parent)] : [];
}

function declare(scope: Scope, entry: ExportEntry): void {
  const entries = declared.get(scope) ?? [];
  if (entries.some(({ name }) => name === entry.name)) throw new TypeError("this component exports that name twice.");
  declared.set(scope, [...entries, entry]);
  for (const outer of componentsFrom(scope)) rootListeners.get(outer)?.(entry);
}

/** Hears of each value that a component directly under `scope` exports, before its body goes on. */
export function onRootExport(scope: Scope, listener: (entry: ExportEntry) => void): void {
  rootListeners.set(scope, listener);
}

type Widened<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;
type Item = boolean | number | string | ValueType;
type Declared<D> =
  [declared: D, hints?: Pick<ExportHints, "group">] | [name: string, declared: D, hints?: Pick<ExportHints, "group">];
type EnumHints<T> = ExportHints & { readonly enum: readonly T[] | Readonly<Record<string, T | string>> };
type Choices<H extends ExportHints> = H["enum"] extends readonly (infer T)[] ? T : H["enum"][keyof H["enum"]];

/**
 * A value that inspectors show and set. A field takes its name from the field; in a component's body, name it.
 *
 * ```ts
 * readonly speed = exported(200, { range: [0, 500], step: 10 });
 * readonly portrait = exported(Texture2D); // null until it is set
 * readonly waypoints = exported([Marker2D]); // an array, empty until it is set
 * const title = exported("title", "Hello", { multiline: true });
 * ```
 */
export function exported<const H extends EnumHints<string | number>>(
  defaultValue: NoInfer<Choices<H>>,
  hints: H,
): Exported<Choices<H>>;
export function exported<const H extends EnumHints<string | number>>(
  name: string,
  defaultValue: NoInfer<Choices<H>>,
  hints: H,
): Exported<Choices<H>>;
export function exported<T extends boolean | number | string | ValueType>(
  name: string,
  defaultValue: T,
  hints?: Omit<ExportHints, "enum">,
): Exported<Widened<T>>;
export function exported<T extends boolean | number | string | ValueType>(
  defaultValue: T,
  hints?: Omit<ExportHints, "enum">,
): Exported<Widened<T>>;
export function exported<T extends Resource | Node>(...args: Declared<ClassOf<T>>): Exported<T | null>;
export function exported<T extends Resource | Node>(...args: Declared<readonly [ClassOf<T>]>): Exported<readonly T[]>;
export function exported<T extends Item = Item>(...args: Declared<readonly T[]>): Exported<readonly Widened<T>[]>;
export function exported(...args: unknown[]): unknown {
  const name = typeof args[0] === "string" && args[1] !== undefined && !isPlainObject(args[1]) ? args[0] : undefined;
  const [given, hints = {}] = args.slice(name === undefined ? 0 : 1) as [unknown, ExportHints?];
  const scope = currentOwner();
  try {
    const signal = new ExportedSignal(exportInfo(given, hints));
    if (scope && name !== undefined) declare(scope, { ...signal.info, name, signal });
    else if (scope && !constructing.has(scope))
      throw new TypeError('in a component\'s body it needs a name first, as in exported("speed", 200).');
    return signal;
  } catch (cause) {
    throw new TypeError(`exported${name === undefined ? "" : ` "${name}"`}: ${toError(cause).message}`, { cause });
  }
}

export function infoOf(field: unknown): ExportInfo | undefined {
  return field instanceof ExportedSignal ? field.info : undefined;
}

export function exportedFields(node: Node): ExportEntry[] {
  return Object.entries(node).flatMap(([name, signal]) =>
    signal instanceof ExportedSignal ? [{ ...signal.info, name, signal }] : [],
  );
}

/** The exported values of the components whose root a node is, outermost first, and then those of its class. */
export function listExports(node: Node): ExportEntry[] {
  const components = componentsFrom(scopeOf(node)?.parent).reverse();
  const fields = exportedFields(node);
  const isField = (entry: ExportEntry): boolean => fields.some(({ signal }) => signal === entry.signal);
  return [...components.flatMap((scope) => declared.get(scope) ?? []).filter((entry) => !isField(entry)), ...fields];
}

export function noteConstructions(): void {
  onSubclassInstance(() => {
    const scope = currentOwner();
    if (scope) constructing.add(scope);
  });
}
