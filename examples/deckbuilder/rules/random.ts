/** The generator's state is part of the game's, so a seed and a list of events always give the same run. */
export interface Dice {
  seed: number;
}

/** A whole number from 0 up to, but not including, `count`. */
export function roll(dice: Dice, count: number): number {
  dice.seed = (Math.imul(dice.seed, 1664525) + 1013904223) >>> 0;
  // Without this scrambling, neighbouring seeds would begin with the same rolls.
  const scrambled = Math.imul(dice.seed ^ (dice.seed >>> 15), 0x2c1b3c6d) >>> 0;
  return Math.floor((scrambled / 2 ** 32) * count);
}

export const chance = (dice: Dice, percent: number) => roll(dice, 100) < percent;

export const pick = <T>(dice: Dice, items: readonly T[]): T => items[roll(dice, items.length)];

export function shuffled<T>(dice: Dice, items: readonly T[]): T[] {
  const left = [...items];
  return items.flatMap(() => left.splice(roll(dice, left.length), 1));
}
