import * as v from "valibot";
import { describe } from "../../common/describe.js";
import type { Said } from "../runner/shown.js";
import type { MemoryData } from "../runner/state.js";
import type { Utterance } from "../runner/utterance.js";

export const FORMAT = "gdview-dialog";
export const VERSION = 1;

/** A runner's progress, as plain JSON data. Its other fields are private to the format. */
export interface DialogSave {
  readonly format: string;
  readonly version: number;
  /** The id of the dialog. */
  readonly dialog: string;
}

/** A step within one passage. A neighbour's key has `!` in front if it is an anchor, and `-` if not. */
export interface Spot {
  key: string;
  /** The digest of the passage, and the step's index in it: enough while the passage is unchanged. */
  digest: string;
  index: number;
  unique: boolean;
  /** The steps around it, nearest first. */
  before: string[];
  after: string[];
  /** For a menu, the keys of the choices that no other menu of the passage has. */
  choices: string[];
}

/** A step within a dialog: the menus and choices that lead to its passage, then its spot there. */
export interface Place {
  branch: string;
  path: Array<{ menu: Spot; choice: string; once: string | null }>;
  spot: Spot;
}

export interface SavedLine {
  place: Place;
  said: Said;
}

export type SavedStop =
  | { kind: "idle" }
  | { kind: "line"; place: Place; said: Said }
  | { kind: "effect"; place: Place; prompt: SavedLine | null }
  | { kind: "menu"; place: Place; prompt: SavedLine | null; offers: SavedOffer[] };

export interface SavedOffer {
  key: string;
  text: Utterance;
  enabled: boolean;
}

export interface SaveData extends DialogSave {
  stop: SavedStop;
  detours: Place[];
  memory: MemoryData;
  seed: number;
  serial: number;
  history: Said[];
}

let schema: v.GenericSchema<unknown, SaveData> | undefined;

export function saidSchema(): { said: v.GenericSchema<unknown, Said>; utterance: v.GenericSchema<unknown, Utterance> } {
  const text = v.string();
  const values = v.array(v.object({ name: text, text, bbcode: v.boolean() }));
  const utterance = v.object({ id: text, template: text, plural: v.optional(text), values });
  const said = v.object({ kind: v.picklist(["line", "choice"]), text: utterance, speaker: v.optional(utterance) });
  return { said, utterance };
}

export function saveSchema(): v.GenericSchema<unknown, SaveData> {
  const { said, utterance } = saidSchema();
  const text = v.string();
  const texts = v.array(text);
  const flag = v.boolean();
  const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
  const tally = v.array(v.tuple([text, count]));
  const spot = v.object({
    key: text,
    digest: text,
    index: count,
    unique: flag,
    before: texts,
    after: texts,
    choices: texts,
  });
  const path = v.array(v.object({ menu: spot, choice: text, once: v.nullable(text) }));
  const place = v.object({ branch: text, path, spot });
  const prompt = v.nullable(v.object({ place, said }));
  const offers = v.array(v.object({ key: text, text: utterance, enabled: flag }));
  return v.object({
    format: text,
    version: count,
    dialog: text,
    stop: v.variant("kind", [
      v.object({ kind: v.literal("idle") }),
      v.object({ kind: v.literal("line"), place, said }),
      v.object({ kind: v.literal("effect"), place, prompt }),
      v.object({ kind: v.literal("menu"), place, prompt, offers }),
    ]),
    detours: v.array(place),
    memory: v.object({ visitCount: count, visits: tally, counts: tally }),
    seed: count,
    serial: count,
    history: v.array(said),
  });
}

/** A checked copy of a save. It throws for anything that is not a readable save of this dialog. */
export function parseSave(save: unknown, dialog: string): SaveData {
  return checkSave(save, dialog, FORMAT, (schema ??= saveSchema()));
}

/** As `parseSave`, for any kind of runner. */
export function checkSave<Save extends DialogSave>(
  save: unknown,
  dialog: string,
  format: string,
  shape: v.GenericSchema<unknown, Save>,
): Save {
  const refuse = (reason: string): Error => new Error(`Dialog "${dialog}" cannot be restored: ${reason}`);
  const header: Partial<DialogSave> = typeof save === "object" && save !== null ? save : {};
  if (header.format !== format) {
    if (/^gdview-(dialog|yarn|ink)$/.test(String(header.format))) {
      throw refuse(`the save was made by another kind of runner. Its format is "${header.format}", not "${format}".`);
    }
    const hint = typeof save === "string" ? "Parse it with JSON.parse first." : "Give it what runner.save() returned.";
    throw refuse(`${describe(save)} is not a dialog save. ${hint}`);
  }
  if (typeof header.version === "number" && header.version > VERSION) {
    throw refuse(`the save is of a newer version, ${header.version}. This gdview reads up to version ${VERSION}.`);
  }
  if (header.version !== VERSION) throw refuse(`the save is damaged: its version is ${describe(header.version)}.`);
  const result = v.safeParse(shape, save, { abortEarly: true });
  if (!result.success) {
    throw refuse(`the save is damaged at "${v.getDotPath(result.issues[0])}" (${result.issues[0].message}).`);
  }
  if (result.output.dialog !== dialog) throw refuse(`the save belongs to dialog "${result.output.dialog}".`);
  return result.output;
}
