import { application } from "../../common/application.js";

/** The launcher reaches the mirror only through this, so that a game without menus is built without it. */
export const mirrorSlot = (): { start?: (canvas: HTMLCanvasElement) => void } => ({});

/** For the browser's launcher: lets screen readers use the controls on `canvas`, if the game has any. */
export function mirrorControls(canvas: HTMLCanvasElement): void {
  application.part(mirrorSlot).start?.(canvas);
}
