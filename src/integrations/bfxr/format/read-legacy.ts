import { describe } from "../../../common/describe.js";
import { PARAM_NAMES } from "./parameters.js";
import { createPatch, type BfxrPatch } from "./patch.js";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** A mix starts with its id and volume, and then come its tracks. */
const MIX = /^-?\d+>[^>,]*>/;
/** A library starts with its version and a blank line. */
const LIBRARY = /^\d+\n\n/;

/** Reads the line of a `.bfxrsound` file: 32 numbers, with zeros left blank, then the names of locked sliders. */
export function readLegacySound(line: string, source: string): BfxrPatch {
  if (MIX.test(line)) {
    throw new Error(`${source}: a mixer save, which cannot be played. Export it as WAV, or save each sound by itself.`);
  }
  if (LIBRARY.test(line))
    throw new Error(`${source}: a legacy library, which cannot be played. Save each sound by itself.`);
  if (!line.split("\n", 1)[0].includes(",")) {
    throw new Error(
      `${source}: not a Bfxr sound: expected JSON or comma-separated numbers, but found ${describe(line)}.`,
    );
  }
  if (line.includes("\n")) {
    throw new Error(`${source}: a .bfxrsound file is one line, and this has several.`);
  }
  const fields = line.split(",").map((field) => field.trim());
  const expected = PARAM_NAMES.length;
  if (fields.length < expected) {
    throw new Error(
      `${source}: ${fields.length} values where a Bfxr sound has ${expected}. It is cut short, or from another tool.`,
    );
  }
  const params = PARAM_NAMES.map((name, column) => {
    const field = fields[column];
    if (field === "" || DECIMAL.test(field)) return [name, Number(field)];
    throw new Error(`${source}: value ${column + 1} (${name}) must be a number, not ${describe(field)}.`);
  });
  // Surplus fields before the names mean that the columns have shifted, and every value may be another's.
  const surplus = fields.slice(expected);
  if (surplus.some((field, at) => DECIMAL.test(field) || (field !== "" && surplus[at - 1] === ""))) {
    throw new Error(`${source}: more than the ${expected} values of a Bfxr sound. Write decimals with a point.`);
  }
  return createPatch(Object.fromEntries(params), "legacy");
}
