import { application } from "../common/application.js";
import { reportError, toError } from "../common/report.js";
import { encodeText } from "../common/text.js";
import { LARGEST_FILE, writeText } from "../godot/assets/index.js";
import { isEngineRunning, onNextEngine, whenEngineRuns } from "../godot/internal.js";
import { batch, state, type Signal } from "../reactive/index.js";
import { keepAside, readJsonFile } from "./files.js";
import { fromJsonData, toJsonText, tooLarge } from "./json-data.js";
import type { Removed } from "./new-fields.js";
import { PREFS_PATH, prefEntries, prefsText, type PrefEntry } from "./prefs-format.js";
import { storage } from "./storage.js";

export interface Stored extends PrefEntry {
  /** Absent where the text is no valid value. Such a text stays in the file until the preference is set. */
  readonly value?: unknown;
}

/** Undefined if there is no file, or a damaged one. */
function readEntries(): Map<string, PrefEntry> | undefined {
  try {
    const json = readJsonFile(PREFS_PATH);
    return json === undefined ? undefined : prefEntries(json);
  } catch (problem) {
    return void keepAside(PREFS_PATH, problem);
  }
}

function decoded(key: string, entry: PrefEntry): Stored {
  try {
    return { ...entry, value: fromJsonData(JSON.parse(entry.text), `${PREFS_PATH}: ${key}`) };
  } catch (cause) {
    reportError(new Error(`${toError(cause).message} This preference has its default.`, { cause }));
    return entry;
  }
}

const isSameEntry = (a: PrefEntry | undefined, b: PrefEntry | undefined): boolean =>
  a?.text === b?.text && JSON.stringify(a?.removed) === JSON.stringify(b?.removed);

/** Every preference, also those that this release of the game never asks for, which are written back as they were. */
export class PrefsFile {
  readonly #cells = new Map<string, Signal<Stored | undefined>>();
  /** Keys that were set since the file was last read or written. */
  readonly #changed = new Set<string>();
  /** At least the file's length in characters. It only grows, until it is worth measuring again. */
  #roughLength = 0;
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

  /** Throws, and changes nothing, for a value that the file could not hold beside the others. */
  set(key: string, value: unknown, removed: Removed | undefined): void {
    const label = `The preference ${key}`;
    const stored = { value, removed, text: toJsonText(value, label, LARGEST_FILE) };
    this.#loadOnce();
    this.#roughLength += prefsText(new Map([[key, stored]])).length;
    // A character takes up to three bytes.
    if (this.#roughLength * 3 > LARGEST_FILE) {
      const text = prefsText(this.#entries().set(key, stored));
      if (encodeText(text).length > LARGEST_FILE) throw tooLarge(label);
      this.#roughLength = text.length;
    }
    this.#store(key, stored);
  }

  remove(key: string): void {
    this.#store(key, undefined);
  }

  clear(): void {
    this.#loadOnce();
    this.#isClearedEarly = !this.#isLoaded;
    batch(() => [...this.#cells.keys()].forEach((key) => this.remove(key)));
  }

  /** Writes the changed keys, and takes the others from the file, which another process may have written. */
  flush(): void {
    if (!this.#isLoaded || this.#changed.size === 0) return;
    batch(() => {
      const written = readEntries();
      if (written) this.#adopt(written);
      writeText(PREFS_PATH, prefsText(this.#entries()));
      storage().keeper?.changedKeys(PREFS_PATH, [...(written ? this.#changed : this.#cells.keys())]);
      this.#changed.clear();
    });
  }

  /** Reads the file again. Changes that are not yet written stay. */
  reload(): void {
    if (!isEngineRunning()) return;
    if (!this.#isLoaded) this.#follow();
    this.#isLoaded = true;
    batch(() => this.#adopt(readEntries() ?? new Map()));
    if (this.#changed.size > 0) this.#writeSoon();
  }

  #follow(): void {
    storage().listeners.add((path) => path === PREFS_PATH && this.reload());
    // A fresh engine has its own `user://`.
    application.onRestart(() => {
      this.#isLoaded = false;
      this.#changed.clear();
      onNextEngine(() => this.reload());
    });
  }

  #entries(): Map<string, PrefEntry> {
    const entries = new Map<string, PrefEntry>();
    for (const [key, cell] of this.#cells) {
      const stored = cell.peek();
      if (stored) entries.set(key, stored);
    }
    return entries;
  }

  #adopt(entries: ReadonlyMap<string, PrefEntry>): void {
    for (const key of new Set([...this.#cells.keys(), ...entries.keys()])) {
      if (this.#isClearedEarly) this.#changed.add(key);
      const [cell, entry] = [this.#cells.get(key), entries.get(key)];
      if (this.#changed.has(key) || isSameEntry(cell?.peek(), entry)) continue;
      const stored = entry && decoded(key, entry);
      // A new cell is born with its value, since the first read may come from inside a computed.
      if (cell) cell.value = stored;
      else this.#cells.set(key, state(stored));
    }
    this.#isClearedEarly = false;
    this.#roughLength = prefsText(this.#entries()).length;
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
