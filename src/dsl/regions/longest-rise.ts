/**
 * The indexes of the values that are not in a longest strictly rising subsequence: the rows that must move, since the
 * others are in order. Negative values take no part.
 */
export function outsideLongestRise(values: Int32Array): number[] {
  /** `ends[n]` is the index of the smallest value that ends a rise of length n + 1. */
  const ends = new Int32Array(values.length);
  const before = new Int32Array(values.length);
  let longest = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < 0) continue;
    let high = longest;
    let low = high > 0 && values[ends[high - 1]] < value ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    before[at] = low > 0 ? ends[low - 1] : -1;
    ends[low] = at;
    if (low === longest) longest++;
  }
  const outside: number[] = [];
  let member = longest > 0 ? ends[longest - 1] : -1;
  for (let at = values.length - 1; at >= 0; at--) {
    if (at === member) member = before[at];
    else if (values[at] >= 0) outside.push(at);
  }
  return outside.reverse();
}
