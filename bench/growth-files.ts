// How the time of a store's history, of Aseprite files and of saves grows with ten times the size.
import { createStore, saveSlots, writeBytes } from "gdview";
import { AseSprite } from "gdview/aseprite";
import { type SpriteSpec, writeAseprite } from "../test/support/aseprite-writer.js";
import { race, time, type Result } from "./harness.js";

const ROUNDS = 5;

function mergedCommits(count: number): number {
  const store = createStore({ volume: 0 }, (draft, volume: number) => (draft.volume = volume), {
    history: { merge: () => true },
  });
  return time(() => {
    for (let volume = 1; volume <= count; volume++) store.commit(volume);
    store.undo();
  });
}

let files = 0;

/** Each round has a file of its own, since a file that was read stays loaded. */
function showAseprite(sprite: SpriteSpec): number {
  const path: string = `user://growth-${files++}.aseprite`;
  writeBytes(path, writeAseprite(sprite));
  return time(() => new AseSprite(path, { trimming: "applyPivotOrCenter" }).free());
}

function pivotKeys(count: number): number {
  const frames = Array.from({ length: count }, () => ({}));
  const keys = frames.map((_, frame) => ({ frame, bounds: [0, 0, 4, 4] as const, pivot: [frame % 4, 0] as const }));
  return showAseprite({ width: 4, height: 4, frames, slices: [{ name: "pivot", keys }] });
}

function emptyCanvas(pixels: number): number {
  const side = Math.round(Math.sqrt(pixels));
  const frames = Array.from({ length: 15 }, (_, at) => ({
    cels: [{ x: at * 8, width: 8, height: 8, pixels: new Uint8Array(256).fill(at + 1) }],
  }));
  return showAseprite({ width: side, height: side, frames });
}

const saves = saveSlots<object[]>({ folder: "growth" });
/** About 100 bytes each. */
const rows = (count: number): object[] => Array<object>(count).fill({ id: 1, note: "x".repeat(80) });

function save(count: number): number {
  const data = rows(count);
  return time(() => saves.save(1, data));
}

function refuseSave(count: number): number {
  const data = rows(count);
  return time(() => {
    try {
      saves.save(1, data);
    } catch (error) {
      if (error instanceof RangeError) return;
    }
    throw new Error("The save was not refused as too large.");
  });
}

const WORK: [name: string, against: string, measure: (size: number) => number, size: number][] = [
  ["50,000 merged commits", "5,000", mergedCommits, 50_000],
  ["Aseprite: 20,000 frames with a pivot key each", "2,000", pivotKeys, 20_000],
  ["Aseprite: 15 small cels on a 4,096-pixel canvas", "a tenth of the area", emptyCanvas, 4096 ** 2],
  ["Save 10 MB", "1 MB", save, 100_000],
  ["Refuse a save of 1 GB", "100 MB", refuseSave, 10_000_000],
];

export default async function run(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, against, measure, size] of WORK) {
    const [ours, theirs] = await race(
      ROUNDS,
      () => measure(size),
      () => measure(size / 10),
    );
    results.push({ name, ours, theirs, against, target: 15 });
  }
  return results;
}
