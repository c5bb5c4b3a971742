// Who gets the focus after the interface has changed.
import type { Control, Node } from "../../godot/index.js";
import { holds, isShown } from "../watching.js";
import { canHoldFocus, firstStopIn } from "./search.js";
import { neighbourOn } from "./trail.js";
import { allZones, type Visit, type Zone } from "./zone.js";

/** Why a control asks for the focus, strongest first. */
export type Reason =
  /** Its `focused` signal was set. */
  | "state"
  | "autofocus"
  /** It is a screen or a sheet that has come to the top. */
  | "opened"
  /** It is a `focusScope` that has appeared. That takes the focus from no one. */
  | "offered";

export interface Claim {
  readonly control: Control;
  readonly reason: Reason;
}

/** The visited control if it is still there, else its nearest neighbour, inside `bounds` if those are given. */
function returnTo({ control, trail }: Visit, bounds: Node | undefined): Control | undefined {
  const isAllowed = (node: Node): boolean => !bounds || holds(bounds, node);
  return canHoldFocus(control) && isAllowed(control) ? control : neighbourOn(trail, isAllowed);
}

const recall = (zone: Zone | undefined): Control | undefined => zone?.last && returnTo(zone.last, zone.root);

/** Where the focus starts in a control: where it last was, or else at the first stop. */
export function entryOf(control: Control): Control | undefined {
  return recall(allZones().get(control)) ?? firstStopIn(control) ?? (canHoldFocus(control) ? control : undefined);
}

/** The winner of the claims of one change. `isFree` tells that nothing has the focus. */
export function winnerOf(claims: readonly Claim[], isFree: boolean): Control | undefined {
  const of = (reason: Reason): Control[] => claims.filter((claim) => claim.reason === reason).map((c) => c.control);
  const first = (controls: Control[], pick: (control: Control) => Control | undefined): Control | undefined =>
    controls.reduce<Control | undefined>((found, control) => found ?? pick(control), undefined);
  // Of two within each other, the inner one knows better.
  const automatic = of("autofocus").filter((one, _, all) => !all.some((other) => one.isAncestorOf(other)));
  // A zone that comes back remembers, although the `autofocus` inside it asks again.
  const returning = [...of("opened"), ...of("offered").filter((root) => automatic.some((one) => holds(root, one)))];
  return (
    of("state").filter(canHoldFocus).pop() ??
    first(returning, (root) => [allZones().get(root)?.last?.control].find((last) => last && canHoldFocus(last))) ??
    first(returning, (root) => recall(allZones().get(root))) ??
    first([...automatic, ...of("opened"), ...(isFree ? of("offered") : [])], entryOf)
  );
}

/** Who takes over from a control that can no longer hold the focus. */
export function heirOf(lost: Visit, bounds: Node | undefined): Control | undefined {
  const seen = new Set<Zone>();
  for (let visit = lost; ;) {
    const gone = visit.zones.filter((zone) => !isShown(zone.root) && !seen.has(zone));
    const zone = gone.filter(({ lender, isModal }) => lender || isModal).pop();
    if (!zone) return returnTo(visit, bounds);
    // A sheet that opened while nothing had the focus leaves it so. The arrows may be walking a hero.
    if (!zone.lender) return undefined;
    seen.add(zone);
    visit = zone.lender;
  }
}
