import type { Species } from "./enemies.js";
import { canPlay } from "./fight.js";
import { leadsTo } from "./map.js";
import { currentRoom, type Run } from "./state.js";
import { STORIES, canAfford } from "./stories.js";

export type GameEvent =
  | { type: "newRun"; seed: number }
  | { type: "newFight"; seed: number; enemies: Species[] }
  | { type: "enter"; room: number }
  | { type: "play"; card: number; target?: number }
  | { type: "take" | "buy" | "sell"; card: number }
  | { type: "choose"; choice: number }
  | { type: "placeTorch" | "endTurn" | "advance" | "buyTorch" | "leave" | "showTitle" };

export const PRICES = { card: 40, torch: 25, sale: 10 };
const SMALLEST_DECK = 6;

/** The reducer drops what is not allowed, so a late or doubled click is harmless. Buttons ask too, to grey out. */
export function isAllowed(run: Run, event: GameEvent): boolean {
  const { screen, fight, gold } = run;
  const isOffered = (card: number) => run.offers.some(({ id }) => id === card);
  switch (event.type) {
    case "newRun":
    case "newFight":
    case "showTitle":
      return true;
    case "enter":
      return screen === "map" && run.rooms.some((room) => room.id === event.room && leadsTo(currentRoom(run), room));
    case "placeTorch":
      return screen === "map" && run.torches > 0 && !currentRoom(run).hasTorch;
    case "play":
      return screen === "fight" && canPlay(run, event.card, event.target);
    case "endTurn":
      return screen === "fight" && fight.phase === "hero";
    case "advance":
      return screen === "fight" && fight.phase !== "hero";
    case "take":
      return screen === "reward" && isOffered(event.card);
    case "buy":
      return screen === "shop" && isOffered(event.card) && gold >= PRICES.card;
    case "buyTorch":
      return screen === "shop" && gold >= PRICES.torch;
    case "sell":
      return screen === "shop" && run.deck.length > SMALLEST_DECK && run.deck.some(({ id }) => id === event.card);
    case "choose":
      return (
        screen === "story" && STORIES[run.story].choices.some((one, at) => at === event.choice && canAfford(run, one))
      );
    case "leave":
      return screen === "reward" || screen === "shop";
  }
}
