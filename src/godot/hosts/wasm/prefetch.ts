import type { EngineMemory } from "./engine-memory.js";

/** About the size of a 2D node. A line of the CPU's cache has 16 words. */
const NODE_WORDS = 192;

/** Reads whose result went nowhere would be optimised away. */
const sink = /* @__PURE__ */ new Int32Array(1);

/** Reads a word from each line of each node. The CPU waits for these reads together, but for those of calls one by one. */
export function prefetch(memory: EngineMemory, pointers: readonly number[], count: number): void {
  const { i32 } = memory.fresh;
  let read = 0;
  for (let at = 0; at < count; at++) {
    const first = pointers[at] >>> 2;
    for (let word = first; word < first + NODE_WORDS; word += 64)
      read ^= i32[word] ^ i32[word + 16] ^ i32[word + 32] ^ i32[word + 48];
  }
  sink[0] = read;
}
