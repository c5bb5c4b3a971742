import { describe } from "../../../common/describe.js";
import { didYouMean, listChoices } from "../../../common/suggest.js";

/** The error for a name that `place` does not have. */
export function unknownName(place: string, what: string, name: unknown, choices: Iterable<string>): Error {
  const all = [...new Set(choices)];
  const hint = typeof name === "string" ? didYouMean(name, all) : "";
  return new Error(`${place} has no ${what} ${describe(name)}.${hint} Choices: ${listChoices(all)}.`);
}

export function findNamed<Item extends { readonly identifier: string }>(
  items: readonly Item[],
  name: string,
  place: string,
  what: string,
): Item {
  const found = items.find((item) => item.identifier === name);
  if (found) return found;
  const choices = items.map((item) => item.identifier);
  throw unknownName(place, what, name, choices);
}
