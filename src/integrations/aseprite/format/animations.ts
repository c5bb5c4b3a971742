import { LIMITS, checkLimit } from "./limits.js";
import type { AseTag, Sprite } from "./model.js";

export interface Animation {
  readonly name: string;
  readonly tag: AseTag;
  /** The sprite's frames in the order played, with repeats written out. */
  readonly frames: readonly number[];
  readonly loops: boolean;
}

/**
 * The tags that have a frame in the file, each under a name of its own. A sprite with none has one, "default", for
 * all its frames.
 */
export function playableTags(sprite: Sprite): AseTag[] {
  const present = sprite.tags.filter((tag) => sprite.frames.slice(tag.from, tag.to + 1).some(Boolean));
  if (present.length === 0) {
    return [{ name: "default", from: 0, to: sprite.frames.length - 1, direction: "forward", repeat: 0, userData: {} }];
  }
  const written = new Set(present.map((tag) => tag.name));
  const taken = new Set<string>();
  return present.map((tag) => {
    const base = tag.name || "Tag";
    let name = base;
    for (let copy = 2; taken.has(name) || (name !== tag.name && written.has(name)); copy++) name = `${base} ${copy}`;
    taken.add(name);
    return { ...tag, name };
  });
}

function playOrder(range: readonly number[], { direction, repeat }: AseTag): number[] {
  const out = direction.endsWith("reverse") ? [...range].reverse() : [...range];
  if (!direction.startsWith("pingpong") || out.length === 1)
    return Array.from({ length: repeat || 1 }, () => out).flat();
  // A ping-pong never shows the frame that it turns on twice.
  const back = [...out].reverse();
  if (repeat === 0) return [...out, ...back.slice(1, -1)];
  return Array.from({ length: repeat }, (_, pass) => (pass % 2 === 0 ? out : back).slice(pass === 0 ? 0 : 1)).flat();
}

export function animationsOf(sprite: Sprite): Animation[] {
  let steps = 0;
  return playableTags(sprite).map((tag) => {
    const inTag = sprite.frames.slice(tag.from, tag.to + 1);
    const range = inTag.flatMap((frame, step) => (frame ? [tag.from + step] : []));
    steps += range.length * (tag.repeat || 1);
    checkLimit(`${sprite.source}, tag "${tag.name}"`, "the number of frames to play", steps, LIMITS.animationSteps);
    return { name: tag.name, tag, frames: playOrder(range, tag), loops: tag.repeat === 0 };
  });
}

/**
 * How durations become Godot's speed and frame lengths.
 * - `"delaysGCD"`: the slowest speed at which every frame lasts a whole number of steps.
 * - `"exactDelays"`: 1000 steps a second, so a frame's length is its milliseconds.
 * - `{ uniformFPS }`: the file's durations are ignored.
 */
export type AseTiming = "delaysGCD" | "exactDelays" | { readonly uniformFPS: number };

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** `durations` are in milliseconds. A frame shows for `length ÷ speed` seconds. */
export function timeFrames(durations: readonly number[], timing: AseTiming): { speed: number; lengths: number[] } {
  if (typeof timing === "object") return { speed: timing.uniformFPS, lengths: durations.map(() => 1) };
  const step = timing === "delaysGCD" && durations.every(Number.isInteger) ? durations.reduce(gcd) : 1;
  return { speed: 1000 / step, lengths: durations.map((duration) => duration / step) };
}
