import { createStore } from "gdview";
import { FIRST_LEVEL, type LevelName } from "./world.js";

export type Gift = "feather" | "heart";

interface Progress {
  level: LevelName;
  /** The iid of the lamp that was lit last in this level. */
  lamp: string | null;
  hearts: number;
  embers: number;
  /** The iids of the pickups that are gone. */
  taken: string[];
  gift: Gift | null;
}

type ProgressEvent =
  | { type: "newGame" | "hurt" | "revived" }
  | { type: "entered"; level: LevelName }
  | { type: "litLamp" | "tookEmber" | "tookHeart"; iid: string }
  | { type: "gifted"; gift: Gift };

const START: Progress = { level: FIRST_LEVEL, lamp: null, hearts: 3, embers: 0, taken: [], gift: null };

export const fullHearts = ({ gift }: Pick<Progress, "gift">) => START.hearts + (gift === "heart" ? 1 : 0);

function reduce(draft: Progress, event: ProgressEvent): void {
  switch (event.type) {
    case "newGame":
      Object.assign(draft, START);
      break;
    case "entered":
      draft.level = event.level;
      draft.lamp = null;
      break;
    case "litLamp":
      draft.lamp = event.iid;
      break;
    case "tookEmber":
      draft.taken.push(event.iid);
      draft.embers++;
      break;
    case "tookHeart":
      draft.taken.push(event.iid);
      draft.hearts = fullHearts(draft);
      break;
    case "hurt":
      draft.hearts = Math.max(draft.hearts - 1, 0);
      break;
    case "gifted":
      draft.gift = event.gift;
      draft.hearts = fullHearts(draft);
      break;
    case "revived":
      draft.hearts = fullHearts(draft);
  }
}

export const progress = createStore(START, reduce, { history: false });

/** The name of the level on show. Assign it to go to another. */
export const level = progress.binding(
  (now) => now.level,
  (name) => ({ type: "entered", level: name }),
);
