// Traps and wraps. The engine still makes each move, after the control has had its own turn at the key, so sliders and
// text fields keep their arrows. We only name the neighbour, for the length of one event.
import { isAlive, type Control, type InputEvent } from "../../godot/index.js";
import { holds } from "../watching.js";
import { farEnd, firstStopIn, isStop, nextToward, stopsIn } from "./search.js";
import { zonesAround, type Zone } from "./zone.js";

/** The first four are in the order of the engine's `Side`. */
const MOVES = [
  ["ui_left", "focusNeighborLeft"],
  ["ui_up", "focusNeighborTop"],
  ["ui_right", "focusNeighborRight"],
  ["ui_down", "focusNeighborBottom"],
  ["ui_focus_prev", "focusPrevious"],
  ["ui_focus_next", "focusNext"],
] as const;
const [PREVIOUS, NEXT] = [4, 5];

/** The move that an event asks for, and its action. */
export function moveOf(event: InputEvent): { move: number; action: string } | undefined {
  const move = MOVES.findIndex(([action]) => event.isActionPressed(action, true));
  return move < 0 ? undefined : { move, action: MOVES[move][0] };
}

function enginesChoice(from: Control, move: number): Control | null {
  if (move === PREVIOUS) return from.findPrevValidFocus();
  return move === NEXT ? from.findNextValidFocus() : from.findValidFocusNeighbor(move);
}

function within(zone: Zone, from: Control, move: number): Control | undefined {
  if (from === zone.root && !isStop(from)) return firstStopIn(from);
  const stops = stopsIn(zone.root);
  if (move < PREVIOUS) return nextToward(from, move, stops) ?? (zone.wraps() ? farEnd(from, move, stops) : undefined);
  const at = stops.indexOf(from) + (move === NEXT ? 1 : -1);
  return zone.traps() ? stops.at(at % stops.length) : stops[at];
}

/** To the engine, a control in the row above is to the right as soon as it is one pixel wider. */
function corrected(from: Control, move: number, choice: Control | null, bounds: Zone | undefined): Control | null {
  if (!choice || !bounds || move >= PREVIOUS || nextToward(from, move, [choice])) return choice;
  const overlaps = choice.getGlobalRect().intersects(from.getGlobalRect());
  return overlaps ? choice : (nextToward(from, move, stopsIn(bounds.root)) ?? null);
}

function destination(from: Control, move: number, engines: Control | null): Control | null {
  const around = zonesAround(from);
  const choice = corrected(from, move, engines, around.at(-1));
  let target = choice;
  for (const zone of around) {
    if (choice && holds(zone.root, choice)) break;
    const inside = zone.traps() || zone.wraps() ? within(zone, from, move) : undefined;
    if (!inside && !zone.traps()) continue;
    target = inside ?? from;
    break;
  }
  const entered = target ? zonesAround(target).filter((zone) => !around.includes(zone)) : [];
  const remembered = entered.map((zone) => zone.last?.control).filter((last) => last && isStop(last));
  return remembered.pop() ?? target;
}

/** Sends the coming move where the zones want it. Returns the function that takes that back. */
export function steer(from: Control, move: number): (() => void) | undefined {
  const property = MOVES[move][1];
  if (from[property] !== "") return undefined;
  const choice = enginesChoice(from, move);
  const target = destination(from, move, choice);
  if (!target || target === choice) return undefined;
  const path = (from[property] = from.getPathTo(target));
  return () => {
    if (isAlive(from) && from[property] === path) from[property] = "";
  };
}
