// What the engine is given beside a project's files, in the place of the editor's `.godot` folder.
import type { ProjectPlan } from "../../common/project-plan.js";
import { encodeText } from "../../common/text.js";
import { LOADER_SCRIPT } from "../../godot/assets/index.js";
import { TRIGGER_RESOURCE, earlyScript } from "./gdscript/early.js";
import { IMAGES_SCRIPT } from "./gdscript/images.js";
import { PROJECT_LOADER_SCRIPT } from "./gdscript/loader.js";
import { HELD, SCRIPTS, TRIGGER } from "./gdscript/paths.js";
import { TRANSLATIONS_SCRIPT } from "./gdscript/translations.js";

export type Settings = Readonly<Record<string, unknown>>;

const BUS_LAYOUT = "audio/buses/default_bus_layout";
/** The resources that the engine loads once scripts can run, in its order. */
const FIRST_LOADED = ["gui/theme/custom", "gui/theme/custom_font"];
/** These it loads before any script can. */
const LOADED_TOO_SOON = ["internationalization/locale/translations", "display/mouse_cursor/custom_image"];

/** The letters and digits of a `uid://`, by value. */
const UID_DIGITS = "abcdefghijklmnopqrstuvwxy0123456789";
const UID_BASE = 34n;

/** The engine's table of ids: a count, then each id with its path's length and its path. */
function uidCache(ids: ProjectPlan["ids"]): Uint8Array {
  const entries = ids.map(([uid, path]) => ({ uid: uid.slice("uid://".length), path: encodeText(path) }));
  const bytes = new Uint8Array(entries.reduce((size, { path }) => size + 12 + path.length, 4));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, entries.length, true);
  let at = 4;
  for (const { uid, path } of entries) {
    // The engine never writes a z, and reads one as it does a zero.
    const id = [...uid.replaceAll("z", "0")].reduce(
      (sum, digit) => sum * UID_BASE + BigInt(UID_DIGITS.indexOf(digit)),
      0n,
    );
    view.setBigUint64(at, BigInt.asUintN(63, id), true);
    view.setUint32(at + 8, path.length, true);
    bytes.set(path, at + 12);
    at += 12 + path.length;
  }
  return bytes;
}

/** The settings to start the engine with, and the files that they name. */
export function bootOf(
  plan: ProjectPlan,
  given: Settings,
): { settings: Settings; files: Record<string, string | Uint8Array> } {
  const trigger = FIRST_LOADED.find((name) => given[`${name}.web`] ?? given[name]) ?? BUS_LAYOUT;
  // A name may end with a feature tag, such as `.web`.
  const isHeld = (name: string): boolean => [trigger, ...LOADED_TOO_SOON].includes(name.split(".")[0]);
  const defaults = { [trigger]: trigger === BUS_LAYOUT ? "res://default_bus_layout.tres" : "" };
  const entries = Object.entries({ ...defaults, ...given }).map(([name, value]) => [
    isHeld(name) ? HELD + name : name,
    value,
  ]);
  return {
    settings: { ...Object.fromEntries(entries), [trigger]: `res://${TRIGGER}` },
    files: {
      ".godot/uid_cache.bin": uidCache(plan.ids),
      [TRIGGER]: TRIGGER_RESOURCE,
      [SCRIPTS.early]: earlyScript(trigger),
      [SCRIPTS.assets]: LOADER_SCRIPT,
      [SCRIPTS.loader]: PROJECT_LOADER_SCRIPT,
      [SCRIPTS.images]: IMAGES_SCRIPT,
      [SCRIPTS.translations]: TRANSLATIONS_SCRIPT,
    },
  };
}
