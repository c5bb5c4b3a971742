/** Marks with 1 the members of a longest strictly rising subsequence. Those rows are in order, so only the rest must move. */
export function longestRise(values: readonly number[]): Uint8Array {
  /** `ends[n]` is the index of the smallest value that ends a rise of length n + 1. */
  const ends: number[] = [];
  const before = new Int32Array(values.length);
  values.forEach((value, at) => {
    let high = ends.length;
    let low = high > 0 && values[ends[high - 1]] < value ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    before[at] = low > 0 ? ends[low - 1] : -1;
    ends[low] = at;
  });
  const rise = new Uint8Array(values.length);
  for (let at = ends[ends.length - 1] ?? -1; at >= 0; at = before[at]) rise[at] = 1;
  return rise;
}
