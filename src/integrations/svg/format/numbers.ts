const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const DIMENSION = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/i;

const UNITS = /* @__PURE__ */ new Map([
  ["", 1],
  ["px", 1],
  ["pt", 96 / 72],
  ["pc", 16],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
  ["em", 16],
  ["rem", 16],
  ["ex", 8],
  ["deg", 1],
  ["rad", 180 / Math.PI],
  ["grad", 0.9],
  ["turn", 360],
]);

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Every number in a list, however tightly it is packed. */
export const parseNumbers = (text = ""): number[] => (text.match(NUMBER) ?? []).map(Number);

/** A length in user units or an angle in degrees. A percentage is a share of `whole`. */
export function parseLength(text: string | undefined, whole: number): number | undefined {
  const match = DIMENSION.exec(text?.trim() ?? "");
  if (!match) return undefined;
  const unit = match[2] === "%" ? whole / 100 : (UNITS.get(match[2].toLowerCase()) ?? NaN);
  const value = Number(match[1]) * unit;
  return Number.isFinite(value) ? value : undefined;
}

export const parseOpacity = (text: string | undefined): number => clamp(parseLength(text, 1) ?? 1, 0, 1);

/** The box that percentages refer to. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
}

export const diagonalOf = ({ width, height }: Viewport): number => Math.hypot(width, height) / Math.SQRT2;
