import type { Card } from "./cards.js";
import type { Effect } from "./effects.js";
import type { Species } from "./enemies.js";
import type { Room } from "./map.js";
import type { Dice } from "./random.js";
import type { Status } from "./statuses.js";
import type { StoryName } from "./stories.js";

export interface Fighter {
  id: number;
  health: number;
  maxHealth: number;
  block: number;
  statuses: Partial<Record<Status, number>>;
}

export interface Enemy extends Fighter {
  species: Species;
  /** How far it is through its round of moves. */
  move: number;
}

export interface Fight {
  phase: "hero" | "enemies" | "won" | "lost";
  enemies: Enemy[];
  /** The ids of the enemies that have yet to act in this turn. */
  waiting: number[];
  energy: number;
  drawPile: Card[];
  hand: Card[];
  discards: Card[];
}

/** Something that has just happened, for the views to show and sound. */
export type Cue =
  | { type: Effect["kind"] | "attack" | "parry" | "poisoned" | "death"; who: number; amount: number }
  | { type: "card" | "step" | "torch" | "coins" | "boon" | "won" | "lost" };

export type Screen = "title" | "map" | "fight" | "reward" | "shop" | "story" | "victory" | "defeat";

export interface Run extends Dice {
  screen: Screen;
  lastId: number;
  hero: Fighter;
  gold: number;
  torches: number;
  deck: Card[];
  rooms: Room[];
  /** The ids of the rooms visited so far. The hero is in the last. */
  path: number[];
  fight: Fight;
  /** What the last fight dropped. */
  loot: { gold: number; torches: number };
  /** The cards to choose from after a fight, or in a shop. */
  offers: Card[];
  story: StoryName;
  /** What the last event brought about. */
  cues: Cue[];
}

export const isStanding = (fighter: Fighter) => fighter.health > 0;
export const currentRoom = (run: Run) => run.rooms[run.path[run.path.length - 1]];
