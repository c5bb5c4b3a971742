import { onAssetsChanged, readBytes } from "../../../godot/assets/index.js";
import { state } from "../../../reactive/index.js";

/** Keeps what was read from a set of files, until one of them changes. */
export class ProjectFiles<Value> {
  readonly #read: (readFile: (path: string) => Uint8Array) => Value;
  readonly #paths = new Set<string>();
  readonly #revision = state(0);
  #value: Value | undefined;

  constructor(read: (readFile: (path: string) => Uint8Array) => Value) {
    this.#read = read;
    onAssetsChanged((changed) => {
      if (!changed.some((path) => this.#paths.has(path))) return;
      this.#value = undefined;
      this.#revision.value = this.#revision.peek() + 1;
    });
  }

  /** An effect or a binding that calls this runs again when a file changes. */
  current(): Value {
    void this.#revision.value;
    return (this.#value ??= this.#read((path) => {
      this.dependOn(path);
      return readBytes(path);
    }));
  }

  /** Call it before reading, so that a file that is missing or damaged is tried again once it is mended. */
  dependOn(path: string): void {
    this.#paths.add(path);
  }
}
