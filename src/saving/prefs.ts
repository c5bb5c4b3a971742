import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { warn } from "../common/report.js";
import { computed, type Signal, LinkedSignal } from "../reactive/index.js";
import { PrefsFile } from "./prefs-file.js";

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
  /** Reads the file again, after something else has written it. */
  reload(): void;
}

const file = /* @__PURE__ */ new PrefsFile();

function isLike(model: unknown, value: unknown): boolean {
  if (model === null || model === undefined) return true;
  if (isPlainObject(model)) return isPlainObject(value);
  return value !== null && value !== undefined && Object.getPrototypeOf(value) === Object.getPrototypeOf(model);
}

function preference<T>(key: string, defaultValue: T, options: PrefOptions = {}): Signal<T> {
  if (typeof key !== "string" || key === "") throw new TypeError(`prefs needs a key, not ${describe(key)}.`);
  const { accepts = (value: unknown) => isLike(defaultValue, value) } = options;
  const current = computed(() => {
    const stored = file.cell(key).value;
    if (!stored) return defaultValue;
    if (accepts(stored.value)) return stored.value as T;
    warn(`the preference "${key}" cannot be ${describe(stored.value)}, so its default is used.`);
    return defaultValue;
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
      if (!stored || stored.value !== value || typeof value === "object") file.set(key, value);
    },
  );
}

export const prefs: Prefs = /* @__PURE__ */ Object.assign(preference, {
  reset: (key?: string) => (key === undefined ? file.clear() : file.remove(key)),
  flush: () => file.flush(),
  reload: () => file.reload(),
});
