// Keeps `user://` in IndexedDB. The engine's own way is to mirror the whole folder some frames after a write, which
// deletes the files of another tab, loses what is written just before a reload, and tells the game of no failure.
import { reportError } from "../../../common/report.js";
import type { Glue } from "../../../godot/hosts/wasm/index.js";
import { DirAccess, FileAccess } from "../../../godot/index.js";
import { whenEngineRuns } from "../../../godot/internal.js";
import { storage, type Keeper } from "../../../saving/internal.js";
import { combine, type Change } from "./change.js";
import { Database } from "./database.js";
import { EngineFolder } from "./engine-folder.js";
import { Journal } from "./journal.js";
import { Outbox } from "./outbox.js";

const SCHEME = "user://";

class UserStorage implements Keeper {
  readonly #root: string;
  readonly #folder: EngineFolder;
  readonly #database: Database;
  readonly #journal: Journal;
  readonly #outbox: Outbox;
  /** Carries the names that a tab has stored to the game's other tabs. */
  #channel: BroadcastChannel | undefined;
  /** The names that the database has, or is about to get. */
  readonly #known = new Map<string, Change["kind"]>();
  /** What the engine has changed, and is not yet in the outbox. */
  readonly #touched = new Map<string, { isMoved?: boolean; keys?: readonly string[] }>();
  /** What another tab has changed, and is not yet read here. */
  readonly #stale = new Set<string>();
  #isCollectDue = false;

  constructor(root: string) {
    this.#root = root;
    this.#folder = new EngineFolder(root);
    this.#database = new Database(root);
    this.#journal = new Journal(root);
    this.#outbox = new Outbox(this.#database, this.#journal, ({ name, keys }) => {
      this.#channel?.postMessage(name);
      if (keys || this.#stale.has(name)) this.#refresh(name);
    });
  }

  async start(glue: Glue, options: Parameters<Glue>[0]): ReturnType<Glue> {
    const watched = this.#folder.watch(glue, {
      changed: (name, isMoved) => this.#touch(name, isMoved),
      isPersistent: () => !this.#outbox.blockage,
    });
    const module = await watched(options);
    await this.#load();
    storage().keeper = this;
    return module;
  }

  stored(path: string): Promise<void> {
    this.#collect();
    return this.#outbox.stored(path.slice(SCHEME.length));
  }

  changedKeys(path: string, keys: readonly string[]): void {
    const touch = this.#touched.get(path.slice(SCHEME.length));
    if (touch) touch.keys = keys;
    this.#collect();
  }

  async #load(): Promise<void> {
    let records: Map<string, Change>;
    try {
      // Listening begins first, so that nothing which another tab stores meanwhile is missed.
      this.#channel = new BroadcastChannel(this.#root);
      this.#channel.onmessage = ({ data }) => whenEngineRuns(() => this.#refresh(String(data)));
      records = new Map((await this.#database.readAll()).map((record) => [record.name, record]));
    } catch (cause) {
      this.#channel?.close();
      this.#outbox.blockage = { cause };
      return;
    }
    for (const change of this.#journal.unfinished()) {
      records.set(change.name, combine(records.get(change.name), change));
      this.#outbox.add(change, true);
    }
    for (const record of records.values()) this.#apply(record);
  }

  #apply({ name, kind, bytes, time }: Change): void {
    try {
      if (bytes) this.#folder.write(name, bytes, time);
      else if (kind === "folder") this.#folder.makeFolder(name);
      else this.#folder.remove(name);
      this.#remember(name, kind);
    } catch (cause) {
      reportError(new Error(`${SCHEME}${name} is stored, but could not be opened.`, { cause }));
    }
  }

  #remember(name: string, kind: Change["kind"]): void {
    if (kind === "file" || kind === "folder") this.#known.set(name, kind);
    else this.#known.delete(name);
  }

  /** Reads a name again. While this tab has a change to it, that waits until the change is stored. */
  #refresh(name: string): void {
    this.#stale.add(name);
    this.#database
      .read(name)
      .then((record) => {
        if (this.#touched.has(name) || this.#outbox.has(name)) return;
        this.#stale.delete(name);
        this.#apply(record);
        for (const listener of storage().listeners) listener(SCHEME + name);
      })
      .catch(reportError);
  }

  /** The engine is in the middle of a call, so the file is read once the running code has finished. */
  #touch(name: string, isMoved?: boolean): void {
    this.#touched.set(name, { isMoved });
    if (this.#isCollectDue) return;
    this.#isCollectDue = true;
    whenEngineRuns(() => queueMicrotask(() => this.#collect()));
  }

  #collect(): void {
    this.#isCollectDue = false;
    const time = Date.now();
    const send = (change: Change): void => {
      this.#remember(change.name, change.kind);
      this.#outbox.add(change);
    };
    // A folder may have been renamed, so what is in it is touched too. The loop reaches what is added to the map.
    for (const [name, { isMoved, keys }] of this.#touched) {
      this.#touched.delete(name);
      const path = SCHEME + name;
      if (FileAccess.fileExists(path)) send({ name, kind: "file", time, keys, bytes: FileAccess.getFileAsBytes(path) });
      else if (DirAccess.dirExistsAbsolute(path)) {
        send({ name, kind: "folder", time });
        for (const inner of namesIn(path))
          if (!this.#touched.has(`${name}/${inner}`)) this.#touched.set(`${name}/${inner}`, {});
      } else if (this.#known.has(name)) {
        if (isMoved && this.#known.get(name) === "folder")
          for (const inner of this.#known.keys())
            if (inner.startsWith(`${name}/`)) this.#touched.set(inner, { isMoved });
        send({ name, kind: isMoved ? "moved" : "removed", time });
      }
    }
  }
}

function namesIn(folder: string): string[] {
  const access = DirAccess.open(folder);
  if (!access) return [];
  access.includeHidden = true;
  return [...access.getDirectories(), ...access.getFiles()];
}

/** A glue whose engine finds the stored files in the folder `root`, and has its changes there stored. */
export function withUserStorage(glue: Glue, root: string): Glue {
  return (options) => new UserStorage(root).start(glue, options);
}
