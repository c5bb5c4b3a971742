import { expected } from "./checks.js";

/** A new packed vector array. `change` is given the index at which each vector starts. */
export function mapPacked(
  points: Float32Array,
  axes: number,
  change: (at: number) => { toArray(): number[] },
): Float32Array {
  if (points.length % axes !== 0) throw expected(`a length that is a multiple of ${axes}`, points.length);
  const changed = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += axes) changed.set(change(at).toArray(), at);
  return changed;
}
