import { describe } from "../common/describe.js";
import { didYouMean } from "../common/suggest.js";
import type { KeyName } from "../godot/internal.js";
import { InputEventKey, Key, type InputEventWithModifiers } from "../godot/index.js";

export interface Modifiers {
  shift?: boolean;
  ctrl?: boolean;
  alt?: boolean;
  meta?: boolean;
}

/** A key's name, a character, or a chord such as `"ctrl+shift+z"`. */
export type KeyChord = KeyName | `${keyof Modifiers}+${string}` | (string & {}) | number;

export interface Keystroke {
  keycode: number;
  /** The character that it types, or 0. */
  unicode: number;
}

export const MODIFIER_NAMES = ["shift", "ctrl", "alt", "meta"] as const;
const CONTROL_CHARACTERS: Record<string, KeyName> = { "\n": "enter", "\t": "tab", "\b": "backspace" };
const LAST_PRINTABLE = 126;

export function strokeOfCharacter(character: string): Keystroke {
  if (character in CONTROL_CHARACTERS) return { keycode: Key[CONTROL_CHARACTERS[character]], unicode: 0 };
  const unicode = character.codePointAt(0) ?? 0;
  return { keycode: unicode <= LAST_PRINTABLE ? character.toUpperCase().charCodeAt(0) : unicode, unicode };
}

function strokeOfCode(keycode: number): Keystroke {
  return { keycode, unicode: keycode <= LAST_PRINTABLE ? String.fromCharCode(keycode).toLowerCase().charCodeAt(0) : 0 };
}

function strokeOfName(name: string): Keystroke {
  if ([...name].length === 1) return strokeOfCharacter(name);
  const known = Object.keys(Key).find((key) => key.toLowerCase() === name.toLowerCase().replace(/^arrow/, ""));
  if (known) return strokeOfCode(Key[known as KeyName]);
  throw new Error(`There is no key named ${describe(name)}.${didYouMean(name, Object.keys(Key))}`);
}

/** The keys of a chord, in the order in which they go down. */
export function parseChord(chord: KeyChord): Keystroke[] {
  if (typeof chord === "number") return [strokeOfCode(chord)];
  if (typeof chord !== "string") throw new TypeError(`A key is a name such as "space", not ${describe(chord)}.`);
  return chord.split(/(?<=[^+])\+/).map(strokeOfName);
}

export function withModifiers<E extends InputEventWithModifiers>(event: E, modifiers: Modifiers): E {
  for (const name of MODIFIER_NAMES) event[`${name}Pressed`] = modifiers[name] === true;
  return event;
}

export function keyEvent({ keycode, unicode }: Keystroke, pressed: boolean, modifiers: Modifiers): InputEventKey {
  const event = withModifiers(new InputEventKey(), modifiers);
  event.keycode = event.physicalKeycode = event.keyLabel = keycode;
  event.pressed = pressed;
  if (MODIFIER_NAMES.some((name) => Key[name] === keycode)) event.location = "left";
  const character = String.fromCodePoint(unicode);
  const typed = modifiers.shift && unicode <= LAST_PRINTABLE ? character.toUpperCase() : character;
  if (pressed && !modifiers.ctrl && !modifiers.meta) event.unicode = typed.codePointAt(0) ?? 0;
  return event;
}
