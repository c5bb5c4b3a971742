import { application } from "../../common/application.js";
import { resolvePath } from "../../common/paths.js";
import { onAssetsChanged, readBytes } from "../../godot/assets/index.js";
import { AudioStreamWAV } from "../../godot/index.js";
import { type BfxrPatch, SAMPLE_RATE, encodePcm16, readBfxr, synthesize } from "./format/index.js";

/** About three minutes of sound. */
const CACHED_BYTES = 16 * 1024 * 1024;

const streams = /* @__PURE__ */ new Map<string, { stream: AudioStreamWAV; bytes: number }>();
let cachedBytes = 0;

function forgetStreams(): void {
  streams.clear();
  cachedBytes = 0;
}

/** A patch as a WAV buffer, which the web can play as a sample. Equal sounds share one, whichever node asks. */
export function streamOf(patch: BfxrPatch, seed: number): AudioStreamWAV {
  const key = `${patch.dialect} ${seed} ${Object.values(patch.params)}`;
  let entry = streams.get(key);
  if (!entry) {
    const data = encodePcm16(synthesize(patch, seed));
    const stream = new AudioStreamWAV();
    stream.format = AudioStreamWAV.Format["16Bits"];
    stream.mixRate = SAMPLE_RATE;
    stream.data = data;
    entry = { stream, bytes: data.length };
    cachedBytes += data.length;
    application.onRestart(forgetStreams);
  }
  // A map keeps its order, so the sound that was played longest ago comes first.
  streams.delete(key);
  streams.set(key, entry);
  for (const [oldKey, { bytes }] of streams) {
    if (cachedBytes <= CACHED_BYTES) break;
    streams.delete(oldKey);
    cachedBytes -= bytes;
  }
  return entry.stream;
}

const files = /* @__PURE__ */ new Map<string, Map<string | undefined, BfxrPatch>>();
let isWatching = false;

/** The sound in a file, or the one called `name` in a collection. The file is read again only after it changes. */
export function loadPatch(path: string, name: string | undefined): BfxrPatch {
  if (!isWatching) onAssetsChanged((paths) => paths.forEach((changed) => files.delete(resolvePath(changed))));
  isWatching = true;
  const full = resolvePath(path);
  const sounds = files.get(full) ?? new Map<string | undefined, BfxrPatch>();
  const patch = sounds.get(name) ?? readBfxr(readBytes(full), full, name);
  files.set(full, sounds.set(name, patch));
  return patch;
}
