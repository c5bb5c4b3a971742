import { application } from "../../common/application.js";
import { Node } from "../../godot/index.js";
import { sceneTree } from "../../godot/internal.js";
import { Scope, follow, read, untracked, type Bindable } from "../../reactive/index.js";
import { defineModifier } from "../modifier-registry.js";
import { Order } from "../order.js";

declare module "../view-types.js" {
  interface NodeModifiers<N> {
    /**
     * Pauses the game while `when` is true, which is the default, and this view is mounted and not in a closed branch.
     * The game goes on when no view pauses it. A menu also needs `.processMode("whenPaused")`, to work meanwhile.
     */
    pausesGame(when?: Bindable<boolean>): this;
  }
}

const pauses = (): { count: number; wasPaused: boolean } => ({ count: 0, wasPaused: false });

/** Pauses the game, and returns the function that withdraws this pause. */
function holdPause(): () => void {
  const held = application.part(pauses);
  if (held.count++ === 0) held.wasPaused = sceneTree().paused;
  sceneTree().paused = true;
  return () => {
    if (--held.count === 0 && !held.wasPaused) sceneTree().paused = false;
  };
}

export function pauseModifiers(): void {
  defineModifier(Node, "pausesGame", {
    order: Order.last,
    apply(_, args, scope) {
      let release: (() => void) | undefined;
      function hold(isWanted: boolean): void {
        if (isWanted === (release !== undefined)) return;
        release?.();
        release = isWanted ? holdPause() : undefined;
      }
      // A follower behind the gate would rest when the branch closes, which is just when it has to act.
      const watcher = new Scope(scope, undefined, false);
      scope.onEnd(() => (watcher.end(), hold(false)));
      follow(watcher, () => {
        const isWanted = scope.gate?.trackPassage() !== false && (args.length === 0 || Boolean(read(args[0])));
        untracked(() => hold(isWanted));
      });
    },
  });
}
