import { newCard, type CardName } from "./cards.js";
import { noFight } from "./fight.js";
import { buildTower } from "./map.js";
import { currentRoom, type Run, type Screen } from "./state.js";

const FIRST_DECK: CardName[] = ["strike", "strike", "strike", "strike", "guard", "guard", "guard", "flare", "sweep"];

export const TORCH_BONUS = 50;

export function newRun(seed: number, screen: Screen): Run {
  const counters = { seed, lastId: 0 };
  const rooms = buildTower(counters);
  const deck = FIRST_DECK.map((name) => newCard(counters, name));
  return {
    ...counters,
    screen,
    hero: { id: 0, health: 50, maxHealth: 50, block: 0, statuses: {} },
    gold: 30,
    torches: 3,
    deck,
    rooms,
    path: [0],
    fight: noFight(),
    loot: { gold: 0, torches: 0 },
    offers: [],
    story: "hearth",
    cues: [],
  };
}

/** Spare torches count only for a hero who wins. */
export const scoreOf = (run: Run) =>
  currentRoom(run).floor * 20 + run.gold + run.hero.health + (run.screen === "victory" ? run.torches * TORCH_BONUS : 0);
