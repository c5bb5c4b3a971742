import { describe } from "../common/describe.js";
import { loadResource } from "../godot/assets/index.js";
import { AudioStream, type AudioStreamPlayer } from "../godot/index.js";

export function checkNumber(value: unknown, what: string, least: number, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  throw new RangeError(`${what} must be a number ${range}, not ${describe(value)}.`);
}

export function streamOf(sound: unknown, caller: string): AudioStream {
  if (sound instanceof AudioStream) return sound;
  if (typeof sound === "string") return loadResource(sound, AudioStream);
  throw new TypeError(`${caller} takes the path of a sound or an AudioStream, not ${describe(sound)}.`);
}

/** A browser plays sounds as whole samples, and a stream that cannot become one must be mixed by the engine. */
export function setStream(player: AudioStreamPlayer, stream: AudioStream): void {
  player.stream = stream;
  player.playbackType = stream.canBeSampled() ? "default" : "stream";
}

/** The top of the engine's own faders, 24 dB. Anything more is a percentage by mistake, and would hurt. */
const LOUDEST = 16;

export function checkVolume(value: unknown, owner: string): number {
  if (typeof value === "number" && value >= 0 && value <= LOUDEST) return value;
  throw new RangeError(`The volume of ${owner} is linear, from 0 (silent) to 1 (as recorded), not ${describe(value)}.`);
}
