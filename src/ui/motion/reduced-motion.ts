import { application } from "../../common/application.js";
import { DisplayServer } from "../../godot/index.js";
import { sceneTree, whenEngineRuns } from "../../godot/internal.js";
import { LinkedSignal, state, type Signal } from "../../reactive/index.js";
import { listen } from "../watching.js";

function followSystem(): Signal<boolean> {
  const query = (globalThis as Partial<typeof globalThis>).matchMedia?.("(prefers-reduced-motion: reduce)");
  const isReduced = state(query?.matches ?? false);
  if (query) {
    query.addEventListener("change", () => (isReduced.value = query.matches));
    return isReduced;
  }
  let last = false;
  function ask(): void {
    const answer = DisplayServer.accessibilityShouldReduceAnimation() === 1;
    if (answer !== last) isReduced.value = last = answer;
  }
  whenEngineRuns(() => {
    ask();
    // The engine tells of no change, but the player has to leave the window to make one.
    listen(sceneTree().root, "focus_entered", ask);
  });
  return isReduced;
}

/**
 * Whether the player wants less movement. It follows the system's setting, and a game's options may set it too. While it
 * is true, screens, sheets and rows jump to their places.
 */
export const reducedMotion: Signal<boolean> = /* @__PURE__ */ new LinkedSignal(
  () => application.part(followSystem).value,
  (value) => (application.part(followSystem).value = value),
);
