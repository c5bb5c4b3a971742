import { chance, pick, shuffled, type Dice } from "./random.js";
import { currentRoom, type Run } from "./state.js";

export type RoomKind = "gate" | "fight" | "mystery" | "shop" | "rest" | "boss";
export type Light = "dim" | "lit" | "bright";

export interface Room {
  /** Also its place in the list of rooms. */
  id: number;
  floor: number;
  /** 0 is the middle. */
  column: number;
  kind: RoomKind;
  hasTorch: boolean;
  /** Shows even in the dark. In bright light, a unique event follows the room's own. */
  twinkles: boolean;
}

const TORCH_REACH = 3;

/** From the ground up. Each floor is shuffled, so every tower has the same mix of rooms. */
const FLOORS: RoomKind[][] = [
  ["gate"],
  ["fight", "fight", "fight"],
  ["fight", "fight", "mystery", "mystery", "fight"],
  ["fight", "fight", "mystery", "shop", "fight"],
  ["fight", "rest", "mystery", "rest", "fight"],
  ["fight", "fight", "fight", "mystery", "shop"],
  ["fight", "fight", "mystery", "fight", "rest"],
  ["fight", "shop", "mystery", "fight", "fight"],
  ["rest", "shop", "rest"],
  ["boss"],
];

export const TOP_FLOOR = FLOORS.length - 1;

export function buildTower(dice: Dice): Room[] {
  const places = FLOORS.flatMap((kinds, floor) =>
    shuffled(dice, kinds).map((kind, at) => ({ kind, floor, column: at - (kinds.length - 1) / 2 })),
  );
  const halfway = places.filter(({ floor }) => floor === 5 || floor === 6);
  const secret = pick(dice, halfway);
  return places.map((place, id) => ({ ...place, id, hasTorch: place.kind === "gate", twinkles: place === secret }));
}

/** Whether at most so many steps lead there. A step goes up one floor, and at most one room sideways. */
function isWithin(steps: number, from: Room, to: Room): boolean {
  const rise = to.floor - from.floor;
  return rise <= steps && Math.abs(to.column - from.column) <= rise;
}

export const leadsTo = (from: Room, to: Room) => from.id !== to.id && isWithin(1, from, to);
export const shinesOn = (from: Room, to: Room) => isWithin(TORCH_REACH, from, to);

export function lightIn({ rooms }: Run, room: Room): Light {
  const torches = rooms.filter((other) => other.hasTorch && shinesOn(other, room)).length;
  return torches === 0 ? "dim" : torches === 1 ? "lit" : "bright";
}

export const isKnown = (run: Run, room: Room) =>
  room.kind === "boss" || lightIn(run, room) !== "dim" || run.path.includes(room.id) || leadsTo(currentRoom(run), room);

/** Bright light may drive the monsters out of a room, and leave something else to be found there. */
export function placeTorch(run: Run): void {
  const here = currentRoom(run);
  here.hasTorch = true;
  run.torches--;
  run.cues.push({ type: "torch" });
  for (const room of run.rooms.filter((other) => other.floor > here.floor && shinesOn(here, other))) {
    if (room.kind === "fight" && lightIn(run, room) === "bright" && chance(run, 25)) room.kind = "mystery";
  }
}
