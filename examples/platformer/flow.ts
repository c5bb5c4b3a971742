import { TransitionState, saveSlots, state, type DialogSave, type StoreSnapshot, type Vector2Like } from "gdview";
import { conversation, neverMet } from "./conversation.js";
import { INK } from "./look.js";
import { level, progress } from "./progress.js";
import { levelAfter } from "./world.js";

export const screen = state<"title" | "playing" | "ending">("title");
export const paused = state(false);
export const curtain = TransitionState();

const SLOT = "journey";
const saves = saveSlots<{ progress: StoreSnapshot; conversation: DialogSave }>();

export const hasSave = () => saves.has(SLOT);
export const save = () => saves.save(SLOT, { progress: progress.snapshot(), conversation: conversation.save() });

function fadeTo(next: typeof screen.value, prepare?: () => void) {
  return curtain.fadeTransition({
    duration: 0.7,
    color: INK,
    onMidpoint() {
      prepare?.();
      paused.value = false;
      screen.value = next;
    },
  });
}

export const showTitle = () => fadeTo("title");

export const newGame = () =>
  fadeTo("playing", () => {
    progress.commit({ type: "newGame" });
    conversation.load(neverMet);
  });

export const continueGame = () =>
  fadeTo("playing", () => {
    const saved = saves.load(SLOT);
    if (!saved) return;
    progress.restore(saved.progress);
    conversation.load(saved.conversation);
  });

/** `center` is where the iris closes, as shares of the screen. */
export function finishLevel(center: Vector2Like) {
  const next = levelAfter(level.value);
  if (!next) return fadeTo("ending");
  return curtain.irisOutTransition({
    duration: 1.2,
    color: INK,
    center,
    onMidpoint() {
      level.value = next;
      save();
    },
  });
}
