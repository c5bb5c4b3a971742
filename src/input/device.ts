import { application } from "../common/application.js";
import {
  InputEventKey,
  InputEventMouseButton,
  InputEventScreenTouch,
  Key as KeyCodes,
  OS,
  type InputEvent,
} from "../godot/index.js";
import { sceneTree } from "../godot/internal.js";
import { state, untracked, type Signal } from "../reactive/index.js";
import { isGamepad } from "./bindings.js";
import { bindingOf } from "./input-events.js";
import { EMULATED } from "./listen.js";

/** "keyboard" stands for the mouse too. */
export type InputDevice = "keyboard" | "gamepad" | "touch";

const create = (): { device: Signal<InputDevice | undefined>; isFollowed: boolean } => ({
  device: state(),
  isFollowed: false,
});

function deviceOf(event: InputEvent): InputDevice | undefined {
  if (event instanceof InputEventScreenTouch) return "touch";
  // The mouse event of a touch comes first, and should already find the on-screen controls in place.
  if (event instanceof InputEventMouseButton && event.device === EMULATED) return "touch";
  // A phone's on-screen keyboard sends keys that have no place.
  if (event instanceof InputEventKey && event.physicalKeycode === KeyCodes.none) return undefined;
  const binding = bindingOf(event);
  return binding && (isGamepad(binding) ? "gamepad" : "keyboard");
}

/** For platforms and the test kit: says which device the player holds before any is used. */
export function assumeInputDevice(device: InputDevice): void {
  application.part(create).device.value = device;
}

/**
 * The kind of device that the player last pressed something on. It starts as "touch" on a phone or tablet. A binding
 * that calls this follows it.
 * @example Label$().text(() => (inputDevice() === "touch" ? "Tap to start" : "Press any key"))
 */
export function inputDevice(): InputDevice {
  const part = application.part(create);
  if (!part.isFollowed) {
    const follow = (event: InputEvent): void => void (part.device.value = deviceOf(event) ?? part.device.peek());
    untracked(() => sceneTree().root.connect("window_input", follow));
    part.isFollowed = true;
  }
  return part.device.value ?? (OS.hasFeature("mobile") ? "touch" : "keyboard");
}
