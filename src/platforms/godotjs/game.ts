import { describe } from "../../common/describe.js";
import { withExports, startGame } from "../../game/internal.js";
import type { Game } from "../../game/index.js";
import { Node } from "../../godot/index.js";
import { settingText } from "../../godot/internal.js";
import { nativeType, type NativeClass } from "../../godot/hosts/godotjs/index.js";
import { insideNativeCallback } from "./connect.js";
import { fromNative } from "./interop.js";
import { exportProperties, type ExportState } from "./script-properties.js";

/** What a built bundle offers to the build and to the main scene's script. */
export interface GameEntry {
  /** The project settings, each as a `project.godot` has it. */
  settings(): Record<string, string>;
  /** Set by the build. Finding exported values means building the root once more, which a game without any is spared. */
  hasExports?: boolean;
  createScript(): NativeClass;
}

function createScript(game: Game, hasExports: boolean): NativeClass {
  return class GdviewGame extends (nativeType("Node") as NativeClass) {
    readonly #exports: ExportState = { given: Object.create(null), live: new Map() };

    static {
      if (hasExports) exportProperties(this.prototype, game, (instance) => (instance as GdviewGame).#exports);
    }

    _ready(): void {
      const { given, live } = this.#exports;
      const root = hasExports ? withExports(game.root, given, (entry) => live.set(entry.name, entry)) : game.root;
      const parent = fromNative(this, Node);
      insideNativeCallback(() => startGame({ ...game, root }, parent));
    }
  };
}

export function gameEntry(main: { default?: unknown }): GameEntry {
  const game = main.default as Game;
  if (typeof game !== "object" || game === null || !("settings" in game)) {
    throw new Error(`the main file must end with "export default defineGame({ … })", but exports ${describe(game)}.`);
  }
  return {
    settings: () =>
      Object.fromEntries(Object.entries(game.settings).map(([name, value]) => [name, settingText(name, value)])),
    createScript() {
      return createScript(game, this.hasExports === true);
    },
  };
}
