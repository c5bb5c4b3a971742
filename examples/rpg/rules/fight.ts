import { computed, state, t } from "gdview";
import { attack, carried, defence, store } from "./progress.js";

export const FOES = [
  { name: () => t("Moss Slime"), figure: "slime", health: 8, attack: 2, gold: 15 },
  { name: () => t("Dusk Bat"), figure: "bat", health: 16, attack: 4, gold: 25 },
  { name: () => t("Moth King"), figure: "moth", health: 36, attack: 7, gold: 0 },
] as const;

export type Foe = (typeof FOES)[number];
export type Move = "strike" | "guard" | "drink";

export const FULL_HEALTH = 20;
const POTION_HEALS = 12;

/** A fight in turns. Every third blow of the foe is a heavy one, and a guard stops any. */
export function createFight(foe: Foe) {
  const health = state(FULL_HEALTH);
  const foeHealth = state<number>(foe.health);
  const turn = state(1);
  const isRearing = computed(() => turn.value % 3 === 0);
  const potions = computed(() => carried.value.filter(({ kind }) => kind === "potion"));

  function play(move: Move) {
    if (move === "strike") foeHealth.value = Math.max(0, foeHealth.value - attack.value);
    if (move === "drink") {
      store.commit({ type: "lose", thing: potions.value[0] });
      health.value = Math.min(FULL_HEALTH, health.value + POTION_HEALS);
    }
    if (foeHealth.value === 0) return;
    const blow = Math.max(1, foe.attack - defence.value) * (isRearing.value ? 3 : 1);
    if (move !== "guard") health.value = Math.max(0, health.value - blow);
    turn.value++;
  }

  return { health, foeHealth, isRearing, potions, play };
}
