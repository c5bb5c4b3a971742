import { describe } from "./describe.js";
import { didYouMean, listChoices } from "./suggest.js";

/** Gives back an object of options, if it is one and has none but the `known`. `owner` names the caller in errors. */
export function checkOptions<T extends object>(options: T, known: readonly string[], owner: string): T {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object of options (${listChoices(known)}), not ${describe(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return options;
  const advice = didYouMean(unknown, known) || ` It has ${listChoices(known)}.`;
  throw new TypeError(`${owner} has no option "${unknown}".${advice}`);
}
