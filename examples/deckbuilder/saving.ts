import { saveSlots, type StoreSnapshot } from "gdview";
import { store } from "./store.js";

const SLOT = "climb";
const saves = saveSlots<StoreSnapshot>();

export const hasSavedRun = () => saves.has(SLOT);

export function continueRun() {
  const saved = saves.load(SLOT);
  if (saved) store.restore(saved);
}

/** Saves after every move, and forgets a run that has ended. The dice are part of the state, so a reload changes no luck. */
export function saveEveryMove() {
  store.subscribe(({ screen }) => {
    if (screen === "victory" || screen === "defeat") saves.remove(SLOT);
    else if (screen !== "title") saves.save(SLOT, store.snapshot());
  });
}
