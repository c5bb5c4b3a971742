import { CARDS, type CardName } from "./rules/cards.js";
import { damageOf, type Effect, type Target } from "./rules/effects.js";
import type { Fighter } from "./rules/state.js";
import { STATUSES, STATUS_NAMES, type Status } from "./rules/statuses.js";
import type { Choice } from "./rules/stories.js";

const WHOM: Record<Target, string> = { self: "", chosenFoe: "", randomFoe: " at random", allFoes: " to all" };

export interface Forecast extends Effect {
  times: number;
}

/** Effects as they would turn out now, with repeats folded into one. */
export function forecast(effects: Effect[], actor: Fighter, victim?: Fighter): Forecast[] {
  const folded: Forecast[] = [];
  for (const effect of effects) {
    const amount = effect.kind === "damage" ? damageOf(effect.amount, actor, victim) : effect.amount;
    const last = folded.at(-1);
    if (last?.kind === effect.kind && last.amount === amount && last.target === effect.target) last.times++;
    else folded.push({ ...effect, amount, times: 1 });
  }
  return folded;
}

export const figureOf = ({ amount, times }: Forecast) => (times > 1 ? `${amount}×${times}` : `${amount}`);

export function describeEffect(effect: Forecast): string {
  const { kind, target } = effect;
  const figure = figureOf(effect);
  if (kind === "damage") return `Deal ${figure}${WHOM[target]}`;
  if (kind === "block") return `Block ${figure}`;
  if (kind === "heal") return `Heal ${figure}`;
  if (kind === "draw") return `Draw ${figure}`;
  if (kind === "energy") return `+${figure} energy`;
  return `${target === "self" ? "+" : ""}${figure} ${STATUSES[kind].name}${WHOM[target]}`;
}

export function describeCard(name: CardName, actor: Fighter, victim?: Fighter): string {
  const { effects, burns } = CARDS[name];
  return [...forecast(effects, actor, victim).map(describeEffect), ...(burns ? ["Once a fight"] : [])].join("\n");
}

export function describeStatus(status: Status, amount: number): string {
  const { name, explain, fades } = STATUSES[status];
  return `${name} ${amount}: ${explain(amount)}${fades ? " Drops by 1 each turn." : ""}`;
}

/** A line for each status that the effects give. */
export const glossary = (effects: Effect[]) =>
  effects.flatMap(({ kind, amount }) =>
    STATUS_NAMES.filter((name) => name === kind).map((name) => describeStatus(name, amount)),
  );

export function describeChoice({ label, health, maxHealth, gold, torches, card }: Choice): string {
  const signed = (amount: number | undefined, unit: string) =>
    amount && `${amount > 0 ? "+" : "−"}${Math.abs(amount)} ${unit}`;
  const changes = [
    signed(health, "health"),
    signed(maxHealth, "max health"),
    signed(gold, "gold"),
    signed(torches, torches && torches > 1 ? "torches" : "torch"),
    card && `gain ${CARDS[card].title}`,
  ].filter(Boolean);
  return changes.length > 0 ? `${label}  (${changes.join(", ")})` : label;
}
