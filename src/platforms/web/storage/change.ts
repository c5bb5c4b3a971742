import { mergePrefs } from "../../../saving/internal.js";

/** What one name under `user://` has become. */
export interface Change {
  readonly name: string;
  /** What has "moved" is removed only once its new name is stored. */
  readonly kind: "file" | "folder" | "removed" | "moved";
  readonly time: number;
  readonly bytes?: Uint8Array;
  /** For the preferences: only these keys have changed. */
  readonly keys?: readonly string[];
}

/** One change that does what two do in turn. */
export function combine(earlier: Change | undefined, later: Change): Change {
  if (!earlier || !later.keys || !later.bytes) return later;
  return {
    ...later,
    bytes: mergePrefs(earlier.bytes, later.bytes, later.keys),
    keys: earlier.keys && [...new Set([...earlier.keys, ...later.keys])],
  };
}
