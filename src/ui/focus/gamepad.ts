import { InputEventJoypadButton, InputMap } from "../../godot/index.js";

const BUTTONS = [
  ["ui_accept", "a"],
  ["ui_cancel", "b"],
  ["ui_menu", "x"],
] as const;

/**
 * The engine lets a gamepad move the focus, but gives it no button to press or leave with. This adds those, unless the
 * game has chosen its own or has cleared the action. Returns the function that takes them away.
 */
export function addGamepadButtons(): () => void {
  const added = BUTTONS.flatMap(([action, button]) => {
    const events = InputMap.hasAction(action) ? InputMap.actionGetEvents(action) : [];
    if (events.length === 0 || events.some((event) => event instanceof InputEventJoypadButton)) return [];
    const event = Object.assign(new InputEventJoypadButton(), { buttonIndex: button, device: -1 });
    InputMap.actionAddEvent(action, event);
    return [{ action, event }];
  });
  return () => {
    for (const { action, event } of added) if (InputMap.hasAction(action)) InputMap.actionEraseEvent(action, event);
  };
}
