import type { GlueModule } from "./glue.js";

/** The folder of the engine's in-memory file system that is `res://`. */
const ROOT = "/res";
const CURRENT_FOLDER = -100;

/** The files that the engine sees as `res://`. Names are relative to it, with forward slashes. */
export interface ResourceFolder {
  write(name: string, bytes: Uint8Array): void;
  /** Removes a file, and any folders that it leaves empty. */
  remove(name: string): void;
}

type SystemCall = (...args: number[]) => number;

/** The glue exports no file system, but it hands these to the engine. Import names may be minified; theirs are not. */
function findSystemCall(imports: WebAssembly.Imports, name: string): SystemCall {
  const all = Object.values(imports).flatMap((group) => Object.values(group));
  const found = all.find((item) => typeof item === "function" && item.name === `___syscall_${name}`);
  if (!found) throw new Error(`The engine's JavaScript file lacks "${name}". Use an official Godot 4.6 web template.`);
  return found as SystemCall;
}

/**
 * Writes the project's files and makes their folder the current one, which is where the engine looks for a project.
 * Unlike a pack, a plain folder can change while the engine runs.
 */
export function createResourceFolder(
  glue: GlueModule,
  imports: WebAssembly.Imports,
  memory: WebAssembly.Memory,
  projectFiles: Readonly<Record<string, string | Uint8Array>>,
): ResourceFolder {
  const [chdir, unlinkAt, rmdir] = ["chdir", "unlinkat", "rmdir"].map((name) => findSystemCall(imports, name));
  const encoder = new TextEncoder();

  function succeeds(call: SystemCall, name: string): boolean {
    const path = encoder.encode(`${ROOT}/${name}\0`);
    const pointer = glue._malloc(path.length);
    new Uint8Array(memory.buffer).set(path, pointer);
    const status = call(pointer);
    glue._free(pointer);
    return status === 0;
  }

  const folder: ResourceFolder = {
    write: (name, bytes) => glue.copyToFS(`${ROOT}/${name}`, bytes),
    remove(name) {
      succeeds((path) => unlinkAt(CURRENT_FOLDER, path, 0), name);
      const parents = name.split("/").slice(0, -1);
      while (parents.length > 0 && succeeds(rmdir, parents.join("/"))) parents.pop();
    },
  };
  for (const [name, content] of Object.entries(projectFiles))
    folder.write(name, typeof content === "string" ? encoder.encode(content) : content);
  succeeds(chdir, "");
  return folder;
}
