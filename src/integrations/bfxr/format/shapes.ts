import type { BfxrWave } from "./parameters.js";

/** The editors' sine: a parabola, bent once more towards the true curve. */
function sine(turn: number): number {
  const centred = turn > 0.5 ? turn - 1 : turn;
  const parabola = 8 * centred * (1 - 2 * Math.abs(centred));
  return parabola * (0.775 + 0.225 * Math.abs(parabola));
}

/**
 * A wave's level at a phase of its period. Noise and the sampled cycles are looked up in `levels`.
 * One switch is inlined into the oscillator's loops, where a function for each shape would not be.
 */
export function levelAt(wave: BfxrWave, phase: number, period: number, duty: number, levels: Float32Array): number {
  const turn = phase / period;
  switch (wave) {
    case "square":
      return turn < duty ? 0.5 : -0.5;
    case "saw":
      return 1 - 2 * turn;
    case "sine":
      return sine(turn);
    case "triangle":
      return Math.abs(1 - 2 * turn) - 1;
    case "tan":
      return Math.tan((Math.PI * phase) / period);
    case "whistle":
      return 0.75 * sine(turn) + 0.25 * sine(((phase * 20) % period) / period);
    case "breaker":
      return Math.abs(1 - 2 * turn * turn) - 1;
    default:
      return levels[(turn * levels.length) | 0];
  }
}
