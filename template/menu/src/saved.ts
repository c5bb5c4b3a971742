import { prefs, saveSlots } from "gdview";

export interface Progress {
  gold: number;
  picks: number;
}

export const NEW_GAME: Progress = { gold: 0, picks: 1 };
export const SLOT = 1;

export const saves = saveSlots<Progress>();
export const largeText = prefs("largeText", false);
