// On a disk a file is stored once it is written. In a browser `user://` is memory, and a keeper stores it afterwards.
import { application } from "../common/application.js";
import { assetPath } from "../godot/assets/index.js";
import { guarded } from "../reactive/index.js";

const EXPLANATIONS = {
  full: "the browser's storage for this site is full",
  blocked: "the browser blocks storage for this site",
  failed: "the browser's storage failed",
};

/** The browser did not store a change under `user://`. The game sees the change until the page closes. */
export class StorageError extends Error {
  override readonly name = "StorageError";
  /** The file, such as "user://prefs.json". */
  readonly path: string;
  /** "full" passes when the player frees some room. "blocked" lasts until the page is loaded again. */
  readonly reason: "full" | "blocked" | "failed";

  constructor(path: string, reason: StorageError["reason"], cause?: unknown) {
    const detail = reason === "failed" && cause instanceof Error ? ` (${cause.message})` : "";
    super(`${path} was not stored, as ${EXPLANATIONS[reason]}${detail}. The change lasts until the page closes.`, {
      cause,
    });
    this.path = path;
    this.reason = reason;
  }
}

export interface Keeper {
  /** Settles when what the file holds now is stored, or has failed to be. One that failed before is tried again. */
  stored(path: string): Promise<void>;
  /** Tells that the preferences just written differ only in these keys, so that another writer's others can stay. */
  changedKeys(path: string, keys: readonly string[]): void;
}

interface Storage {
  keeper?: Keeper;
  /** These hear the path of each file that another tab has changed, once it can be read here. */
  readonly listeners: Set<(path: string) => void>;
}

const makeStorage = (): Storage => ({ listeners: new Set() });

export const storage = (): Storage => application.part(makeStorage);

/**
 * Resolves once what was written to a file under `user://`, or its removal, will outlast the page. It rejects with a
 * `StorageError` if the browser cannot store it. Outside a browser it resolves at once.
 * @example
 * writeText("user://notes.txt", notes);
 * await fileStored("user://notes.txt");
 */
export function fileStored(path: string): Promise<void> {
  const full = assetPath(path);
  if (!full.startsWith("user://")) throw new TypeError(`Only files under user:// are stored, and "${full}" is none.`);
  return guarded(storage().keeper?.stored(full) ?? Promise.resolve());
}
