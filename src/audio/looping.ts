import { application } from "../common/application.js";
import { onAssetsChanged } from "../godot/assets/index.js";
import { type AudioStream, AudioStreamMP3, AudioStreamOggVorbis, AudioStreamWAV } from "../godot/index.js";

/** A browser decodes each stream that it plays and keeps the result, so a track gets one copy for good. */
function makeCopies(): Map<AudioStream, AudioStream> {
  const copies = new Map<AudioStream, AudioStream>();
  onAssetsChanged((paths) => {
    for (const { resourcePath } of copies.keys())
      if (!resourcePath || paths.includes(resourcePath)) return copies.clear();
  });
  return copies;
}

function copyOf(stream: AudioStream): AudioStream {
  if ((stream instanceof AudioStreamOggVorbis || stream instanceof AudioStreamMP3) && !stream.loop) {
    return Object.assign(stream.duplicate() as typeof stream, { loop: true });
  }
  if (stream instanceof AudioStreamWAV && stream.loopMode === AudioStreamWAV.LoopMode.disabled) {
    const loopEnd = Math.round(stream.getLength() * stream.mixRate);
    return Object.assign(stream.duplicate() as typeof stream, { loopMode: "forward", loopBegin: 0, loopEnd });
  }
  return stream;
}

/** A stream that loops without a gap, where its kind can. The original, which others may play, stays as it is. */
export function looping(stream: AudioStream): AudioStream {
  const copies = application.part(makeCopies);
  const copy = copies.get(stream) ?? copyOf(stream);
  if (copy !== stream) copies.set(stream, copy);
  return copy;
}
