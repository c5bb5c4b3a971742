// Bindings are plain data, so that they can be declared before the engine starts, and saved.
import {
  enumCoercer,
  enumValues,
  type JoyAxisName,
  type JoyButtonName,
  type KeyName,
  type MouseButtonName,
} from "../godot/internal.js";
import { describe } from "../common/describe.js";

export interface ModifierKeys {
  readonly shift?: boolean;
  readonly ctrl?: boolean;
  readonly alt?: boolean;
  readonly meta?: boolean;
}

export interface KeyOptions extends ModifierKeys {
  /** Whether it is the key at this place on a US keyboard, the default, or the one with this letter in the player's layout. */
  readonly physical?: boolean;
}

export interface JoyOptions {
  /** The gamepad's number. Default: any. */
  readonly device?: number;
}

/** Something that a player can press. Make one with `Key`, `MouseButton`, `JoyButton` or `JoyAxis`. */
export type InputBinding =
  | ({ readonly type: "key"; readonly code: number; readonly side?: "left" | "right" } & KeyOptions)
  | ({ readonly type: "mouseButton"; readonly code: number } & ModifierKeys)
  | ({ readonly type: "joyButton"; readonly code: number } & JoyOptions)
  | ({ readonly type: "joyAxis"; readonly code: number; readonly direction: -1 | 1 } & JoyOptions);

export type KeyInput = KeyName | `${"left" | "right"}${"Shift" | "Ctrl" | "Alt" | "Meta"}` | number;

export const MODIFIER_KEYS = ["ctrl", "alt", "shift", "meta"] as const;

function codeOf(enumName: string, value: unknown): number {
  return enumCoercer(enumName, false)(value);
}

/** Defaults are left out, so that equal bindings are equal as JSON. */
function heldOf(options: ModifierKeys): ModifierKeys {
  return Object.fromEntries(MODIFIER_KEYS.filter((name) => options[name]).map((name) => [name, true]));
}

function deviceOf({ device = -1 }: JoyOptions): JoyOptions {
  if (!Number.isInteger(device)) throw new TypeError(`device: expected a gamepad's number, got ${describe(device)}`);
  return device < 0 ? {} : { device };
}

/** A key, by its place on the keyboard: `Key("space")`, `Key("z", { ctrl: true, physical: false })`. */
export function Key(key: KeyInput, options: KeyOptions = {}): InputBinding {
  const [, side, name] = /^(left|right)(Shift|Ctrl|Alt|Meta)$/.exec(String(key)) ?? [];
  return {
    type: "key",
    code: codeOf("Key", name?.toLowerCase() ?? key),
    ...heldOf(options),
    ...(options.physical === false && { physical: false }),
    ...(side && { side: side as "left" | "right" }),
  };
}

/** A mouse button or a notch of the wheel: `MouseButton("left")`. */
export function MouseButton(button: MouseButtonName | number, options: ModifierKeys = {}): InputBinding {
  return { type: "mouseButton", code: codeOf("MouseButton", button), ...heldOf(options) };
}

/** A gamepad button: `JoyButton("a")`. */
export function JoyButton(button: JoyButtonName | number, options: JoyOptions = {}): InputBinding {
  return { type: "joyButton", code: codeOf("JoyButton", button), ...deviceOf(options) };
}

/** One direction of a stick, or a trigger: `JoyAxis("leftX", -1)`. */
export function JoyAxis(axis: JoyAxisName | number, direction: -1 | 1 = 1, options: JoyOptions = {}): InputBinding {
  if (direction !== 1 && direction !== -1)
    throw new TypeError(`JoyAxis: the direction is -1 or 1, not ${describe(direction)}.`);
  return { type: "joyAxis", code: codeOf("JoyAxis", axis), direction, ...deviceOf(options) };
}

const ENUM_NAMES = { key: "Key", mouseButton: "MouseButton", joyButton: "JoyButton", joyAxis: "JoyAxis" };

export function isBinding(value: unknown): value is InputBinding {
  const { type, code, direction, device = 0, side = "left" } = Object(value) as Record<string, unknown>;
  return (
    Object.hasOwn(ENUM_NAMES, String(type)) &&
    [code, device].every((number) => Number.isInteger(number) && Number(number) >= 0 && Number(number) < 2 ** 31) &&
    (side === "left" || side === "right") &&
    (type !== "joyAxis" || direction === 1 || direction === -1)
  );
}

export function isGamepad(binding: InputBinding): boolean {
  return binding.type === "joyButton" || binding.type === "joyAxis";
}

/** Whether one press is both bindings. One that names no gamepad or side stands for any. */
export function overlaps(a: InputBinding, b: InputBinding): boolean {
  const agree = (field: string): boolean => Reflect.get(a, field) === Reflect.get(b, field);
  const mayAgree = (field: string): boolean => !(field in a && field in b) || agree(field);
  return ["type", "code", "direction", ...MODIFIER_KEYS].every(agree) && ["device", "side"].every(mayAgree);
}

/** `leftShoulder` becomes `Left Shoulder`. */
export function wordsOf(name: string): string {
  return name.replace(/[A-Z]/g, " $&").replace(/^./, (letter) => letter.toUpperCase());
}

export function codeName({ type, code }: InputBinding): string {
  const values = enumValues(ENUM_NAMES[type]);
  return wordsOf(Object.keys(values).find((name) => values[name] === code) ?? String(code));
}
