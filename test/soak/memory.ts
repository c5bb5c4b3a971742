import { getHeapCodeStatistics } from "node:v8";
import { Engine, ProjectSettings } from "gdview/godot";
import { collectGarbage } from "gdview/testing";
import { bootEngine } from "../../src/testing/engine.js";
import { nodeCount, objectCount } from "../support/nodes.js";

const IN_USE = 2;
/** Most of what the engine itself leaks lies in pages of this size and in hash tables. */
const LARGE_BLOCK = 4096;
/** The engine's hash tables have one of these capacities, in arrays of four or eight bytes an entry. */
const CAPACITIES = [1543, 3079, 6151, 12289, 24593, 49157, 98317, 196613, 393241, 786433, 1572869, 3145739];

const isTable = (size) =>
  CAPACITIES.some((count) => [4, 8].some((bytes) => size >= count * bytes && size <= count * bytes + 32));

/**
 * The bytes that the engine has allocated, in small blocks, in hash tables and in other large blocks. Its release build keeps no count, and its
 * memory grows in steps of many megabytes, so this walks the allocator's blocks. Each has its size and flags in the
 * word before it.
 */
export async function engineBytes() {
  const words = new Uint32Array((await bootEngine()).link.memory.buffer);
  const bytes = { small: 0, large: 0, tables: 0 };
  // This object is among the engine's first allocations.
  for (let block = ProjectSettings["~handle"]; block < words.byteLength;) {
    const header = words[block / 4 - 1];
    const size = header & ~7;
    if (size === 0) break;
    if (header & IN_USE) bytes[size < LARGE_BLOCK ? "small" : isTable(size) ? "tables" : "large"] += size;
    block += size;
  }
  return bytes;
}

/** The JavaScript heap, less the code that V8 goes on compiling long after a warm-up. */
function heapBytes() {
  const code = getHeapCodeStatistics();
  return process.memoryUsage().heapUsed - code.code_and_metadata_size - code.bytecode_and_metadata_size;
}

export async function usage() {
  await collectGarbage();
  const counts = { steps: Engine.getPhysicsFrames(), nodes: nodeCount(), objects: objectCount() };
  return { ...counts, ...(await engineBytes()), heap: heapBytes() };
}
