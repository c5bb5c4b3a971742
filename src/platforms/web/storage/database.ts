// The layout is that of Emscripten's IDBFS, in which players' files are already: a record for each full path.
import { combine, type Change } from "./change.js";

const VERSION = 21;
const STORE = "FILE_DATA";
const MODES = { file: 0o100666, folder: 0o40777 };

interface FileRecord {
  timestamp: Date;
  mode: number;
  /** A folder has none. */
  contents?: Int8Array | Uint8Array;
}

function toChange(name: string, record: FileRecord | undefined): Change {
  if (!record) return { name, kind: "removed", time: 0 };
  const { contents, timestamp } = record;
  const bytes = contents && new Uint8Array(contents.buffer, contents.byteOffset, contents.length);
  return { name, kind: bytes ? "file" : "folder", time: Number(timestamp), bytes };
}

export const isQuotaError = (problem: unknown): boolean => Object(problem).name === "QuotaExceededError";

export class Database {
  readonly #root: string;
  #connection: Promise<IDBDatabase> | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  async readAll(): Promise<Change[]> {
    const [keys, records] = await this.#transact("readonly", (store) => [store.getAllKeys(), store.getAll()] as const);
    return keys.result.map((key, at) => toChange(String(key).slice(this.#root.length + 1), records.result[at]));
  }

  async read(name: string): Promise<Change> {
    return toChange(name, (await this.#transact("readonly", (store) => store.get(`${this.#root}/${name}`))).result);
  }

  /** Each change is a transaction of its own, so that one which does not fit takes no other with it. */
  async write(change: Change): Promise<void> {
    try {
      await this.#write(change);
    } catch (problem) {
      // In a private window Chromium may go on counting a refused write, and so refuse all others, until some transaction
      // commits. One that only deletes needs no room, and no record has the empty key.
      if (isQuotaError(problem)) await this.#transact("readwrite", (store) => store.delete("")).catch(() => {});
      throw problem;
    }
  }

  #write(change: Change): Promise<void> {
    const { name, kind, time, keys } = change;
    const path = `${this.#root}/${name}`;
    return this.#transact("readwrite", (store) => {
      if (kind === "removed" || kind === "moved") return void store.delete(path);
      const put = ({ bytes }: Change): void =>
        void store.put({ timestamp: new Date(time), mode: MODES[kind], contents: bytes } satisfies FileRecord, path);
      if (!keys) return put(change);
      const request = store.get(path);
      request.onsuccess = () => put(combine(toChange(name, request.result), change));
    });
  }

  async #transact<T>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => T): Promise<T> {
    const begin = async (): Promise<IDBObjectStore> =>
      (await (this.#connection ??= this.#connect()))
        .transaction(STORE, mode, { durability: "strict" })
        .objectStore(STORE);
    // A browser may close a connection at any time, as when the player clears the site's data.
    const store = await begin().catch(() => ((this.#connection = undefined), begin()));
    const { transaction } = store;
    return new Promise((resolve, reject) => {
      transaction.onabort = () => reject(transaction.error ?? new Error("The transaction was aborted."));
      const result = work(store);
      transaction.oncomplete = () => resolve(result);
    });
  }

  #connect(): Promise<IDBDatabase> {
    return new Promise((resolve, reject) => {
      const request = indexedDB.open(this.#root, VERSION);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE).createIndex("timestamp", "timestamp");
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        request.result.onversionchange = () => request.result.close();
        resolve(request.result);
      };
    });
  }
}
