import { describe } from "../common/describe.js";
import { didYouMean, listChoices } from "../common/suggest.js";

/** The options, unless they are no object or one of them is unknown. `owner` names what takes them. */
export function knownOptions<T extends object>(owner: string, options: T, known: readonly (keyof T & string)[]): T {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`${owner} takes an object of options, not ${describe(options)}.`);
  const unknown = Object.keys(options).find((key) => !known.some((name) => name === key));
  if (unknown === undefined) return options;
  const hint = didYouMean(unknown, known) || ` It has ${listChoices(known)}.`;
  throw new TypeError(`${owner} has no option "${unknown}".${hint}`);
}
