// A project's own code. Its modules stay apart from each other and from gdview, so that each can run again alone.
import { bridge } from "../../godot/hosts/native/index.js";
import { FileAccess } from "../../godot/index.js";
import type { Place } from "./output.js";

export interface BuiltModule {
  /** CommonJS, with `gdviewMeta` in the place of `import.meta`. */
  readonly code: string;
  /** The source file, as errors name it. A package has none. */
  readonly file?: string;
  /** For each line of code, by turns, a column and the source line that the code from there on came from. */
  readonly lines?: readonly (readonly number[])[];
}

/** The contents of `scripts.bundle`. */
export interface BuiltScripts {
  /** The id of each script's module, by the script's path. */
  readonly scripts: Readonly<Record<string, string>>;
  readonly modules: Readonly<Record<string, BuiltModule>>;
  /** The id of a project's `main.ts`, whose game runs beside the main scene. */
  readonly main?: string;
}

export type Exports = Record<string, unknown>;

interface Loaded {
  readonly module: { exports: Exports };
  readonly imports: Set<string>;
}

type Body = (exports: Exports, require: (name: string) => unknown, module: object, meta: object) => void;

function resolve(name: string, importer: string): string {
  const parts = importer.split("/").slice(0, -1);
  for (const part of name.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export class Modules {
  bundle = "res://addons/gdview/scripts.bundle";
  /** What a module gets as `import.meta`. */
  metaOf = (id: string): object => ({ url: id });
  /** Hears of each script whose module has run. */
  onScript = (_path: string): void => {};
  readonly #library: Readonly<Record<string, unknown>>;
  readonly #loaded = new Map<string, Loaded>();
  /** Every version that has run, by its name in stack traces. */
  readonly #versions = new Map<string, BuiltModule>();
  #built: BuiltScripts = { scripts: {}, modules: {} };
  #paths = new Map<string, string>();

  /** `library` has what the modules may import by name. */
  constructor(library: Readonly<Record<string, unknown>>) {
    this.#library = library;
  }

  /** Reads the last build. Returns the modules that have run and that it changes, which stay until they are forgotten. */
  read(): string[] {
    const before = this.#built.modules;
    if (FileAccess.fileExists(this.bundle)) this.#built = JSON.parse(FileAccess.getFileAsString(this.bundle));
    this.#paths = new Map(Object.entries(this.#built.scripts).map(([path, id]) => [id, path]));
    return [...this.#loaded.keys()].filter((id) => before[id]?.code !== this.#built.modules[id]?.code);
  }

  get main(): string | undefined {
    return this.#built.main;
  }

  idOf(scriptPath: string): string | undefined {
    return this.#built.scripts[scriptPath];
  }

  has(id: string): boolean {
    return Object.hasOwn(this.#built.modules, id);
  }

  isScript(id: string): boolean {
    return this.#paths.has(id);
  }

  importersOf(id: string): string[] {
    return [...this.#loaded].flatMap(([importer, { imports }]) => (imports.has(id) ? importer : []));
  }

  /** Whether the code of a module that has run, or of one that it leads to, matches. */
  mentions(id: string, pattern: RegExp): boolean {
    const reached = new Set([id]);
    for (const next of reached) for (const imported of this.#loaded.get(next)?.imports ?? []) reached.add(imported);
    return [...reached].some((each) => pattern.test(this.#built.modules[each]?.code ?? ""));
  }

  /** They run again when they are next needed. */
  forget(ids: Iterable<string> = this.#loaded.keys()): void {
    for (const id of ids) this.#loaded.delete(id);
  }

  require(id: string): Exports {
    return (this.#loaded.get(id) ?? this.#run(id)).module.exports;
  }

  #run(id: string): Loaded {
    const built = this.#built.modules[id];
    const loaded: Loaded = { module: { exports: {} }, imports: new Set() };
    const require = (name: string): unknown => {
      if (Object.hasOwn(this.#library, name)) return this.#library[name];
      const imported = resolve(name, id);
      if (!this.has(imported)) throw new Error(`"${name}" cannot be imported inside Godot.`);
      loaded.imports.add(imported);
      return this.require(imported);
    };
    const name = `${id}?${this.#versions.size}`;
    this.#versions.set(name, built);
    this.#loaded.set(id, loaded);
    try {
      const body = bridge().evaluate(`(function (exports, require, module, gdviewMeta) {\n${built.code}\n})`, name);
      (body as Body)(loaded.module.exports, require, loaded.module, this.metaOf(id));
    } catch (error) {
      this.#loaded.delete(id);
      throw error;
    }
    const path = this.#paths.get(id);
    if (path && "default" in loaded.module.exports) this.onScript(path);
    return loaded;
  }

  /** A stack trace counts from 1, and the code starts on its second line. */
  readonly locate = (name: string, line: number, column: number): Place | undefined => {
    const { file, lines = [] } = this.#versions.get(name) ?? {};
    const marks = lines[line - 2] ?? [];
    let at = 0;
    while (marks[at + 2] < column) at += 2;
    return file === undefined || marks.length === 0 ? undefined : { file, line: marks[at + 1] };
  };
}
