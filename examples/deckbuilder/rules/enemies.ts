import { deal, gain, inflict, type Effect } from "./effects.js";

export type Species = "rat" | "moth" | "toadstool" | "armour" | "snuffer";

interface SpeciesRule {
  title: string;
  health: number;
  /** Played in turn, round and round. */
  moves: Effect[][];
}

export const SPECIES: Record<Species, SpeciesRule> = {
  rat: { title: "Wax Rat", health: 15, moves: [[deal(5)], [deal(3), deal(3)], [gain(2, "strength")]] },
  moth: { title: "Dusk Moth", health: 12, moves: [[deal(3), inflict(1, "weak")], [deal(6)]] },
  toadstool: {
    title: "Toadstool",
    health: 22,
    moves: [[inflict(3, "poison")], [deal(7)], [gain(6, "block"), gain(3, "regrowth")]],
  },
  armour: {
    title: "Empty Armour",
    health: 36,
    moves: [[deal(7), gain(7, "block")], [inflict(2, "exposed"), gain(5, "block")], [deal(11)]],
  },
  snuffer: {
    title: "The Snuffer",
    health: 110,
    moves: [
      [deal(6), inflict(2, "weak")],
      [deal(4), deal(4), deal(4)],
      [gain(12, "block"), gain(2, "strength")],
      [deal(17)],
    ],
  },
};

export const LOWER_PACKS: Species[][] = [["rat", "moth"], ["toadstool"], ["rat", "rat"], ["moth", "moth"]];

export const UPPER_PACKS: Species[][] = [
  ["armour", "moth"],
  ["toadstool", "rat", "moth"],
  ["armour", "toadstool"],
  ["rat", "rat", "moth"],
];
