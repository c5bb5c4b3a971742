// Does for the addon's modules what Vite's client does in a page: runs again what has changed, up to those that accept it.
import { reportError } from "../../common/report.js";
import type { Modules } from "../../platforms/native/index.js";

/** False if the module's new exports need a new start. */
type OnSwapped = (id: string, exports: Record<string, unknown>) => boolean;

export class ModuleSwap {
  readonly #modules: Modules;
  readonly #onSwapped: OnSwapped;
  readonly #accepting = new Map<string, () => void>();
  /** Modules whose importers hold exports that are out of date. */
  readonly #invalidated: string[] = [];
  /** Modules whose last version threw. They have another try at the next save. */
  readonly #broken = new Set<string>();

  constructor(modules: Modules, onSwapped: OnSwapped) {
    this.#modules = modules;
    this.#onSwapped = onSwapped;
    modules.metaOf = (id) => {
      this.#accepting.delete(id);
      const accept = (handler: () => void): void => void this.#accepting.set(id, handler);
      return { url: id, hot: { accept, invalidate: () => this.#invalidated.push(id) } };
    };
  }

  /** Takes the last build. False if that needs a new start. */
  apply(): boolean {
    const modules = this.#modules;
    let outdated = [...modules.read(), ...this.#broken].filter((id) => modules.has(id));
    // Modules that import each other would go on invalidating each other.
    const passedOn = new Set<string>();
    while (outdated.length > 0) {
      if (!this.#runAgain(new Set(outdated))) return false;
      const invalidated = this.#invalidated.splice(0).filter((id) => !passedOn.has(id) && passedOn.add(id));
      if (invalidated.some((id) => modules.isScript(id))) return false;
      outdated = invalidated.flatMap((id) => modules.importersOf(id));
    }
    return true;
  }

  #runAgain(outdated: Set<string>): boolean {
    const modules = this.#modules;
    const boundaries: string[] = [];
    for (const id of outdated) {
      if (this.#accepting.has(id) || this.#broken.has(id)) boundaries.push(id);
      // The engine holds the class of such a script.
      else if (modules.isScript(id)) return false;
      else for (const importer of modules.importersOf(id)) outdated.add(importer);
    }
    modules.forget(outdated);
    return boundaries.every((id) => {
      try {
        this.#broken.add(id);
        const exports = modules.require(id);
        this.#broken.delete(id);
        this.#accepting.get(id)?.();
        return this.#onSwapped(id, exports);
      } catch (error) {
        reportError(error);
        return true;
      }
    });
  }
}
