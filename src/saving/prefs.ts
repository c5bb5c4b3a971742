import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { warn } from "../common/report.js";
import { computed, type Signal, LinkedSignal } from "../reactive/index.js";
import { removedFields, withNewFields } from "./new-fields.js";
import { PrefsFile } from "./prefs-file.js";
import { PREFS_PATH } from "./prefs-format.js";
import { fileStored } from "./storage.js";

/** Which stored values a preference accepts. */
export interface PrefOptions {
  /** Whether a value is valid. Default: whether it is of the default value's type; anything, if that is null. */
  readonly accepts?: (value: unknown) => boolean;
}

export interface Prefs {
  /** A writable signal that is saved when it changes: `const volume = prefs("musicVolume", 0.5)`. */
  <T>(key: string, defaultValue: T, options?: PrefOptions): Signal<T>;
  /** Forgets one preference, or all of them, so that the defaults apply again. */
  reset(key?: string): void;
  /** Writes pending changes now, instead of when the running code has finished. */
  flush(): void;
  /** Writes pending changes, and resolves once they will outlast the page. Rejects with a `StorageError` if not. */
  stored(): Promise<void>;
  /** Reads the file again, after something else has written it. */
  reload(): void;
}

const file = /* @__PURE__ */ new PrefsFile();

function isLike(model: unknown, value: unknown): boolean {
  if (model === null || model === undefined) return true;
  if (isPlainObject(model)) return isPlainObject(value);
  return value !== null && value !== undefined && Object.getPrototypeOf(value) === Object.getPrototypeOf(model);
}

/** Keeps a default from change: plain data is frozen, and what freezing does not protect is handed out as a copy. */
function protect<T>(value: T): T;
function protect(value: unknown): unknown {
  const type: unknown = Object(value).constructor;
  if (type === Map) return new Map(Array.from(value as Map<unknown, unknown>, ([key, each]) => [key, protect(each)]));
  if (type === Set) return new Set(Array.from(value as Set<unknown>, protect));
  if (type === Date) return new Date(value as Date);
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return (value as Uint8Array).slice();
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const fields = Object.entries(Object.freeze(value));
  const safe = fields.map(([key, field]) => [key, protect(field)] as const);
  if (safe.every(([, field], at) => Object.is(field, fields[at][1]))) return value;
  return Object.freeze(Array.isArray(value) ? safe.map(([, item]) => item) : Object.fromEntries(safe));
}

function preference<T>(key: string, defaultValue: T, options: PrefOptions = {}): Signal<T> {
  if (typeof key !== "string" || key === "") throw new TypeError(`prefs needs a key, not ${describe(key)}.`);
  const { accepts = (value: unknown) => isLike(defaultValue, value) } = options;
  const current = computed(() => {
    const stored = file.cell(key).value;
    const initial = protect(defaultValue);
    if (!stored || !("value" in stored)) return initial;
    const filled = withNewFields(initial, stored.value, stored.removed);
    if (accepts(filled)) return filled as T;
    if (filled !== stored.value && accepts(stored.value)) return stored.value as T;
    warn(`the preference "${key}" cannot be ${describe(stored.value)}, so its default is used.`);
    return initial;
  });
  return new LinkedSignal(
    () => current.value,
    (value) => {
      if (!accepts(value)) {
        const advice = options.accepts
          ? ""
          : ` Its default is ${describe(defaultValue)}; for other types, give it accepts.`;
        throw new TypeError(`The preference "${key}" cannot be ${describe(value)}.${advice}`);
      }
      const stored = file.cell(key).peek();
      if (stored && "value" in stored && stored.value === value && typeof value !== "object") return;
      file.set(key, value, isPlainObject(defaultValue) ? removedFields(defaultValue, value) : undefined);
    },
  );
}

/** A writable signal that is saved whenever it changes: `const volume = prefs("volume", 0.8)`. */
export const prefs: Prefs = /* @__PURE__ */ Object.assign(preference, {
  reset: (key?: string) => (key === undefined ? file.clear() : file.remove(key)),
  flush: () => file.flush(),
  stored: () => (file.flush(), fileStored(PREFS_PATH)),
  reload: () => file.reload(),
});
