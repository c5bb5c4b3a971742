import type { Effect } from "./effects.js";
import { SPECIES } from "./enemies.js";
import type { Enemy, Fighter, Run } from "./state.js";

/** What it will do next. */
export function intentOf({ species, move }: Enemy): Effect[] {
  const { moves } = SPECIES[species];
  return moves[move % moves.length];
}

const livesToAct = ({ health, maxHealth, statuses: { regrowth = 0, poison = 0 } }: Enemy) =>
  health > 0 && Math.min(health + regrowth, maxHealth) > poison;

/** By an enemy's turn, Exposed may have worn off, or another enemy may have caused it. An intent must allow for both. */
export function heroAsFoundBy({ hero, fight }: Run, enemy: Enemy): Fighter {
  const isHerosTurn = fight.phase === "hero";
  const sooner = fight.enemies.filter(({ id }) => id < enemy.id && (isHerosTurn || fight.waiting.includes(id)));
  const willExpose = sooner
    .filter(livesToAct)
    .flatMap(intentOf)
    .some(({ kind }) => kind === "exposed");
  const left = Math.max(0, (hero.statuses.exposed ?? 0) - (isHerosTurn ? 1 : 0));
  return { ...hero, statuses: { exposed: willExpose ? 1 : left } };
}
