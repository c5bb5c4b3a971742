import { describe } from "../common/describe.js";
import { LARGEST_FILE, writeText } from "../godot/assets/index.js";
import { DirAccess, FileAccess } from "../godot/index.js";
import { state } from "../reactive/index.js";
import { fileExists, keepAside, readJsonFile, removeFile } from "./files.js";
import { fromJsonData, toJsonText } from "./json-data.js";
import { fileStored, storage } from "./storage.js";
import {
  FORMAT,
  NewerDataError,
  openEnvelope,
  storedVersion,
  upToDate,
  versionOf,
  type VersionOptions,
} from "./versions.js";

/** Any short text, such as a name that the player typed. The number 1 and the text "1" are one slot. */
export type SlotName = string | number;

/** A slot that holds a save, and when it was written. */
export interface SlotInfo {
  readonly slot: string;
  readonly savedAt: Date;
}

/** Where save slots are kept, and how older saves are brought up to date. */
export interface SaveSlotOptions<T> extends VersionOptions<T> {
  /** The folder under `user://`. Default: "saves". */
  readonly folder?: string;
}

/** A game's saved games, by slot. `saveSlots` makes them. */
export interface SaveSlots<T> {
  /** Writes at once. If it throws, the slot is as it was. A browser stores it a moment later: see `stored`. */
  save(slot: SlotName, data: T): void;
  /** Resolves once the slot's last `save` or `remove` will outlast the page. Rejects with a `StorageError` if not. */
  stored(slot: SlotName): Promise<void>;
  /** Undefined for an empty slot, and for a damaged one, which is kept aside and reported. */
  load(slot: SlotName): T | undefined;
  /** A binding that calls this or `list` follows `save` and `remove`. */
  has(slot: SlotName): boolean;
  /** The slots in use, by name. */
  list(): SlotInfo[];
  remove(slot: SlotName): void;
}

const LONGEST_NAME = 40;
const FILE_NAME = /^slot-((?:[a-z0-9-]|_[0-9a-f]{4})+)\.json(?:\.tmp)?$/;

/** Counts changes to any slot. */
const revision = /* @__PURE__ */ state(0);
const noteChange = (): void => void (revision.value = revision.peek() + 1);

/** Capitals are escaped too, since some file systems do not tell them apart. */
function fileNameOf(slot: SlotName): string {
  const name = Number.isFinite(slot) ? String(slot) : slot;
  if (typeof name !== "string" || name === "" || name.length > LONGEST_NAME)
    throw new TypeError(`A slot is named by a number or by 1 to ${LONGEST_NAME} characters, not ${describe(slot)}.`);
  return `slot-${name.replace(/[^a-z0-9-]/g, (unit) => `_${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}.json`;
}

function slotOf(fileName: string): string[] {
  const slot = FILE_NAME.exec(fileName)?.[1].replace(/_(.{4})/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return slot !== undefined && slot.length <= LONGEST_NAME ? [slot] : [];
}

function readSlot(path: string): { data: unknown; version: number } | undefined {
  try {
    const json = readJsonFile(path);
    if (json === undefined) return undefined;
    const envelope = openEnvelope(json, "data", path);
    return { version: storedVersion(envelope, path), data: fromJsonData(envelope.data, `${path}: data`) };
  } catch (problem) {
    if (problem instanceof NewerDataError) throw problem;
    keepAside(path, problem);
    // A binding may be what is reading, and that must not write.
    void Promise.resolve().then(noteChange);
    return undefined;
  }
}

/** Saved games, one file for each slot: `const saves = saveSlots<Progress>()`. */
export function saveSlots<T>(options: SaveSlotOptions<T> = {}): SaveSlots<T> {
  const version = versionOf(options);
  const { folder = "saves" } = options;
  if (!/^[\w-]+(\/[\w-]+)*$/.test(folder))
    throw new TypeError(`saveSlots: the folder is a name such as "saves", not ${describe(folder)}.`);
  const home = `user://${folder}`;
  const pathOf = (slot: SlotName): string => `${home}/${fileNameOf(slot)}`;
  storage().listeners.add(noteChange);

  return {
    save(slot, data) {
      const path = pathOf(slot);
      writeText(path, `{"format":${FORMAT},"version":${version},"data":${toJsonText(data, "data", LARGEST_FILE)}}`);
      noteChange();
    },
    stored: (slot) => fileStored(pathOf(slot)),
    load(slot) {
      const path = pathOf(slot);
      const stored = readSlot(path);
      return stored && upToDate(stored.data, stored.version, options, path);
    },
    has: (slot) => (void revision.value, fileExists(pathOf(slot))),
    list() {
      void revision.value;
      const slots = new Set(DirAccess.dirExistsAbsolute(home) ? DirAccess.getFilesAt(home).flatMap(slotOf) : []);
      const padded = (slot: string): string => slot.replace(/\d+/g, (digits) => digits.padStart(LONGEST_NAME, "0"));
      return [...slots]
        .filter((slot) => fileExists(pathOf(slot)))
        .sort((a, b) => (padded(a) < padded(b) ? -1 : 1))
        .map((slot) => ({ slot, savedAt: new Date(Number(FileAccess.getModifiedTime(pathOf(slot))) * 1000) }));
    },
    remove(slot) {
      removeFile(pathOf(slot));
      noteChange();
    },
  };
}
