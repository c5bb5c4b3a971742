// The OKHSL colour space. Its matrices and fitted coefficients are Björn Ottosson's published figures.
import { linearToSrgb, srgbToLinear } from "./color-spaces.js";
import { clamp, type Triple } from "./math.js";

type Matrix = readonly [Triple, Triple, Triple];

const RGB_TO_CONES: Matrix = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const ROOTS_TO_LAB: Matrix = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
const LAB_TO_ROOTS: Matrix = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const CONES_TO_RGB: Matrix = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];
/** For the channel that reaches zero first, the greatest saturation as weights of 1, a, b, a² and ab. */
const SATURATION_FITS = [
  [1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245],
  [0.73956515, -0.45954404, 0.08285427, 0.1254107, 0.14503204],
  [1.35733652, -0.00915799, -1.1513021, -0.50559606, 0.00692167],
];
const TOE = { shift: 0.206, knee: 0.03, gain: 1.206 / 1.03 };
/** The saturation at which the two halves of the chroma curve meet. */
const MID = 0.8;

const each = (triple: Triple, change: (value: number, index: number) => number): Triple => triple.map(change) as Triple;
const dot = (weights: number[], values: number[]): number =>
  weights.reduce((sum, weight, index) => sum + weight * values[index], 0);
const apply = (matrix: Matrix, vector: Triple): Triple => matrix.map((row) => dot(row, vector)) as Triple;
const labToLinear = (lab: Triple): Triple =>
  apply(
    CONES_TO_RGB,
    each(apply(LAB_TO_ROOTS, lab), (root) => root ** 3),
  );

/** For each channel, one step of Halley's method on the chroma that brings it to `target`, and whether it is rising. */
function halleySteps(
  lightness: number,
  chroma: number,
  a: number,
  b: number,
  target: number,
): { step: number; rising: boolean }[] {
  const rates = apply(LAB_TO_ROOTS, [0, a, b]);
  const roots = each(rates, (rate) => lightness + chroma * rate);
  const slopes = apply(
    CONES_TO_RGB,
    each(roots, (root, cone) => 3 * rates[cone] * root ** 2),
  );
  const bends = apply(
    CONES_TO_RGB,
    each(roots, (root, cone) => 6 * rates[cone] ** 2 * root),
  );
  return labToLinear([lightness, chroma * a, chroma * b]).map((value, channel) => {
    const error = value - target;
    const gain = slopes[channel] / (slopes[channel] ** 2 - (error * bends[channel]) / 2);
    return { step: -error * gain, rising: gain >= 0 };
  });
}

/** The most colourful point of the sRGB gamut at the hue (a, b). */
function cuspOf(a: number, b: number): { lightness: number; chroma: number } {
  const channel = -1.88170328 * a - 0.80936493 * b > 1 ? 0 : 1.81444104 * a - 1.19445276 * b > 1 ? 1 : 2;
  const guess = dot(SATURATION_FITS[channel], [1, a, b, a * a, a * b]);
  const saturation = guess + halleySteps(1, guess, a, b, 0)[channel].step;
  const lightness = Math.cbrt(1 / Math.max(...labToLinear([1, saturation * a, saturation * b])));
  return { lightness, chroma: lightness * saturation };
}

/** The chroma curve of one hue and lightness: its first slope, and its value at MID and at full saturation. */
function chromaCurve(lightness: number, a: number, b: number): { slope: number; mid: number; max: number } {
  const cusp = cuspOf(a, b);
  const darkness = 1 - lightness;
  const triangle = cusp.chroma * Math.min(lightness / cusp.lightness, darkness / (1 - cusp.lightness));
  const corrections =
    lightness <= cusp.lightness
      ? [0]
      : halleySteps(lightness, triangle, a, b, 1).map(({ step, rising }) => (rising ? step : Infinity));
  const max = triangle + Math.min(...corrections);

  const powers = [1, a, a ** 2, a ** 3, a ** 4, b, a * b, a ** 2 * b, a ** 3 * b];
  const lowFit = [
    7.4477897, -2.19557347, -2.13704948, -4.24894561, 4.69891013, 4.1590124, 1.75198401, -10.02301043, 5.38770819,
  ];
  const highFit = [
    1.6132032, 0.40370612, -0.27087943, 0.00299215, -0.14661872, -0.68124379, 0.90148123, 0.6122399, -0.45399568,
  ];
  const low = lightness * (0.11516993 + 1 / dot(lowFit, powers));
  const high = darkness * (0.11239642 + 1 / dot(highFit, powers));
  const softMin = (p: number, q: number, power: number): number => (p ** -power + q ** -power) ** (-1 / power);
  return {
    slope: softMin(lightness * 0.4, darkness * 0.8, 2),
    mid: 0.9 * (max / triangle) * softMin(low, high, 4),
    max,
  };
}

/** One half of the chroma curve: from `start`, it rises by `gain * t / (1 - bend * t)` for t from 0 to 1. */
function half(curve: ReturnType<typeof chromaCurve>, upper: boolean): { start: number; gain: number; bend: number } {
  const { slope, mid, max } = curve;
  const gain = upper ? ((1 - MID) * (mid / MID) ** 2) / slope : MID * slope;
  return { start: upper ? mid : 0, gain, bend: 1 - gain / (upper ? max - mid : mid) };
}

export function okHslToRgb(hue: number, saturation: number, light: number): Triple {
  if (light <= 0) return [0, 0, 0];
  if (light >= 1) return [1, 1, 1];
  const [a, b] = [Math.cos(2 * Math.PI * hue), Math.sin(2 * Math.PI * hue)];
  const lightness = (light * (light + TOE.shift)) / (TOE.gain * (light + TOE.knee));
  const upper = saturation >= MID;
  const { start, gain, bend } = half(chromaCurve(lightness, a, b), upper);
  const t = upper ? (saturation - MID) / (1 - MID) : saturation / MID;
  const chroma = start + (gain * t) / (1 - bend * t);
  return each(labToLinear([lightness, chroma * a, chroma * b]), (channel) => clamp(linearToSrgb(channel), 0, 1));
}

export function rgbToOkHsl(r: number, g: number, b: number): Triple {
  const cones = apply(RGB_TO_CONES, each([r, g, b], srgbToLinear));
  const [lightness, labA, labB] = apply(ROOTS_TO_LAB, each(cones, Math.cbrt));
  const lifted = TOE.gain * lightness - TOE.shift;
  const light = (lifted + Math.sqrt(lifted ** 2 + 4 * TOE.knee * TOE.gain * lightness)) / 2;
  // A grey has no hue: the formulas would only magnify rounding errors.
  if (r === g && g === b) return [0, 0, clamp(light || 0, 0, 1)];

  const chroma = Math.hypot(labA, labB);
  const curve = chromaCurve(lightness, labA / chroma, labB / chroma);
  const upper = chroma >= curve.mid;
  const { start, gain, bend } = half(curve, upper);
  const t = (chroma - start) / (gain + bend * (chroma - start));
  const hue = 0.5 + Math.atan2(-labB, -labA) / (2 * Math.PI);
  return each([hue, upper ? MID + (1 - MID) * t : MID * t, light], (value) => clamp(value || 0, 0, 1));
}
