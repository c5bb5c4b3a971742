import { followAssetUse } from "./assets.js";
import { settingText } from "../../godot/internal.js";
import type { Game } from "../../game/index.js";
import { hotComponent, type Version } from "./components.js";

export interface HotGame {
  /** The game to start. */
  readonly game: Game;
  /** Takes the main module's new game for the next swap. False if its settings need a new boot. */
  update(next: Game): boolean;
}

function settingsOf({ settings }: Game): string {
  return JSON.stringify(
    Object.entries(settings)
      .map(([name, value]) => [name, settingText(name, value)])
      .sort(),
  );
}

const versionOf = ({ root }: Game): Version => ({
  name: undefined,
  body: () => (typeof root === "function" ? root() : root),
});

/** Makes a component of the game's root, so that any root can be swapped. */
export function hotGame(first: Game): HotGame {
  followAssetUse();
  const root = hotComponent("root", versionOf(first));
  let current = first;
  return {
    game: { ...first, root: root.call },
    update(next) {
      if (settingsOf(next) !== settingsOf(first)) return false;
      if (next.actions !== current.actions) {
        current.actions?.uninstall();
        if (!next.actions?.isInstalled) next.actions?.install();
      }
      if (next.root !== current.root) root.update(versionOf(next));
      current = next;
      return true;
    },
  };
}
