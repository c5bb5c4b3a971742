// Between bindings and the engine's input events.
import {
  InputEventJoypadButton,
  InputEventJoypadMotion,
  InputEventKey,
  InputEventMouseButton,
  Key as KeyCodes,
  OS,
  type InputEvent,
  type InputEventWithModifiers,
} from "../godot/index.js";
import {
  JoyAxis,
  JoyButton,
  Key,
  MODIFIER_KEYS,
  MouseButton,
  codeName,
  wordsOf,
  type InputBinding,
  type ModifierKeys,
} from "./bindings.js";

const ANY_DEVICE = -1;
/** How far a stick must be tilted to count as chosen. A stick at rest drifts. */
const CHOSEN_TILT = 0.5;

function withModifiers<E extends InputEventWithModifiers>(event: E, held: ModifierKeys): E {
  for (const name of MODIFIER_KEYS) if (held[name]) event[`${name}Pressed`] = true;
  event.device = ANY_DEVICE;
  return event;
}

export function eventOf(binding: InputBinding): InputEvent {
  const { code } = binding;
  if (binding.type === "key") {
    const event = withModifiers(new InputEventKey(), binding);
    event[binding.physical === false ? "keycode" : "physicalKeycode"] = code;
    if (binding.side) event.location = binding.side;
    return event;
  }
  if (binding.type === "mouseButton")
    return Object.assign(withModifiers(new InputEventMouseButton(), binding), { buttonIndex: code });
  const device = binding.device ?? ANY_DEVICE;
  return binding.type === "joyButton"
    ? Object.assign(new InputEventJoypadButton(), { buttonIndex: code, device })
    : Object.assign(new InputEventJoypadMotion(), { axis: code, axisValue: binding.direction, device });
}

/** What an event presses, if anything. Modifier keys that are held with it are left out. */
export function bindingOf(event: InputEvent): InputBinding | undefined {
  if (event instanceof InputEventJoypadMotion)
    return Math.abs(event.axisValue) > CHOSEN_TILT ? JoyAxis(event.axis, event.axisValue < 0 ? -1 : 1) : undefined;
  if (!event.isPressed() || event.isEcho()) return undefined;
  if (event instanceof InputEventJoypadButton) return JoyButton(event.buttonIndex);
  if (event instanceof InputEventMouseButton) return MouseButton(event.buttonIndex);
  if (!(event instanceof InputEventKey)) return undefined;
  if (event.physicalKeycode !== KeyCodes.none) return Key(event.physicalKeycode);
  return event.keycode === KeyCodes.none ? undefined : Key(event.keycode, { physical: false });
}

/** A name to show to players, in English: "Ctrl+Z", "Mouse Left", "Gamepad A". */
export function bindingLabel(binding: InputBinding): string {
  if (binding.type === "joyButton") return `Gamepad ${codeName(binding)}`;
  if (binding.type === "joyAxis") return `Gamepad ${codeName(binding)}${binding.direction < 0 ? "-" : "+"}`;
  const held = MODIFIER_KEYS.filter((name) => binding[name]).map(wordsOf);
  if (binding.type === "mouseButton") return [...held, `Mouse ${codeName(binding)}`].join("+");
  const side = binding.side ? `${wordsOf(binding.side)} ` : "";
  return [...held, side + OS.getKeycodeString(binding.code)].join("+");
}
