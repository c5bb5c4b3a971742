import { Input, InputEventAction, InputMap } from "../../godot/index.js";

/** Drives one action as a stick or a button of a gamepad would: handlers hear one press, and polling sees each strength. */
export class ActionFeed {
  readonly #action: string;
  #isPressed = false;

  constructor(action: string) {
    this.#action = action;
  }

  /** From 0 to 1. Within the action's deadzone it is released. */
  set(strength: number): void {
    const action = this.#action;
    // A game's actions end before its views do.
    const deadzone = InputMap.hasAction(action) ? InputMap.actionGetDeadzone(action) : Infinity;
    const pressed = strength > 0 && strength >= deadzone;
    // The engine takes the greater of this strength and the event's, which is therefore the least there can be.
    if (pressed) Input.actionPress(action, strength);
    if (pressed === this.#isPressed) return;
    this.#isPressed = pressed;
    Input.parseInputEvent(Object.assign(new InputEventAction(), { action, pressed, strength: pressed ? deadzone : 0 }));
  }
}
