/** The indexes of a longest strictly rising subsequence. Those rows are in order already, so only the rest must move. */
export function longestRise(values: readonly number[]): Set<number> {
  /** `ends[n]` is the index of the smallest value that ends a rise of length n + 1. */
  const ends: number[] = [];
  const before = new Int32Array(values.length);
  values.forEach((value, at) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) low = middle + 1;
      else high = middle;
    }
    before[at] = low > 0 ? ends[low - 1] : -1;
    ends[low] = at;
  });
  const rise = new Set<number>();
  for (let at = ends[ends.length - 1] ?? -1; at >= 0; at = before[at]) rise.add(at);
  return rise;
}
