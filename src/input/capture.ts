import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { addInputHandler, onFree, sceneTree, whenQuiet } from "../godot/internal.js";
import {
  BaseButton,
  InputEventMouseButton,
  Key as KeyCodes,
  MouseButton as MouseButtons,
  isAlive,
  type Control,
  type InputEvent,
  type Viewport,
} from "../godot/index.js";
import { currentScope } from "../reactive/index.js";
import { overlaps, type InputBinding } from "./bindings.js";
import { takesClicks } from "./consumed.js";
import { bindingOf } from "./input-events.js";
import { EMULATED, listen } from "./listen.js";

/** Which clicks `captureInput` takes as the new binding. */
export interface CaptureOptions {
  /**
   * Where a left click is taken as the binding: on the control that has the focus when the capture begins, which is the
   * default, or anywhere.
   */
  readonly leftClick?: "onControl" | "anywhere";
}

const captures = (): { cancelRunning?: () => void; stopShielding?: () => void } => ({});

/** Whether a click or touch means that the player has turned to something else. */
function turnsAway(event: InputEvent, viewport: Viewport, origin: Control | null, isAnywhere: boolean): boolean {
  if (!(event instanceof InputEventMouseButton) || event.buttonIndex !== MouseButtons.left) return false;
  if (event.device === EMULATED) return true;
  if (isAnywhere) return false;
  const hovered = viewport.guiGetHoveredControl();
  if (!origin || !isAlive(origin)) return takesClicks(hovered);
  return !hovered || !(hovered === origin || origin.isAncestorOf(hovered));
}

/** Players try a new key at once. Until the focus moves on, that key does not press the button that asked for it. */
function shield(button: BaseButton, binding: InputBinding): () => void {
  const stopListening = addInputHandler(button, "input", (event) => {
    const pressed = bindingOf(event);
    if (!pressed || !overlaps(pressed, binding) || button.disabled) return;
    // Consuming the event would keep it from the game too.
    button.disabled = true;
    whenQuiet(() => isAlive(button) && (button.disabled = false));
  });
  let isShielding = true;
  function stop(): void {
    if (isShielding && isAlive(button)) button.disconnect("focus_exited", stop);
    isShielding = false;
    stopListening();
  }
  button.connect("focus_exited", stop);
  return stop;
}

/**
 * Waits for the player to press something, and keeps that event from the game. It gives undefined if that is Escape, a
 * touch or a left click on something else, if the calling view ends, or if another capture begins.
 */
export function captureInput({ leftClick = "onControl" }: CaptureOptions = {}): Promise<InputBinding | undefined> {
  if (leftClick !== "onControl" && leftClick !== "anywhere")
    throw new TypeError(`captureInput: leftClick is "onControl" or "anywhere", not ${describe(leftClick)}.`);
  const shared = application.part(captures);
  shared.cancelRunning?.();
  shared.stopShielding?.();
  const { root } = sceneTree();
  const scope = currentScope();
  const origin = root.guiGetFocusOwner();

  return new Promise((resolve) => {
    const cancel = (): void => finish(undefined);
    const listener = listen(root, "InputCapture", "first", { input: hear });
    const stopWatching = onFree(listener, cancel);

    function finish(binding: InputBinding | undefined): void {
      if (shared.cancelRunning !== cancel) return;
      shared.cancelRunning = undefined;
      stopWatching();
      scope?.forget(cancel);
      if (isAlive(listener)) listener.free();
      resolve(binding);
    }

    function hear(event: InputEvent): void {
      const binding = shared.cancelRunning === cancel ? bindingOf(event) : undefined;
      if (!binding) return;
      if (turnsAway(event, root, origin, leftClick === "anywhere")) return cancel();
      root.setInputAsHandled();
      if (binding.type === "key" && binding.code === KeyCodes.escape) return cancel();
      if (origin instanceof BaseButton && event.isAction("ui_accept")) {
        whenQuiet(() => isAlive(origin) && origin.hasFocus() && (shared.stopShielding = shield(origin, binding)));
      }
      finish(binding);
    }

    shared.cancelRunning = cancel;
    scope?.onEnd(cancel);
  });
}
