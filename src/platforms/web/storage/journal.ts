// IndexedDB answers between frames, and drops what is unfinished when the page goes. So a change is first noted in
// localStorage, which takes it at once. The game's tabs share one note for each name, so none is older than the database.
import { strFromU8, strToU8 } from "fflate";
import { isPlainObject } from "../../../common/plain.js";
import { combine, type Change } from "./change.js";

const VERSION = 1;
/** A site has about 5 MB of localStorage, and writing to it holds up the frame. */
const LARGEST_NOTED = 2 ** 20;

/** The journal is a second chance, so where localStorage is full or blocked the database goes on alone. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class Journal {
  readonly #prefix: string;
  /** The notes that this tab answers for. */
  readonly #own = new Map<string, string>();

  constructor(root: string) {
    this.#prefix = `${root}/`;
  }

  /** Takes over what earlier pages left unfinished. */
  unfinished(): Change[] {
    const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix))) ?? [];
    return keys.flatMap((key) => {
      const name = key.slice(this.#prefix.length);
      this.#own.set(name, localStorage.getItem(key) ?? "");
      return this.#read(name) ?? [];
    });
  }

  /** Returns the change, joined with the preferences that another tab has left unfinished. */
  note(given: Change): Change {
    const change = given.keys ? combine(this.#read(given.name), given) : given;
    const { name, kind, time, keys, bytes = new Uint8Array() } = change;
    attempt(() => {
      localStorage.removeItem(this.#prefix + name);
      if (kind === "moved" || bytes.length > LARGEST_NOTED) return;
      const text = `${JSON.stringify({ version: VERSION, kind, time, keys })}\n${strFromU8(bytes, true)}`;
      localStorage.setItem(this.#prefix + name, text);
      this.#own.set(name, text);
    });
    return change;
  }

  /** A later note of another tab stays. */
  forget(name: string): void {
    const key = this.#prefix + name;
    attempt(() => localStorage.getItem(key) === this.#own.get(name) && localStorage.removeItem(key));
    this.#own.delete(name);
  }

  #read(name: string): Change | undefined {
    return attempt(() => {
      const text = localStorage.getItem(this.#prefix + name);
      if (text === null) return undefined;
      const end = text.indexOf("\n");
      const head: unknown = JSON.parse(text.slice(0, end));
      if (!isPlainObject(head) || head.version !== VERSION) return undefined;
      const { kind, time, keys } = head as unknown as Change;
      return { name, kind, time, keys, bytes: kind === "file" ? strToU8(text.slice(end + 1), true) : undefined };
    });
  }
}
