import { resolvePath } from "../../common/paths.js";
import { readSections, unquote } from "../../engine-files/index.js";
import type { Reference } from "./scene-file.js";

/** The names that a `project.godot` declares. */
export interface ProjectNames {
  readonly actions: readonly string[];
  readonly autoloads: ReadonlyMap<string, Reference>;
  /** The names of each kind of layer, such as `2d_physics`. */
  readonly layers: ReadonlyMap<string, readonly string[]>;
}

export function readProjectNames(bytes: Uint8Array, path: string): ProjectNames {
  const sections = readSections(bytes, path);
  const valuesOf = (name: string): [string, string][] =>
    sections.filter(({ tag }) => tag === name).flatMap(({ values }) => [...values]);

  const autoloads = new Map<string, Reference>();
  for (const [name, value] of valuesOf("autoload")) {
    // A star makes it a global of GDScript.
    const target = unquote(value).replace(/^\*/, "");
    autoloads.set(name, { path: resolvePath(target), uid: target.startsWith("uid://") ? target : undefined });
  }
  const layers = new Map<string, string[]>();
  for (const [key, value] of valuesOf("layer_names")) {
    const kind = /^(\w+)\/layer_\d+$/.exec(key)?.[1];
    if (kind && unquote(value) !== "") layers.set(kind, [...(layers.get(kind) ?? []), unquote(value)]);
  }
  return { actions: [...new Set(valuesOf("input").map(([name]) => name))], autoloads, layers };
}
