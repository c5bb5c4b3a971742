// The engine marks an action as just pressed before anything sees the event. This notes which events were then used up.
import { application } from "../common/application.js";
import {
  BaseButton,
  Control,
  Input,
  InputEventAction,
  InputEventJoypadButton,
  InputEventJoypadMotion,
  InputEventKey,
  InputEventMouseButton,
  SubViewportContainer,
  type InputEvent,
  type Viewport,
} from "../godot/index.js";
import { sceneTree, whenQuiet } from "../godot/internal.js";
import { listen } from "./listen.js";

/** Only the events of the last frame matter. */
const REMEMBERED = 32;

/** What is the same in a press and in its release. */
function sourceOf(event: InputEvent): string | undefined {
  if (event instanceof InputEventKey) return event.echo ? undefined : `key ${event.physicalKeycode || event.keycode}`;
  if (event instanceof InputEventMouseButton) return `mouse ${event.buttonIndex}`;
  if (event instanceof InputEventJoypadButton) return `button ${event.device} ${event.buttonIndex}`;
  if (event instanceof InputEventJoypadMotion) return `axis ${event.device} ${event.axis}`;
  return event instanceof InputEventAction ? `action ${event.action}` : undefined;
}

/** Whether the controls from here up to one that stops the mouse do anything with a click. A backdrop stops it, too. */
export function takesClicks(hovered: Control | null): boolean {
  for (let control = hovered; control; control = control.getParentControl()) {
    // It takes the focus only to hand it on, and most often shows the game itself.
    if (control instanceof SubViewportContainer) break;
    if (control instanceof BaseButton || control.focusMode === Control.FocusMode.all) return true;
    if (control.focusMode === Control.FocusMode.click || control.hasConnections("gui_input")) return true;
    if (control.mouseFilter === Control.MouseFilter.stop) break;
  }
  return false;
}

/** A button does not mark the key that presses it as handled. The hidden focus that a click leaves behind does not count. */
function pressesButton(viewport: Viewport, event: InputEvent): boolean {
  const owner = viewport.guiGetFocusOwner();
  if (!(owner instanceof BaseButton) || !event.isAction("ui_accept", true)) return false;
  return !owner.disabled && owner.hasFocus(true) && owner.canProcess();
}

interface Press {
  readonly event: InputEvent;
  readonly source: string;
  /** It counts as consumed until it comes out at the far end. */
  isConsumed: boolean;
  isButtonPress: boolean;
}

class ConsumedInput {
  readonly #root = sceneTree().root;
  readonly #recent: Pick<Press, "event" | "isConsumed" | "isButtonPress">[] = [];
  readonly #held = new Map<string, Press>();
  /** The press that is on its way through the tree, or was the last event to go before this frame. */
  #latest: Press | undefined;
  #stopWaiting: (() => void) | undefined;

  constructor() {
    listen(this.#root, "ConsumedInput", "last", {
      input: (event) => this.#beforeControls(event),
      unhandled_input: () => {
        if (this.#latest) this.#latest.isConsumed = false;
      },
    });
    whenQuiet(() => this.#root.connect("window_input", (event: InputEvent) => this.#arrive(event)));
  }

  #arrive(event: InputEvent): void {
    this.#latest = undefined;
    const source = sourceOf(event);
    if (source === undefined || this.#root.guiDisableInput) return;
    if (event instanceof InputEventJoypadMotion || event.isPressed()) {
      this.#latest = { event, source, isConsumed: true, isButtonPress: false };
      this.#held.set(source, this.#latest);
      this.#recent.push(this.#latest);
      this.#settleAtNextFrame();
    } else {
      const press = this.#held.get(source);
      this.#held.delete(source);
      if (press) this.#recent.push({ ...press, event });
    }
    if (this.#recent.length > REMEMBERED) this.#recent.shift();
  }

  /** The engine's own mouse events clear the viewport's "handled" mark during a frame, so that must not be asked then. */
  #settleAtNextFrame(): void {
    if (this.#stopWaiting) return;
    const { physicsFrame, processFrame } = sceneTree();
    const settle = (): void => {
      this.#stopWaiting?.();
      this.#latest = this.#stopWaiting = undefined;
    };
    const connections = [physicsFrame.connect(settle), processFrame.connect(settle)];
    this.#stopWaiting = () => connections.forEach((connection) => connection.disconnect());
  }

  #beforeControls(event: InputEvent): void {
    const press = this.#latest;
    if (!press) return;
    if (sourceOf(event) !== press.source) this.#latest = undefined;
    else if (!(event instanceof InputEventMouseButton)) press.isButtonPress = pressesButton(this.#root, event);
    else if (stopsAtBackdrop(this.#root.guiGetHoveredControl())) press.isConsumed = false;
  }

  get isButtonPress(): boolean {
    return this.#latest?.isButtonPress === true;
  }

  includes(action: string, isEdge: (event: InputEvent) => boolean): boolean {
    return this.#recent.some((press) => {
      const isUnderWay = press === this.#latest && !this.#root.isInputHandled();
      return ((press.isConsumed && !isUnderWay) || (press.isButtonPress && !isUiAction(action))) && isEdge(press.event);
    });
  }
}

function stopsAtBackdrop(hovered: Control | null): boolean {
  let stopper = hovered;
  while (stopper && stopper.mouseFilter !== Control.MouseFilter.stop) stopper = stopper.getParentControl();
  return stopper !== null && !takesClicks(hovered);
}

const isUiAction = (action: string): boolean => action.startsWith("ui_");

const create = (): ConsumedInput => new ConsumedInput();

/** Starts to follow input, if that has not begun. */
export const consumedInput = (): ConsumedInput => application.part(create);

/** Whether the event that is being delivered presses a focused button, and so is not meant as this action. */
export function isMeantForButton(action: string): boolean {
  return consumedInput().isButtonPress && !isUiAction(action);
}

export function isJustPressed(action: string): boolean {
  const consumed = consumedInput();
  const isEdge = (event: InputEvent): boolean => Input.isActionJustPressedByEvent(action, event);
  return Input.isActionJustPressed(action) && !consumed.includes(action, isEdge);
}

export function isJustReleased(action: string): boolean {
  const consumed = consumedInput();
  const isEdge = (event: InputEvent): boolean => Input.isActionJustReleasedByEvent(action, event);
  return Input.isActionJustReleased(action) && !consumed.includes(action, isEdge);
}
