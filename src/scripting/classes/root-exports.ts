// For launchers that show the exported values of a game's root as properties of their own.
import { toError } from "../../common/report.js";
import { Node } from "../../godot/index.js";
import { Scope } from "../../reactive/index.js";
import { placeBody, createView, type Blueprint } from "../../dsl/internal.js";
import { mount, type Child, type View } from "../../dsl/index.js";
import { autoloadViews, type Autoloads } from "./autoloads.js";
import type { Exportable } from "./export-hints.js";
import { exportedFields, onRootExport, type ExportEntry } from "./exported.js";

type Root = Child | (() => Child);

/**
 * The same root, starting with `values` in place of its defaults. A component's body sees them at once, and a class
 * before it enters the tree. Names that the root does not export are left alone, since scenes outlive their scripts.
 */
export function withExports(
  root: Root,
  values: Readonly<Record<string, unknown>>,
  onEntry?: (entry: ExportEntry) => void,
): View {
  const seen = new WeakSet<object>();
  function receive(entry: ExportEntry): void {
    if (seen.has(entry.signal)) return;
    seen.add(entry.signal);
    try {
      if (Object.hasOwn(values, entry.name)) entry.signal.value = values[entry.name] as Exportable;
    } catch (cause) {
      throw new TypeError(`the value for "${entry.name}": ${toError(cause).message}`, { cause });
    }
    onEntry?.(entry);
  }
  const blueprint: Blueprint = {
    place(run, owner, steps) {
      const scope = new Scope(owner);
      const own = run.appendRun();
      onRootExport(scope, receive);
      placeBody(() => (typeof root === "function" ? root() : root), own, scope, steps);
      for (const leaf of own.leaves()) exportedFields(leaf.object).forEach(receive);
    },
  };
  return createView(blueprint);
}

/** What a root exports. To find out, it is built outside the tree, after the autoloads that it may read, and freed. */
export function describeExports(root: Root, autoloads: Autoloads = {}): ExportEntry[] {
  const entries: ExportEntry[] = [];
  const holder = new Node();
  try {
    mount(() => [autoloadViews(autoloads), withExports(root, {}, entries.push.bind(entries))], holder)();
  } finally {
    holder.free();
  }
  return entries;
}
