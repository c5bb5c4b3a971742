/** How far ahead to look for the place where two lists agree again. */
const LOOKAHEAD = 12;

/** Indexes, rising. Without them, the two lists are the same. A key that has moved is in both. */
export interface Differences {
  readonly gone: readonly number[];
  readonly come: readonly number[];
}

/** Aligns two lists of keys in one pass, with no lookup. Where little has changed the result is small, if not always the smallest. */
export function differences(before: readonly unknown[], after: readonly unknown[]): Differences {
  const [gone, come]: number[][] = [[], []];
  let [from, to, oldEnd, newEnd] = [0, 0, before.length, after.length];
  for (; from < oldEnd && to < newEnd && before[from] === after[to]; to++) from++;
  for (; from < oldEnd && to < newEnd && before[oldEnd - 1] === after[newEnd - 1]; newEnd--) oldEnd--;
  while (from < oldEnd && to < newEnd) {
    if (before[from] === after[to]) {
      from++;
      to++;
      continue;
    }
    let [dropped, added] = [1, 1];
    for (let skip = 1; skip <= LOOKAHEAD && dropped > 0 && added > 0; skip++) {
      if (from + skip < oldEnd && before[from + skip] === after[to]) [dropped, added] = [skip, 0];
      else if (to + skip < newEnd && before[from] === after[to + skip]) [dropped, added] = [0, skip];
    }
    for (; dropped > 0; dropped--) gone.push(from++);
    for (; added > 0; added--) come.push(to++);
  }
  while (from < oldEnd) gone.push(from++);
  while (to < newEnd) come.push(to++);
  return { gone, come };
}
