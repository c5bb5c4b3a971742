import { deal, gain, inflict, type Effect } from "./effects.js";
import type { Run } from "./state.js";

export const STARTERS = ["strike", "guard", "flare"] as const;
// prettier-ignore
export const FINDS = ["sweep", "sting", "hammer", "sparks", "leech", "bulwark", "smoke", "fumes", "kindle", "mend", "scout"] as const;
export type CardName = (typeof STARTERS)[number] | (typeof FINDS)[number] | "sunrise";

export interface Card {
  id: number;
  name: CardName;
}

interface CardRule {
  title: string;
  suit: "attack" | "defence" | "trick" | "unique";
  cost: number;
  effects: Effect[];
  /** Is played once in a fight. */
  burns?: boolean;
}

const spark = deal(3, "randomFoe");

// prettier-ignore
export const CARDS: Record<CardName, CardRule> = {
  strike:  { title: "Strike",  suit: "attack",  cost: 1, effects: [deal(6)] },
  guard:   { title: "Guard",   suit: "defence", cost: 1, effects: [gain(5, "block")] },
  flare:   { title: "Flare",   suit: "attack",  cost: 2, effects: [deal(8), inflict(2, "exposed")] },
  sweep:   { title: "Sweep",   suit: "attack",  cost: 1, effects: [deal(6, "allFoes")] },
  sting:   { title: "Sting",   suit: "attack",  cost: 1, effects: [deal(3), inflict(4, "poison")] },
  hammer:  { title: "Hammer",  suit: "attack",  cost: 2, effects: [deal(18)] },
  sparks:  { title: "Sparks",  suit: "attack",  cost: 1, effects: [spark, spark, spark] },
  leech:   { title: "Leech",   suit: "attack",  cost: 2, effects: [deal(7, "allFoes"), inflict(2, "poison"), gain(2, "heal")] },
  bulwark: { title: "Bulwark", suit: "defence", cost: 2, effects: [gain(15, "block")] },
  smoke:   { title: "Smoke",   suit: "defence", cost: 1, effects: [gain(4, "block"), inflict(2, "weak", "allFoes")] },
  fumes:   { title: "Fumes",   suit: "trick",   cost: 1, effects: [inflict(4, "poison", "allFoes")] },
  kindle:  { title: "Kindle",  suit: "trick",   cost: 1, effects: [gain(3, "strength")], burns: true },
  mend:    { title: "Mend",    suit: "trick",   cost: 1, effects: [gain(5, "regrowth")], burns: true },
  scout:   { title: "Scout",   suit: "trick",   cost: 1, effects: [gain(2, "draw"), gain(1, "energy")] },
  sunrise: { title: "Sunrise", suit: "unique",  cost: 1, effects: [deal(12, "allFoes"), gain(6, "block")] },
};

export const newCard = (run: Pick<Run, "lastId">, name: CardName): Card => ({ id: ++run.lastId, name });

export const needsTarget = ({ name }: Card) => CARDS[name].effects.some(({ target }) => target === "chosenFoe");
