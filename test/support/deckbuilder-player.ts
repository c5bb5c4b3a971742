import { CARDS } from "../../examples/deckbuilder/rules/cards.js";
import { isAllowed } from "../../examples/deckbuilder/rules/events.js";
import { intentOf } from "../../examples/deckbuilder/rules/intent.js";
import { isKnown, lightIn, shinesOn } from "../../examples/deckbuilder/rules/map.js";
import { isStanding } from "../../examples/deckbuilder/rules/state.js";

/** Every event that a player could cause now, in the order in which a sensible one would like them. */
export function sensibleMoves(run) {
  const { fight, hero, rooms, offers } = run;
  const foes = fight.enemies.filter(isStanding).sort((a, b) => a.health - b.health);
  const threat = foes.flatMap(intentOf).reduce((sum, { kind, amount }) => sum + (kind === "damage" ? amount : 0), 0);
  const worthOf = ({ kind, amount, target }) =>
    kind === "block"
      ? 1.3 * Math.max(0, Math.min(amount, threat - hero.block))
      : amount * (kind === "damage" ? 1 : 3) * (target === "allFoes" ? foes.length : 1);
  const worth = ({ name }) => CARDS[name].effects.reduce((sum, one) => sum + worthOf(one), 0) / CARDS[name].cost;
  const appeal = (room) =>
    room.twinkles ? 9 : isKnown(run, room) ? ["mystery", "shop", "rest"].indexOf(room.kind) : 0;
  const next = rooms
    .filter(({ id }) => isAllowed(run, { type: "enter", room: id }))
    .sort((a, b) => appeal(b) - appeal(a));
  const wantsLight = (room) =>
    lightIn(run, room) === "dim" ||
    rooms.some((other) => other.twinkles && shinesOn(room, other) && other.floor - room.floor < 2);

  return [
    ...(next.some(wantsLight) ? [{ type: "placeTorch" }] : []),
    ...next.map(({ id }) => ({ type: "enter", room: id })),
    ...fight.hand
      .toSorted((a, b) => worth(b) - worth(a))
      .map(({ id }) => ({ type: "play", card: id, target: foes[0]?.id })),
    ...["take", "buy"].flatMap((type) => offers.map(({ id }) => ({ type, card: id }))),
    ...[0, 1, 2].map((choice) => ({ type: "choose", choice })),
    ...["buyTorch", "endTurn", "advance", "leave"].map((type) => ({ type })),
  ].filter((event) => isAllowed(run, event));
}
