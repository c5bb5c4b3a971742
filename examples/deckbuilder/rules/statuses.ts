export const STATUS_NAMES = ["strength", "regrowth", "poison", "weak", "exposed"] as const;
export type Status = (typeof STATUS_NAMES)[number];

interface StatusRule {
  name: string;
  isBuff: boolean;
  /** Loses one at the end of each of its bearer's turns. The others last for the whole fight. */
  fades: boolean;
  explain(amount: number): string;
}

export const STATUSES: Record<Status, StatusRule> = {
  strength: { name: "Strength", isBuff: true, fades: false, explain: (n) => `Every hit deals ${n} more.` },
  regrowth: { name: "Regrowth", isBuff: true, fades: true, explain: (n) => `Heals ${n} as the turn begins.` },
  poison: { name: "Poison", isBuff: false, fades: true, explain: (n) => `Loses ${n} health as the turn begins.` },
  weak: { name: "Weak", isBuff: false, fades: true, explain: () => "Deals a quarter less damage." },
  exposed: { name: "Exposed", isBuff: false, fades: true, explain: () => "Takes half as much damage again." },
};
