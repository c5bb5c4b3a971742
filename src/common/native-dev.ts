// What `gdview dev --target godot` and the game that it runs agree on. They talk through files in the project's cache.

export const DEV_ARGUMENT = "--gdview-dev";
export const DEV_BUNDLE = ".godot/gdview/scripts.bundle";
export const DEV_NEWS = ".godot/gdview/news.json";
/** With this exit code the game asks to be started again. */
export const RESTART_CODE = 75;

export interface DevNews {
  /** Goes up with each change. */
  serial: number;
  /** The serial of each asset's last change, by its path. */
  assets: Record<string, number>;
  needsRestart: boolean;
}
