import { pick } from "./random.js";
import { isStanding, type Fighter, type Run } from "./state.js";
import { STATUSES, STATUS_NAMES, type Status } from "./statuses.js";

/** As seen by whoever acts: an enemy's only foe is the hero. */
export type Target = "self" | "chosenFoe" | "randomFoe" | "allFoes";

/** A card and an enemy's move are both lists of these. */
export interface Effect {
  kind: "damage" | "block" | "heal" | "draw" | "energy" | Status;
  amount: number;
  target: Target;
}

export const deal = (amount: number, target: Target = "chosenFoe"): Effect => ({ kind: "damage", amount, target });
export const gain = (amount: number, kind: Effect["kind"]): Effect => ({ kind, amount, target: "self" });
export const inflict = (amount: number, kind: Status, target: Target = "chosenFoe"): Effect => ({
  kind,
  amount,
  target,
});

export function damageOf(amount: number, attacker: Fighter, victim?: Fighter): number {
  const { strength = 0, weak } = attacker.statuses;
  return Math.floor((amount + strength) * (weak ? 0.75 : 1) * (victim?.statuses.exposed ? 1.5 : 1));
}

export function targetsOf(run: Run, { target }: Effect, actor: Fighter, chosen?: number): Fighter[] {
  if (target === "self") return [actor];
  const foes = (actor.id === run.hero.id ? run.fight.enemies : [run.hero]).filter(isStanding);
  if (target === "chosenFoe") return foes.filter((foe) => foe.id === chosen);
  return target === "randomFoe" && foes.length > 0 ? [pick(run, foes)] : foes;
}

function wound(run: Run, victim: Fighter, amount: number, type: "damage" | "poisoned"): void {
  victim.health = Math.max(0, victim.health - amount);
  run.cues.push({ type, who: victim.id, amount });
  if (!isStanding(victim)) run.cues.push({ type: "death", who: victim.id, amount });
}

export function strike(run: Run, victim: Fighter, damage: number): void {
  const parried = Math.min(victim.block, damage);
  victim.block -= parried;
  if (parried < damage) wound(run, victim, damage - parried, "damage");
  else run.cues.push({ type: "parry", who: victim.id, amount: parried });
}

export function heal(run: Run, fighter: Fighter, most: number): void {
  const amount = Math.min(most, fighter.maxHealth - fighter.health);
  fighter.health += amount;
  if (amount > 0) run.cues.push({ type: "heal", who: fighter.id, amount });
}

export function beginTurn(run: Run, fighter: Fighter): void {
  const { regrowth, poison } = fighter.statuses;
  fighter.block = 0;
  if (regrowth) heal(run, fighter, regrowth);
  if (poison) wound(run, fighter, poison, "poisoned");
}

export function fadeStatuses({ statuses }: Fighter): void {
  for (const status of STATUS_NAMES.filter((name) => STATUSES[name].fades)) {
    const left = (statuses[status] ?? 0) - 1;
    if (left > 0) statuses[status] = left;
    else delete statuses[status];
  }
}
