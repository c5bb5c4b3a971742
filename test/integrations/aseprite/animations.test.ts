import { expect, test } from "vitest";
import { animationsOf, timeFrames } from "../../../src/integrations/aseprite/format/animations.js";
import { packFrames } from "../../../src/integrations/aseprite/format/atlas.js";
import { readAsepriteFile } from "../../../src/integrations/aseprite/format/index.js";
import { pivotAt } from "../../../src/integrations/aseprite/format/slices.js";
import { writeAseprite } from "../../support/aseprite-writer.js";

const animations = (...tags) =>
  animationsOf(readAsepriteFile(writeAseprite({ width: 1, height: 1, frames: Array(6).fill({}), tags }), "a.ase"));

test.each([
  ["forward", 0, "1234"],
  ["reverse", 0, "4321"],
  ["pingpong", 0, "123432"],
  ["pingpong_reverse", 0, "432123"],
  ["forward", 2, "12341234"],
  ["reverse", 1, "4321"],
  ["pingpong", 1, "1234"],
  ["pingpong", 2, "1234321"],
  ["pingpong", 3, "1234321234"],
  ["pingpong_reverse", 2, "4321234"],
])("%s with repeat %i plays %s", (direction, repeat, order) => {
  const [{ frames, loops }] = animations({ name: "A", from: 1, to: 4, direction, repeat });
  expect([frames.join(""), loops]).toEqual([order, repeat === 0]);
});

test("a ping-pong of one or two frames", () => {
  const played = animations(...[1, 2].map((to) => ({ name: `To ${to}`, from: 1, to, direction: "pingpong" })));
  expect(played.map(({ frames }) => frames)).toEqual([[1], [1, 2]]);
});

test("a file with no tags has one animation of all its frames", () => {
  expect(animations()).toMatchObject([{ name: "default", frames: [0, 1, 2, 3, 4, 5], loops: true }]);
});

test("tags that share a name are numbered, and never take another tag's name", () => {
  const played = animations(...["Hit", "Hit", "Hit 2", ""].map((name) => ({ name, from: 0, to: 0 })));
  expect(played.map(({ name }) => name)).toEqual(["Hit", "Hit 3", "Hit 2", "Tag"]);
});

test("repeats are limited before they are written out", () => {
  expect(() => animations({ name: "Long", from: 0, to: 5, repeat: 65_535 })).toThrow(/a\.ase, tag "Long": .*limit/);
});

test.each([
  ["delaysGCD", { speed: 20, lengths: [20, 1, 1] }],
  ["exactDelays", { speed: 1000, lengths: [1000, 50, 50] }],
  [{ uniformFPS: 12 }, { speed: 12, lengths: [1, 1, 1] }],
])("the timing %j", (timing, result) => {
  expect(timeFrames([1000, 50, 50], timing)).toEqual(result);
});

test("a frame's pivot is found among keys of any order, without reading them all", () => {
  const keys = Array.from({ length: 1000 }, (_, at) => ({
    frame: 1998 - at * 2,
    bounds: [0, 0, 1, 1],
    pivot: [999 - at, 0],
  }));
  const file = readAsepriteFile(
    writeAseprite({ width: 1, height: 1, frames: [{}], slices: [{ name: "a", keys }] }),
    "a.ase",
  );
  let reads = 0;
  const counted = new Proxy(file.slices[0].keys, { get: (list, at) => (reads++, list[at]) });
  const sprite = { ...file, slices: [{ ...file.slices[0], keys: counted }] };
  expect([0, 1, 2, 1001, 5000].map((frame) => pivotAt(sprite, frame).x)).toEqual([0, 0, 1, 500, 999]);
  expect(reads).toBeLessThan(100);
});

test("equal frames share a place in the atlas, and a full page starts another", () => {
  const size = { width: 1, height: 3000 };
  const tall = packFrames(3, (frame) => ({ ...size, pixels: new Uint8Array(12_000).fill(frame % 2) }));
  expect(tall.places.map(({ region }) => region.x)).toEqual([0, 3, 0]);

  const big = { width: 2100, height: 2100 };
  const { pages, places } = packFrames(2, (at) => ({ ...big, pixels: new Uint8Array(2100 * 2100 * 4).fill(at) }));
  expect(places.map(({ page }) => pages[page].pixels[0])).toEqual([0, 1]);
});
