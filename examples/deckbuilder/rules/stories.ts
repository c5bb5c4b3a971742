import { newCard, type CardName } from "./cards.js";
import { heal } from "./effects.js";
import type { Run } from "./state.js";

export const MYSTERIES = ["well", "chest", "vat"] as const;
export type StoryName = (typeof MYSTERIES)[number] | "hearth" | "shrine";

export interface Choice {
  label: string;
  health?: number;
  maxHealth?: number;
  gold?: number;
  torches?: number;
  card?: CardName;
}

const leave: Choice = { label: "Walk on" };

export const STORIES: Record<StoryName, { title: string; text: string; choices: Choice[] }> = {
  hearth: {
    title: "A Quiet Hearth",
    text: "Someone has left the embers glowing. For a little while, nothing here wants to put you out.",
    choices: [
      { label: "Sleep", health: 18 },
      { label: "Bind a torch", torches: 1 },
    ],
  },
  well: {
    title: "The Whispering Well",
    text: "A well, this far above the ground? It murmurs of bargains, and coins glint a long way down.",
    choices: [{ label: "Make a wish", gold: -20, health: 20 }, { label: "Climb down", health: -6, gold: 45 }, leave],
  },
  chest: {
    title: "A Chest with Teeth",
    text: "It snores. Between its teeth you can make out a handle, and a bundle that smells of pitch.",
    choices: [
      { label: "Pull the handle", health: -7, card: "hammer" },
      { label: "Snatch the bundle", health: -4, torches: 2 },
      leave,
    ],
  },
  vat: {
    title: "The Chandler's Vat",
    text: "The wax is still warm. This may be the very place where you were made.",
    choices: [
      { label: "Take a dip", maxHealth: 7 },
      { label: "Stoke it", torches: -1, card: "kindle" },
    ],
  },
  shrine: {
    title: "The Sun's Shrine",
    text: "Two torches' light meets on a mirror, and a hidden door swings open. A sliver of morning lies inside, too hot to hold.",
    choices: [{ label: "Hold it anyway", health: -5, card: "sunrise" }, leave],
  },
};

/** No choice may cost what the hero lacks, or the last of their health. */
export const canAfford = (run: Run, { health = 0, gold = 0, torches = 0 }: Choice) =>
  run.hero.health + health > 0 && run.gold + gold >= 0 && run.torches + torches >= 0;

export function takeChoice(run: Run, { health = 0, maxHealth = 0, gold = 0, torches = 0, card }: Choice): void {
  run.hero.maxHealth += maxHealth;
  run.hero.health += Math.min(health, 0);
  heal(run, run.hero, Math.max(health, 0) + maxHealth);
  run.gold += gold;
  run.torches += torches;
  if (card) run.deck.push(newCard(run, card));
  if (card || gold > 0 || torches > 0) run.cues.push({ type: "boon" });
}
