import { Node2D$, Vector2, component, computed, state } from "gdview";
import { CREAM, INK, RED } from "../look.js";
import { needsTarget, type Card } from "../rules/cards.js";
import { isStanding } from "../rules/state.js";
import { store } from "../store.js";
import { enemyPlace, handSlot } from "./places.js";

/** What the player is doing in a fight. The rules hear only of the card that is finally played. */
export function createAim() {
  const picked = state<Card | undefined>(undefined);
  const pointedAt = state<number | undefined>(undefined);
  const usesKeys = state(false);
  const foes = store.state((run) => run.fight.enemies.filter(isStanding));
  const held = computed(() => store.value.fight.hand.find(({ id }) => id === picked.value?.id));
  /** A lone enemy needs no pointing at. */
  const target = computed(() => foes.value.find(({ id }) => id === pointedAt.value || foes.value.length === 1));
  const isAiming = computed(() => held.value !== undefined && needsTarget(held.value) && foes.value.length > 1);

  const drop = () => (picked.value = undefined);
  store.subscribe(drop);

  /** A card that still lacks its target stays in the air. */
  function release() {
    if (held.value) store.commit({ type: "play", card: held.value.id, target: target.value?.id });
  }

  function pick(card: Card | undefined, byKeys: boolean) {
    picked.value = card;
    if (byKeys || usesKeys.value) pointedAt.value = byKeys ? foes.value[0]?.id : undefined;
    usesKeys.value = byKeys;
  }

  function pointAtNext(step: number) {
    const at = foes.value.findIndex(({ id }) => id === pointedAt.value);
    pointedAt.value = foes.value.at((at + step) % foes.value.length)?.id;
  }

  return { pointedAt, usesKeys, held, target, isAiming, pick, pointAtNext, drop, release };
}

export type Aim = ReturnType<typeof createAim>;

export const Arrow = component(({ aim }: { aim: Aim }) => {
  const mouse = state(Vector2.zero);
  const tip = computed(() => {
    const { enemies } = store.value.fight;
    const at = enemies.findIndex(({ id }) => id === aim.target.value?.id);
    return aim.usesKeys.value && at >= 0 ? enemyPlace(at, enemies.length).sub([0, 50]) : mouse.value;
  });

  return Node2D$("Arrow")
    .zIndex(5)
    .visible(aim.isAiming)
    .onProcess((node) => aim.isAiming.value && (mouse.value = node.getLocalMousePosition()))
    .onDraw((node) => {
      const { hand } = store.value.fight;
      const index = hand.findIndex(({ id }) => id === aim.held.value?.id);
      const from = Vector2(handSlot(index, hand.length).position.x, 420);
      const bend = Vector2(from.x, Math.min(from.y, tip.value.y) - 60);
      for (let dot = 1; dot <= 14; dot++) {
        const at = from.bezierInterpolate(bend, bend, tip.value, dot / 14);
        const radius = dot === 14 ? 11 : 3 + dot / 4;
        node.drawCircle(at, radius + 2, INK, true, -1, true);
        node.drawCircle(at, radius, aim.target.value ? RED : CREAM, true, -1, true);
      }
    });
});
