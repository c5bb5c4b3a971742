import { didYouMean } from "../common/suggest.js";
import type { JoyAxisName, JoyButtonName, MouseButtonName } from "../godot/internal.js";
import {
  Input,
  InputEventAction,
  InputEventJoypadButton,
  InputEventJoypadMotion,
  InputEventMouseButton,
  InputEventMouseMotion,
  InputEventScreenDrag,
  InputEventScreenTouch,
  InputMap,
  Key,
  Vector2,
  type InputEvent,
  type InputEventMouse,
} from "../godot/index.js";
import { keyEvent, MODIFIER_NAMES, withModifiers, type Keystroke, type Modifiers } from "./keyboard.js";

export interface MouseOptions extends Modifiers {
  /** The default is "left". */
  button?: MouseButtonName;
}

const OUTSIDE_WINDOW = Vector2(-1, -1);

function send(event: InputEvent): void {
  Input.parseInputEvent(event);
  Input.flushBufferedEvents();
}

/** A keyboard, a mouse, a touch screen and gamepads. It remembers what is held, so that it can let go. */
export class Devices {
  readonly #held = new Map<string, () => void>();
  readonly #fingers = new Map<number, Vector2>();
  #mouse = OUTSIDE_WINDOW;
  #buttonMask = 0;

  #track(control: string, isHeld: boolean, release: () => void): void {
    if (isHeld) this.#held.set(control, release);
    else this.#held.delete(control);
  }

  #modifiers(extra: Modifiers): Modifiers {
    return Object.fromEntries(MODIFIER_NAMES.map((name) => [name, extra[name] || this.#held.has(`key ${Key[name]}`)]));
  }

  key(stroke: Keystroke, pressed: boolean, modifiers: Modifiers = {}): void {
    this.#track(`key ${stroke.keycode}`, pressed, () => this.key(stroke, false));
    send(keyEvent(stroke, pressed, this.#modifiers(modifiers)));
  }

  #sendMouse(event: InputEventMouse, modifiers: Modifiers): void {
    event.position = event.globalPosition = this.#mouse;
    event.buttonMask = this.#buttonMask;
    send(withModifiers(event, this.#modifiers(modifiers)));
  }

  /** `to` is in the window's pixels. */
  moveMouse(to: Vector2, modifiers: Modifiers = {}): void {
    const event = new InputEventMouseMotion();
    if (this.#mouse !== OUTSIDE_WINDOW) event.relative = event.screenRelative = to.sub(this.#mouse);
    this.#mouse = to;
    this.#sendMouse(event, modifiers);
  }

  mouseButton(pressed: boolean, options: MouseOptions & { double?: boolean } = {}): void {
    const event = new InputEventMouseButton();
    event.buttonIndex = options.button ?? "left";
    event.pressed = pressed;
    event.doubleClick = pressed && options.double === true;
    const bit = 1 << (event.buttonIndex - 1);
    this.#buttonMask = pressed ? this.#buttonMask | bit : this.#buttonMask & ~bit;
    this.#track(`mouse ${bit}`, pressed, () => this.mouseButton(false, options));
    this.#sendMouse(event, options);
  }

  /** Puts a finger down at a point in the window's pixels, or moves it there. */
  touch(index: number, position: Vector2): void {
    const before = this.#fingers.get(index);
    this.#fingers.set(index, position);
    this.#track(`finger ${index}`, true, () => this.lift(index, true));
    if (!before) return send(Object.assign(new InputEventScreenTouch(), { index, position, pressed: true }));
    const relative = position.sub(before);
    send(Object.assign(new InputEventScreenDrag(), { index, position, relative, screenRelative: relative }));
  }

  lift(index: number, canceled = false): void {
    const position = this.#fingers.get(index);
    if (!position) throw new Error(`Finger ${index} cannot be lifted: it is not on the screen.`);
    this.#fingers.delete(index);
    this.#held.delete(`finger ${index}`);
    send(Object.assign(new InputEventScreenTouch(), { index, position, pressed: false, canceled }));
  }

  /** The lowest number that no finger on the screen has. */
  freeFinger(): number {
    let index = 0;
    while (this.#fingers.has(index)) index++;
    return index;
  }

  action(name: string, pressed: boolean, strength: number): void {
    if (!InputMap.hasAction(name)) {
      throw new Error(`There is no input action named "${name}".${didYouMean(name, InputMap.getActions())}`);
    }
    const event = new InputEventAction();
    Object.assign(event, { action: name, pressed, strength });
    send(event);
  }

  gamepadButton(button: JoyButtonName | number, pressed: boolean, device: number): void {
    const event = new InputEventJoypadButton();
    Object.assign(event, { buttonIndex: button, pressed, device });
    this.#track(`button ${device} ${event.buttonIndex}`, pressed, () => this.gamepadButton(button, false, device));
    send(event);
  }

  gamepadAxis(axis: JoyAxisName | number, value: number, device: number): void {
    const event = new InputEventJoypadMotion();
    Object.assign(event, { axis, axisValue: value, device });
    this.#track(`axis ${device} ${event.axis}`, value !== 0, () => this.gamepadAxis(axis, 0, device));
    send(event);
  }

  releaseAll(): void {
    const isPointing = this.#mouse !== OUTSIDE_WINDOW || this.#fingers.size > 0;
    for (const release of [...this.#held.values()]) release();
    if (isPointing) this.moveMouse(OUTSIDE_WINDOW);
    for (const action of InputMap.getActions()) if (Input.isActionPressed(action)) Input.actionRelease(action);
  }
}
