import { encodeText } from "../../../common/text.js";
import { clamp, SAMPLE_RATE } from "./numbers.js";

const HEADER_BYTES = 44;
const SAMPLE_BYTES = 2;

/** Samples as signed 16-bit little-endian bytes: the `data` of a mono, 16-bit `AudioStreamWAV`. */
export function encodePcm16(samples: Float32Array): Uint8Array {
  const pcm = new Int16Array(samples.length);
  for (let at = 0; at < pcm.length; at++) pcm[at] = clamp(samples[at], -1, 1) * 32_767;
  return new Uint8Array(pcm.buffer);
}

/** Samples as a whole WAV file: mono, 16-bit, 44.1 kHz. */
export function encodeWav(samples: Float32Array): Uint8Array {
  const pcm = encodePcm16(samples);
  const file = new Uint8Array(HEADER_BYTES + pcm.length);
  const header = new DataView(file.buffer);
  file.set(encodeText("RIFF"), 0);
  header.setUint32(4, file.length - 8, true);
  file.set(encodeText("WAVEfmt "), 8);
  header.setUint32(16, 16, true); // the size of the format chunk
  header.setUint16(20, 1, true); // PCM
  header.setUint16(22, 1, true); // channels
  header.setUint32(24, SAMPLE_RATE, true);
  header.setUint32(28, SAMPLE_RATE * SAMPLE_BYTES, true);
  header.setUint16(32, SAMPLE_BYTES, true);
  header.setUint16(34, SAMPLE_BYTES * 8, true);
  file.set(encodeText("data"), 36);
  header.setUint32(40, pcm.length, true);
  file.set(pcm, HEADER_BYTES);
  return file;
}
