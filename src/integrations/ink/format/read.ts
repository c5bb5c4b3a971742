import { parseStory } from "./floats.js";
import { Story } from "./inkjs.js";
import { toError } from "../../../common/report.js";
import { Survey } from "./survey.js";

/** Whether a file's text is a compiled story. */
export const isCompiledInk = (text: string): boolean => /^\s*\{\s*"inkVersion"/.test(text);

export function surveyOf(json: string, path: string): Survey {
  try {
    return new Survey(new Story(parseStory(json)));
  } catch (cause) {
    throw new Error(`${path}: this is not a compiled ink story, or it is cut short (${toError(cause).message}).`, {
      cause,
    });
  }
}
