import { Order, defineModifier, type ClassOf } from "../../dsl/internal.js";
import { PARAM_NAMES } from "./format/index.js";
import { bindPromptly } from "./pending.js";
import type { BfxrSound } from "./sound.js";

export function defineSoundModifiers(type: ClassOf<BfxrSound>): void {
  function defineSetting(name: string, write: (sound: BfxrSound, value: never) => void): void {
    defineModifier(type, name, {
      order: Order.style,
      key: () => name,
      apply: (sound, [value], scope) => bindPromptly(sound, scope, value as never, (next: never) => write(sound, next)),
    });
  }

  for (const name of PARAM_NAMES) defineSetting(name, (sound, value) => sound.setParams({ [name]: value }));
  for (const name of ["source", "seed", "variation"] as const)
    defineSetting(name, (sound, value) => (sound[name] = value));

  for (const name of ["path", "preset"]) defineModifier(type, name, { expand: (args) => [{ name: "source", args }] });

  defineModifier(type, "oneShot", {
    expand: ([isOneShot = true]) => [{ name: "oneShot", args: [isOneShot], isProperty: true }],
  });
}
