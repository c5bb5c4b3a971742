import { PRICES, isAllowed, type GameEvent } from "./events.js";
import { beginFight, endTurn, nextTurn, playCard } from "./fight.js";
import { placeTorch } from "./map.js";
import { enterRoom, finishFight, leaveRoom } from "./rooms.js";
import { newRun } from "./run.js";
import type { Run } from "./state.js";
import { STORIES, takeChoice } from "./stories.js";

function takeOffer(run: Run, card: number): void {
  run.deck.push(...run.offers.filter(({ id }) => id === card));
  run.offers = run.offers.filter(({ id }) => id !== card);
}

function pay(run: Run, gold: number): void {
  run.gold -= gold;
  run.cues.push({ type: "coins" });
}

export function reduce(run: Run, event: GameEvent): void {
  if (!isAllowed(run, event)) return;
  run.cues = [];
  switch (event.type) {
    case "showTitle":
      run.screen = "title";
      return;
    case "newRun":
      Object.assign(run, newRun(event.seed, "map"));
      run.cues.push({ type: "torch" });
      return;
    case "newFight":
      Object.assign(run, newRun(event.seed, "fight"));
      return beginFight(run, event.enemies, "lit");
    case "enter":
      return enterRoom(run, event.room);
    case "placeTorch":
      return placeTorch(run);
    case "play":
      return playCard(run, event.card, event.target);
    case "endTurn":
      return endTurn(run);
    case "advance":
      return run.fight.phase === "enemies" ? nextTurn(run) : finishFight(run);
    case "take":
      takeOffer(run, event.card);
      run.cues.push({ type: "boon" });
      return leaveRoom(run);
    case "buy":
      takeOffer(run, event.card);
      return pay(run, PRICES.card);
    case "buyTorch":
      run.torches++;
      return pay(run, PRICES.torch);
    case "sell":
      run.deck = run.deck.filter(({ id }) => id !== event.card);
      return pay(run, -PRICES.sale);
    case "choose":
      takeChoice(run, STORIES[run.story].choices[event.choice]);
      return leaveRoom(run);
    case "leave":
      return leaveRoom(run);
  }
}
