// The engine's side of `user://`: a folder in memory, whose changes are seen in the system calls that the engine makes.
import { resolveDots } from "../../../common/paths.js";
import type { Glue } from "../../../godot/hosts/wasm/index.js";

type Call = (...args: number[]) => number;
type Module = Awaited<ReturnType<Glue>>;

const CURRENT_FOLDER = -100;
const WRITE_FLAGS = 3;
const FOLDER_MODE = 0o777;

export interface FolderWatcher {
  /** A file or folder was written, made or removed. One that `isMoved` has gone to another name. */
  changed(name: string, isMoved?: boolean): void;
  /** What `OS.isUserfsPersistent()` gives. */
  isPersistent(): boolean;
}

/** Names are relative to `user://`. What is changed through this is not told to the watcher. */
export class EngineFolder {
  readonly #root: string;
  readonly #originals = new Map<string, Call>();
  #module!: Module;
  #memory!: WebAssembly.Memory;

  constructor(root: string) {
    this.#root = `${root}/`;
  }

  /** A glue whose engine tells `watcher` of its changes. */
  watch(glue: Glue, watcher: FolderWatcher): Glue {
    return async (options) =>
      (this.#module = await glue({
        ...options,
        instantiateWasm: (imports, done) => {
          this.#intercept(imports, watcher);
          options.instantiateWasm(imports, (instance) => {
            this.#memory = Object.values(instance.exports).filter((item) => item instanceof WebAssembly.Memory)[0];
            done(instance);
          });
        },
      }));
  }

  write(name: string, bytes: Uint8Array, time: number): void {
    // The glue has no way to set a file's time but the clock, and a slot's `savedAt` is that time.
    const { now } = Date;
    Date.now = () => time;
    try {
      this.#module.copyToFS(this.#root + name, bytes);
    } finally {
      Date.now = now;
    }
  }

  makeFolder(name: string): void {
    const parts = (this.#root + name).split("/");
    for (let count = 2; count <= parts.length; count++)
      this.#withPath(parts.slice(0, count).join("/"), (path) =>
        this.#call("mkdirat", CURRENT_FOLDER, path, FOLDER_MODE),
      );
  }

  /** A folder that is not empty stays. */
  remove(name: string): void {
    this.#withPath(
      this.#root + name,
      (path) => this.#call("unlinkat", CURRENT_FOLDER, path, 0) && this.#call("rmdir", path),
    );
  }

  #call(name: string, ...args: number[]): number | undefined {
    return this.#originals.get(`___syscall_${name}`)?.(...args);
  }

  #withPath(path: string, use: (pointer: number) => unknown): void {
    const bytes = new TextEncoder().encode(`${path}\0`);
    const pointer = this.#module._malloc(bytes.length);
    new Uint8Array(this.#memory.buffer).set(bytes, pointer);
    use(pointer);
    this.#module._free(pointer);
  }

  /** Undefined for a path outside the folder. */
  #nameAt(pointer: number): string | undefined {
    const heap = new Uint8Array(this.#memory.buffer, pointer >>> 0);
    const path = `/${resolveDots(new TextDecoder().decode(heap.slice(0, heap.indexOf(0))))}`;
    return path.startsWith(this.#root) ? path.slice(this.#root.length) : undefined;
  }

  #intercept(imports: WebAssembly.Imports, watcher: FolderWatcher): void {
    const writing = new Map<number, string>();
    const tell = (status: number, pointer: number, isMoved?: boolean): void => {
      const name = status === 0 ? this.#nameAt(pointer) : undefined;
      if (name) watcher.changed(name, isMoved);
    };
    // Each runs after the call that it is named for, and may replace its result.
    const afterwards: Record<string, (result: number, ...args: number[]) => number | void> = {
      ___syscall_openat: (file, _folder, path, flags) => {
        const name = file >= 0 && flags & WRITE_FLAGS ? this.#nameAt(path) : undefined;
        if (name) writing.set(file, name);
      },
      _fd_close: (_status, file) => {
        const name = writing.get(file);
        writing.delete(file);
        if (name) watcher.changed(name);
      },
      ___syscall_renameat: (status, _fromFolder, from, _toFolder, to) => (tell(status, from, true), tell(status, to)),
      ___syscall_unlinkat: (status, _folder, path) => tell(status, path),
      ___syscall_mkdirat: (status, _folder, path) => tell(status, path),
      ___syscall_rmdir: (status, path) => tell(status, path),
      // The engine asks for this after any write, and in `forceFsSync`. It is what stores files that stay open.
      _godot_js_os_fs_sync: () => writing.forEach((name) => watcher.changed(name)),
      _godot_js_os_fs_is_persistent: () => Number(watcher.isPersistent()),
    };
    // Import names may be minified. Those of the functions are not, and others look for them too.
    for (const group of new Set(Object.values(imports))) {
      for (const [key, call] of Object.entries(group as Record<string, Call>)) {
        if (typeof call !== "function" || !Object.hasOwn(afterwards, call.name)) continue;
        const after = afterwards[call.name];
        const watched: Call = (...args) => {
          const result = call(...args);
          return after(result, ...args) ?? result;
        };
        this.#originals.set(call.name, call);
        group[key] = Object.defineProperty(watched, "name", { value: call.name });
      }
    }
    const missing = Object.keys(afterwards).find((name) => !this.#originals.has(name));
    if (missing)
      throw new Error(`The engine's JavaScript file lacks "${missing}". Use an official Godot 4.6 web template.`);
  }
}
