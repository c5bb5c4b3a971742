import { createStore, saveSlots } from "gdview";
import { HEIRLOOMS, kindOf, priceOf, type Slot, type Thing, type Ware } from "./things.js";

/** All that a save holds. */
export interface Progress {
  name: string;
  gold: number;
  hasQuest: boolean;
  wins: number;
  bought: Thing[];
  /** The ids of what has been drunk or thrown away. */
  gone: number[];
  worn: Partial<Record<Slot, Thing>>;
}

type Event =
  | { type: "begin"; name: string }
  | { type: "load"; progress: Progress }
  | { type: "takeQuest" }
  | { type: "buy"; wares: readonly Ware[] }
  | { type: "wear" | "lose"; thing: Thing }
  | { type: "takeOff"; slot: Slot }
  | { type: "win"; gold: number };

export const ADVANCE = 25;

const start = (name: string): Progress => ({ name, gold: 0, hasQuest: false, wins: 0, bought: [], gone: [], worn: {} });

function reduce(draft: Progress, event: Event) {
  switch (event.type) {
    case "begin":
    case "load":
      Object.assign(draft, event.type === "load" ? event.progress : start(event.name));
      break;
    case "takeQuest":
      draft.hasQuest = true;
      draft.gold += ADVANCE;
      break;
    case "buy":
      draft.gold -= priceOf(event.wares);
      draft.bought.unshift(...event.wares.map(({ id, kind }) => ({ id, kind })));
      break;
    case "wear": {
      const { slot } = kindOf(event.thing);
      if (slot) draft.worn[slot] = event.thing;
      break;
    }
    case "takeOff":
      delete draft.worn[event.slot];
      break;
    case "lose":
      draft.gone.push(event.thing.id);
      break;
    case "win":
      draft.wins++;
      draft.gold += event.gold;
  }
}

export const store = createStore(start(""), reduce, { history: false });
export const saves = saveSlots<Progress>();

const powerOf = (thing: Thing | undefined) => (thing && kindOf(thing).power) ?? 0;

export const heroName = store.state(({ name }) => name);
export const gold = store.state(({ gold }) => gold);
export const hasQuest = store.state(({ hasQuest }) => hasQuest);
export const wins = store.state(({ wins }) => wins);
export const attack = store.state(({ worn }) => 2 + powerOf(worn.weapon));
export const defence = store.state(({ worn }) => powerOf(worn.shield) + powerOf(worn.hat));

/** What is carried and not worn, the newest first. */
export const carried = store.state(({ bought, gone, worn }) => {
  const missing = new Set([...gone, ...Object.values(worn).map(({ id }) => id)]);
  return [...bought, ...HEIRLOOMS].filter(({ id }) => !missing.has(id));
});
