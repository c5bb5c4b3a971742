import { createContext, createEventBus, createStore, inject } from "gdview";
import { isAllowed, type GameEvent } from "./rules/events.js";
import { reduce } from "./rules/reducer.js";
import { newRun } from "./rules/run.js";
import type { Cue } from "./rules/state.js";

export const store = createStore(newRun(1, "title"), reduce, { history: false, transient: ["cues"] });

export const allows = (event: GameEvent) => isAllowed(store.value, event);

/** The reducer only lists what happened. Sounds and animations hear of it here. */
export const cues = createEventBus<Cue>();
store.subscribe((run) => run.cues.forEach((cue) => cues.publish(cue)));

/** The only chance outside the store. Provide another, and every run is the same. */
export const Seeds = createContext("Seeds", { next: () => Math.floor(Math.random() * 2 ** 32) });

export const startRun = () => store.commit({ type: "newRun", seed: inject(Seeds).next() });
