import { describe } from "../../common/describe.js";
import { startGame, type Game } from "../../dsl/game.js";
import { Node } from "../../godot/index.js";
import { settingText } from "../../godot/setting-text.js";
import { nativeType, type NativeClass } from "../../hosts/godotjs/bindings.js";
import { fromNative } from "./interop.js";

/** What a built bundle offers to the build and to the main scene's script. */
export interface GameEntry {
  /** The project settings, each as a `project.godot` has it. */
  settings(): Record<string, string>;
  createScript(): NativeClass;
}

function createScript(game: Game): NativeClass {
  return class GdviewGame extends (nativeType("Node") as NativeClass) {
    _ready(): void {
      startGame(game, fromNative(this, Node));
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
    createScript: () => createScript(game),
  };
}
