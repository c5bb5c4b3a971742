import { Vector2 } from "gdview";
import { SCREEN } from "../look.js";

export const HERO_PLACE = Vector2(270, 366);
export const DRAW_PILE = Vector2(60, 600);
export const DISCARD_PILE = Vector2(1092, 600);

export const enemyPlace = (index: number, count: number) => Vector2(820 + (index - (count - 1) / 2) * 180, 366);

/** Where the middle of a card lies in the fan. A larger hand is held closer. */
export function handSlot(index: number, count: number) {
  const fromMiddle = index - (count - 1) / 2;
  const x = fromMiddle * Math.min(126, 640 / count);
  return { position: Vector2(SCREEN.x / 2 + x, 536 + x ** 2 / 3600), degrees: x / 36 };
}
