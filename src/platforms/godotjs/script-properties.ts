import { toError, warn } from "../../common/report.js";
import type { ExportEntry } from "../../scripting/index.js";
import { describeExports } from "../../game/internal.js";
import type { Game } from "../../game/index.js";
import { VariantType } from "../../godot/index.js";
import { jsb, decode, encode } from "../../godot/hosts/godotjs/index.js";
import { connectToEngine } from "./connect.js";

const USAGE_GROUP = 64;

/** One script instance's exported values: those that its scene sets, and the root's signals once the game runs. */
export interface ExportState {
  readonly given: Record<string, unknown>;
  readonly live: Map<string, ExportEntry>;
}

function exportsOf(game: Game): ExportEntry[] {
  try {
    connectToEngine();
    return describeExports(game.root, game.autoloads);
  } catch (error) {
    warn(
      `the root's exported values are not shown, as it could not be built outside the game: ${toError(error).message}`,
    );
    return [];
  }
}

function define(prototype: object, entry: ExportEntry, stateOf: (instance: object) => ExportState): void {
  const { name, variantType, hint, hintString, defaultValue } = entry;
  if (name === "name" || name === "script" || name in prototype) {
    return warn(`the exported value "${name}" is not shown, since every node has a member of that name.`);
  }
  Object.defineProperty(prototype, name, {
    get(this: object) {
      const { given, live } = stateOf(this);
      return encode(live.get(name)?.signal.peek() ?? given[name] ?? defaultValue);
    },
    set(this: object, native: unknown) {
      const { given, live } = stateOf(this);
      const signal = live.get(name)?.signal;
      if (signal) signal.value = decode(native) as typeof defaultValue;
      else given[name] = decode(native);
    },
  });
  jsb().internal.add_script_property(prototype, { name, type: variantType, hint, hint_string: hintString });
}

/** Makes what a game's root exports the properties of a script class. */
export function exportProperties(prototype: object, game: Game, stateOf: (instance: object) => ExportState): void {
  const entries = exportsOf(game);
  // In the engine a group takes every property after it, so those with no group come first.
  for (const group of new Set([undefined, ...entries.map(({ hints }) => hints.group)])) {
    if (group)
      jsb().internal.add_script_property(prototype, {
        name: group,
        type: VariantType.nil,
        hint_string: "",
        usage: USAGE_GROUP,
      });
    for (const entry of entries) if (entry.hints.group === group) define(prototype, entry, stateOf);
  }
}
