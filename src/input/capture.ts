import { whenQuiet, onFree, addInputHandler } from "../godot/internal.js";
import { Engine, Key as KeyCodes, Node, isAlive } from "../godot/index.js";
import { currentScope } from "../reactive/index.js";
import type { InputBinding } from "./bindings.js";
import { bindingOf } from "./input-events.js";

let cancelRunning: (() => void) | undefined;

/**
 * Waits for the player to press something, and keeps that event from the game's handlers. It gives undefined if that is
 * Escape, if the calling view ends, or if another capture begins.
 */
export function captureInput(): Promise<InputBinding | undefined> {
  cancelRunning?.();
  const { root } = Engine.getSceneTree();
  const scope = currentScope();
  const listener = new Node();
  listener.name = "InputCapture";
  listener.processMode = "always";

  return new Promise((resolve) => {
    const cancel = (): void => finish(undefined);
    const stopWatching = onFree(listener, cancel);
    function finish(binding: InputBinding | undefined): void {
      if (cancelRunning !== cancel) return;
      cancelRunning = undefined;
      stopWatching();
      scope?.forget(cancel);
      if (isAlive(listener)) listener.free();
      resolve(binding);
    }

    addInputHandler(listener, "input", (event) => {
      const binding = cancelRunning === cancel ? bindingOf(event) : undefined;
      if (!binding) return;
      root.setInputAsHandled();
      finish(binding.type === "key" && binding.code === KeyCodes.escape ? undefined : binding);
    });
    cancelRunning = cancel;
    // The last node of the tree is the first to get input.
    whenQuiet(() => root.addChild(listener, false, "back"));
    scope?.onEnd(cancel);
  });
}
