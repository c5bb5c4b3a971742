const dot = (a, b) => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);
const centred = (values) => {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
};

export const padded = (samples, length) => Float64Array.from({ length }, (_, at) => samples[at] ?? 0);
export const rms = (samples) => Math.sqrt(dot(samples, samples) / samples.length);
export const peak = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Pearson's correlation, with no shift. The shorter signal is padded with silence. */
export function correlation(first, second) {
  const length = Math.max(first.length, second.length);
  const [a, b] = [first, second].map((samples) => centred(padded(samples, length)));
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** The loudness of each of 16 equal parts. */
export function envelope(samples) {
  const size = Math.ceil(samples.length / 16);
  return Array.from({ length: 16 }, (_, part) => rms(samples.subarray(part * size, (part + 1) * size)));
}

function fft(real) {
  const size = real.length;
  if (size === 1) return [[real[0]], [0]];
  const [evenRe, evenIm] = fft(real.filter((_, at) => at % 2 === 0));
  const [oddRe, oddIm] = fft(real.filter((_, at) => at % 2 === 1));
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let bin = 0; bin < size; bin++) {
    const half = bin % (size / 2);
    const [cos, sin] = [Math.cos((2 * Math.PI * bin) / size), Math.sin((2 * Math.PI * bin) / size)];
    re[bin] = evenRe[half] + cos * oddRe[half] + sin * oddIm[half];
    im[bin] = evenIm[half] + cos * oddIm[half] - sin * oddRe[half];
  }
  return [re, im];
}

/** The amplitude in each octave from 86 Hz to 22 kHz. */
export function spectrum(samples) {
  const size = 2 ** Math.ceil(Math.log2(Math.max(samples.length, 512)));
  const [re, im] = fft(Array.from(padded(samples, size)));
  return Array.from({ length: 8 }, (_, octave) => {
    const from = (size / 512) * 2 ** octave;
    return Math.sqrt([re, im].reduce((sum, part) => sum + rms(part.slice(from, from * 2)) ** 2 * from, 0));
  });
}

/** The largest gap in decibels between two lists of levels, among those within 30 dB of the loudest expected. */
export function worstDecibels(actual, expected) {
  const floor = Math.max(...expected) * 10 ** (-30 / 20);
  const gaps = expected.map((level, at) => 20 * Math.log10(Math.max(actual[at], floor) / Math.max(level, floor)));
  return peak(gaps);
}

/** The pitch in Hz between two samples, from the upward zero crossings. */
export function pitch(samples, from = 0, to = samples.length) {
  const crossings = [];
  for (let at = from + 1; at < to; at++) if (samples[at - 1] < 0 && samples[at] >= 0) crossings.push(at);
  return ((crossings.length - 1) * 44100) / (crossings.at(-1) - crossings[0]);
}

/** The samples of a mono 16-bit WAV file. */
export function wavSamples(bytes) {
  const file = Buffer.from(bytes);
  const start = file.indexOf("data") + 8;
  const length = Math.min(file.readUInt32LE(start - 4), file.length - start) >> 1;
  return Float32Array.from({ length }, (_, at) => file.readInt16LE(start + at * 2) / 32767);
}
