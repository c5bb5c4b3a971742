// What the editor shows of a script. TypeScript declares it by running, so the script is built once, outside the tree.
import { ClassDB, RefCounted, type GodotObject } from "../../godot/index.js";
import { attachedTo, engineClassName, type ScriptProperty } from "../../godot/internal.js";
import { describeExports, exportedProperties, exportedVariant } from "../../scripting/internal.js";
import type { Child } from "../../dsl/index.js";

const [STORAGE, GROUP] = [2, 64];

export interface Outline {
  readonly properties: readonly ScriptProperty[];
  /** By the engine's names, as Variants. */
  readonly defaults: ReadonlyMap<string, unknown>;
  readonly signals: readonly string[];
}

export const emptyOutline = (): Outline => ({ properties: [], defaults: new Map(), signals: [] });

const stored = (properties: readonly ScriptProperty[]): string[] =>
  properties.flatMap(({ name, usage }) => (usage & STORAGE ? name : []));

export function outlineOfClass(type: new () => GodotObject): Outline {
  const sample = new type();
  try {
    const fields = attachedTo(sample)?.instance.fields;
    const properties = fields?.list(sample).filter(({ usage }) => usage & (STORAGE | GROUP)) ?? [];
    const signals = sample.getSignalList().map(({ name }) => String(name));
    return {
      properties,
      defaults: new Map(stored(properties).map((name) => [name, fields?.get(sample, name)])),
      signals: signals.filter((name) => !ClassDB.classHasSignal(engineClassName(sample), name)),
    };
  } finally {
    if (!(sample instanceof RefCounted)) sample.free();
  }
}

export function outlineOfComponent(component: () => Child): Outline {
  const entries = describeExports(component);
  const properties = exportedProperties(entries);
  const defaults = stored(properties).map(
    (name, at) => [name, exportedVariant(entries[at], entries[at].defaultValue)] as const,
  );
  return { properties, defaults: new Map(defaults), signals: [] };
}
