import { describe } from "../../../common/describe.js";
import { warn } from "../../../common/report.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";
import { PARAM_NAMES, SLIDERS, type BfxrParamName } from "./parameters.js";
import { createPatch, type BfxrPatch } from "./patch.js";

/** A sound of a file, with the name that the editor gave it. Legacy files hold no name, so theirs is empty. */
export interface NamedPatch {
  readonly name: string;
  readonly patch: BfxrPatch;
}

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const fileKeyOf = (name: BfxrParamName): string => (name === "waveType" ? name : (SLIDERS[name].fileKey ?? name));

function readParams(saved: unknown, source: string): BfxrPatch {
  if (!isObject(saved)) throw new Error(`${source}: "params" must be an object, not ${describe(saved)}.`);
  const params: Partial<Record<BfxrParamName, number>> = {};
  for (const name of PARAM_NAMES) {
    const value = saved[fileKeyOf(name)];
    // JSON has no NaN: a slider that lost its value is saved as null.
    if (value === undefined || value === null) continue;
    if (typeof value !== "number") {
      throw new Error(`${source}: "${fileKeyOf(name)}" must be a number, not ${describe(value)}.`);
    }
    params[name] = value;
  }
  const known = PARAM_NAMES.map(fileKeyOf);
  const unknown = Object.keys(saved).filter((key) => !known.includes(key));
  if (unknown.length > 0) {
    warn(`${source}: skipped unknown parameters: ${listChoices(unknown)}.${didYouMean(unknown[0], known)}`);
  }
  return createPatch(params);
}

/** An entry is `[name, current parameters, parameters when last saved]`, the latter two as JSON text. */
function readCollectionEntry(entry: unknown, index: number, source: string): NamedPatch {
  const [name, text]: unknown[] = Array.isArray(entry) ? entry : [];
  if (typeof name !== "string" || typeof text !== "string") {
    throw new Error(`${source}: sound ${index + 1} must be a name and its parameters, not ${describe(entry)}.`);
  }
  const where = `${source}, sound ${describe(name)}`;
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${where}: its parameters are not valid JSON.`, { cause });
  }
  return { name, patch: readParams(saved, where) };
}

function readCollection(tab: JsonObject, source: string): NamedPatch[] {
  if (!Array.isArray(tab.files)) throw new Error(`${source}: "files" must be a list, not ${describe(tab.files)}.`);
  if (tab.files.length === 0) {
    throw new Error(`${source}: the collection has no Bfxr sound. Export sounds of other synths as WAV.`);
  }
  return tab.files.map((entry, index) => readCollectionEntry(entry, index, source));
}

/** The sounds in the parsed JSON of a `.bfxr` file or a `.bcol` collection. */
export function readJsonSounds(json: unknown, source: string): NamedPatch[] {
  if (!isObject(json)) throw new Error(`${source}: not a Bfxr sound: it holds ${describe(json)}.`);
  if (isObject(json.Bfxr)) return readCollection(json.Bfxr, source);
  if (json.synth_type === undefined) {
    const cause = "p_base_freq" in json ? "it was saved by jsfxr. Export it as WAV" : `it has no "synth_type"`;
    throw new Error(`${source}: not a Bfxr sound: ${cause}.`);
  }
  if (json.synth_type !== "Bfxr") {
    const synth = describe(json.synth_type);
    throw new Error(`${source}: made with the ${synth} synth, and only "Bfxr" can be played. Export it as WAV.`);
  }
  const name = typeof json.file_name === "string" ? json.file_name : "";
  return [{ name, patch: readParams(json.params, source) }];
}
