import { isPlainObject } from "../common/plain.js";
import { reportError } from "../common/report.js";
import { isEngineRunning, whenEngineRuns } from "../godot/internal.js";
import { batch, state, type Signal } from "../reactive/index.js";
import { writeJson } from "../index.js";
import { keepAside, readJsonFile } from "./files.js";
import { fromJsonData, toJsonData, type Json } from "./json-data.js";
import { FORMAT, openEnvelope } from "./versions.js";

const PATH = "user://prefs.json";

/** A value, and what it is written as. */
export interface Stored {
  readonly value: unknown;
  readonly json: Json;
}

function readEntries(): Map<string, Stored> {
  try {
    const json = readJsonFile(PATH);
    const { values = {} } = json === undefined ? {} : openEnvelope(json, "values", PATH);
    if (!isPlainObject(values)) throw new TypeError(`${PATH} has no object as its values.`);
    return new Map(
      Object.entries(values).map(([key, json]) => [
        key,
        { value: fromJsonData(json, `${PATH}: ${key}`), json: json as Json },
      ]),
    );
  } catch (problem) {
    keepAside(PATH, problem);
    return new Map();
  }
}

/** Every preference, also those that this release of the game never asks for, which are written back as they were. */
export class PrefsFile {
  readonly #cells = new Map<string, Signal<Stored | undefined>>();
  /** Keys that were set since the file was last read or written. */
  readonly #changed = new Set<string>();
  #isLoaded = false;
  #isLoadWaiting = false;
  #isClearedEarly = false;
  #isWriteWaiting = false;

  cell(key: string): Signal<Stored | undefined> {
    this.#loadOnce();
    let cell = this.#cells.get(key);
    if (!cell) this.#cells.set(key, (cell = state<Stored>()));
    return cell;
  }

  set(key: string, value: unknown): void {
    this.#store(key, { value, json: toJsonData(value, `The preference ${key}`) });
  }

  remove(key: string): void {
    this.#store(key, undefined);
  }

  clear(): void {
    this.#loadOnce();
    this.#isClearedEarly = !this.#isLoaded;
    batch(() => [...this.#cells.keys()].forEach((key) => this.remove(key)));
  }

  flush(): void {
    if (!this.#isLoaded || this.#changed.size === 0) return;
    const entries = [...this.#cells].flatMap(([key, cell]) => (cell.peek() ? [[key, cell.peek()?.json]] : []));
    writeJson(PATH, { format: FORMAT, values: Object.fromEntries(entries) });
    this.#changed.clear();
  }

  /** Reads the file again. Changes that are not yet written stay. */
  reload(): void {
    if (!isEngineRunning()) return;
    this.#isLoaded = true;
    const entries = readEntries();
    batch(() => {
      for (const key of new Set([...this.#cells.keys(), ...entries.keys()])) {
        if (this.#isClearedEarly) this.#changed.add(key);
        if (this.#changed.has(key)) continue;
        // A new cell is born with its value, since the first read may come from inside a computed.
        const cell = this.#cells.get(key);
        if (cell) cell.value = entries.get(key);
        else this.#cells.set(key, state(entries.get(key)));
      }
    });
    this.#isClearedEarly = false;
    if (this.#changed.size > 0) this.#writeSoon();
  }

  #loadOnce(): void {
    if (this.#isLoaded || this.#isLoadWaiting) return;
    this.#isLoadWaiting = true;
    whenEngineRuns(() => this.reload());
  }

  #store(key: string, stored: Stored | undefined): void {
    const cell = this.cell(key);
    if (this.#isLoaded && !stored && !cell.peek()) return;
    this.#changed.add(key);
    this.#writeSoon();
    cell.value = stored;
  }

  /** The changes of one frame share a write. Waiting longer would risk them, as a closing tab gives no time to save. */
  #writeSoon(): void {
    if (this.#isWriteWaiting) return;
    this.#isWriteWaiting = true;
    Promise.resolve()
      .then(() => {
        this.#isWriteWaiting = false;
        this.flush();
      })
      .catch(reportError);
  }
}
