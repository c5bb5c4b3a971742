const SIDE = 5;

export const SHARD_COUNT = SIDE * SIDE;

/** A fixed, evenly spread number from 0 to 1 for each pair of whole numbers. */
export function hash(a: number, b: number): number {
  let bits = Math.imul(a + 0x9e37, 0x85ebca6b) ^ Math.imul(b + 0x79b9, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** The shard that a point of the drawing falls in: the nearest of some points scattered about a grid. */
export function shardAt(x: number, y: number): number {
  let [nearest, least] = [0, Infinity];
  for (let shard = 0; shard < SHARD_COUNT; shard++) {
    const dx = ((shard % SIDE) + hash(shard, 0)) / SIDE - 0.5 - x;
    const dy = (Math.floor(shard / SIDE) + hash(shard, 1)) / SIDE - 0.5 - y;
    if (dx * dx + dy * dy < least) [nearest, least] = [shard, dx * dx + dy * dy];
  }
  return nearest;
}
