import type { ProjectFiles } from "./files.js";
import { outlineScript, type ScriptOutline } from "./gdscript-outline.js";

/** An entry of the list in which the engine looks up a `class_name`. */
function entryOf({ className, isTool, isAbstract }: ScriptOutline, base: string, path: string): string {
  const fields = { class: className, base, path, language: "GDScript", is_tool: isTool, is_abstract: isAbstract };
  return JSON.stringify({ ...fields, icon: "" });
}

/** The list that the editor would have made of a project's named classes. Of two with one name, the first keeps it. */
export function findGlobalClasses(files: ProjectFiles, ids: ReadonlyMap<string, string>): string[] {
  const outlines = new Map(files.matching(/\.gd$/i).map((path) => [path, outlineScript(files.text(path), path)]));

  /** The list has only names, so a base that is given by its path counts as the first name above it. */
  function namedBase(outline: ScriptOutline): string {
    let { base } = outline;
    for (let left = outlines.size; base.includes("://") && left > 0; left--) {
      base = outlines.get(ids.get(base) ?? base)?.base ?? "Object";
    }
    return /[:.]/.test(base) ? "Object" : base;
  }

  const entries = new Map<string, string>();
  for (const [path, outline] of outlines) {
    const { className } = outline;
    if (className && !entries.has(className)) entries.set(className, entryOf(outline, namedBase(outline), path));
  }
  return [...entries.values()];
}
