const MOST_LISTED = 20;

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  let twoAbove = above;
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replaced = above[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const swapped = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1] && row > 1 && column > 1;
      const cost = Math.min(replaced, above[column] + 1, current[column - 1] + 1);
      current.push(swapped ? Math.min(cost, twoAbove[column - 2] + 1) : cost);
    }
    [twoAbove, above] = [above, current];
  }
  return above[b.length];
}

const fold = (name: string): string => name.slice(0, 200).toLowerCase().replace(/_/g, "");

/** The choice that `name` is most likely a typo of, if any is close. */
export function nearest(name: string, choices: Iterable<string>): string | undefined {
  const wanted = fold(name);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(wanted.length / 3)) + 1;
  for (const choice of choices) {
    const folded = fold(choice);
    if (Math.abs(folded.length - wanted.length) >= bestDistance) continue;
    const distance = editDistance(wanted, folded);
    if (distance < bestDistance) [best, bestDistance] = [choice, distance];
  }
  return best;
}

/** ` Did you mean "x"?`, or nothing, to end an error message with. */
export function didYouMean(name: string, choices: Iterable<string>): string {
  const match = nearest(name, choices);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}

/** `"a", "b"`, cut short when there are many. */
export function listChoices(choices: Iterable<string>): string {
  const all = [...choices];
  if (all.length === 0) return "none";
  const listed = all.slice(0, MOST_LISTED).map((choice) => `"${choice}"`);
  return listed.join(", ") + (all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : "");
}
