import { CARDS, needsTarget } from "./cards.js";
import { beginTurn, damageOf, fadeStatuses, heal, strike, targetsOf, type Effect } from "./effects.js";
import { SPECIES, type Species } from "./enemies.js";
import { intentOf } from "./intent.js";
import type { Light } from "./map.js";
import { roll, shuffled } from "./random.js";
import { isStanding, type Enemy, type Fight, type Fighter, type Run } from "./state.js";

export const ENERGY = 3;
const HAND = 5;
const FULL_HAND = 8;

const MOOD: Record<Light, Fighter["statuses"]> = { dim: { strength: 2 }, lit: {}, bright: { weak: 2, exposed: 1 } };

export const noFight = (): Fight => ({
  phase: "hero",
  enemies: [],
  waiting: [],
  energy: ENERGY,
  drawPile: [],
  hand: [],
  discards: [],
});

function drawCards(run: Run, count: number): void {
  const { fight } = run;
  for (let left = Math.min(count, FULL_HAND - fight.hand.length); left > 0; left--) {
    if (fight.drawPile.length === 0) fight.drawPile = shuffled(run, fight.discards.splice(0));
    fight.hand.push(...fight.drawPile.splice(-1));
  }
}

export function beginFight(run: Run, pack: Species[], light: Light): void {
  const enemies = pack.map((species): Enemy => {
    const { health, moves } = SPECIES[species];
    const move = roll(run, moves.length - 1);
    return { id: ++run.lastId, species, move, health, maxHealth: health, block: 0, statuses: { ...MOOD[light] } };
  });
  run.screen = "fight";
  run.fight = { ...noFight(), enemies, drawPile: shuffled(run, run.deck) };
  drawCards(run, HAND);
}

function apply(run: Run, { kind, amount }: Effect, actor: Fighter, target: Fighter): void {
  if (kind === "damage") return strike(run, target, damageOf(amount, actor, target));
  if (kind === "heal") return heal(run, target, amount);
  if (kind === "block") target.block += amount;
  else if (kind === "draw") drawCards(run, amount);
  else if (kind === "energy") run.fight.energy += amount;
  else target.statuses[kind] = (target.statuses[kind] ?? 0) + amount;
  run.cues.push({ type: kind, who: target.id, amount });
}

function act(run: Run, actor: Fighter, effects: Effect[], chosen?: number): void {
  if (effects.some(({ target }) => target !== "self")) run.cues.push({ type: "attack", who: actor.id, amount: 0 });
  for (const effect of effects) {
    for (const target of targetsOf(run, effect, actor, chosen)) apply(run, effect, actor, target);
  }
}

function judge({ fight, hero }: Run): void {
  if (!isStanding(hero)) fight.phase = "lost";
  else if (!fight.enemies.some(isStanding)) fight.phase = "won";
}

export function canPlay({ fight }: Run, cardId: number, target?: number): boolean {
  const card = fight.hand.find(({ id }) => id === cardId);
  if (!card || fight.phase !== "hero" || CARDS[card.name].cost > fight.energy) return false;
  return !needsTarget(card) || fight.enemies.some((enemy) => enemy.id === target && isStanding(enemy));
}

export function playCard(run: Run, cardId: number, target?: number): void {
  const { hand, discards } = run.fight;
  const at = hand.findIndex(({ id }) => id === cardId);
  const [card] = hand.splice(at, 1);
  const { cost, effects, burns } = CARDS[card.name];
  run.fight.energy -= cost;
  run.cues.push({ type: "card" });
  act(run, run.hero, effects, target);
  if (!burns) discards.push(card);
  judge(run);
}

export function endTurn(run: Run): void {
  const { fight } = run;
  fadeStatuses(run.hero);
  fight.discards.push(...fight.hand.splice(0));
  fight.waiting = fight.enemies.filter(isStanding).map(({ id }) => id);
  fight.phase = "enemies";
  run.cues.push({ type: "card" });
}

/** One enemy acts at a time, so that the player can follow. After the last, the hero's turn begins. */
export function nextTurn(run: Run): void {
  const { fight, hero } = run;
  const next = fight.waiting.shift();
  const enemy = fight.enemies.find(({ id }) => id === next);
  beginTurn(run, enemy ?? hero);
  if (enemy && isStanding(enemy)) {
    act(run, enemy, intentOf(enemy), hero.id);
    fadeStatuses(enemy);
    enemy.move++;
  } else if (!enemy && isStanding(hero)) {
    fight.phase = "hero";
    fight.energy = ENERGY;
    drawCards(run, HAND);
    run.cues.push({ type: "card" });
  }
  judge(run);
}
