// Which controls can take the focus, and which of them lies in a direction.
import { BaseButton, Control, type Node, type Rect2 } from "../../godot/index.js";
import { isShown } from "../watching.js";

/** Whether code may give it the focus. */
export function canHoldFocus(control: Control): boolean {
  if (!isShown(control) || control.isQueuedForDeletion()) return false;
  const mode = control.getFocusModeWithOverride();
  return mode === Control.FocusMode.all || mode === Control.FocusMode.click;
}

/** Whether the arrows stop at it. */
export function isStop(node: Node): node is Control {
  return node instanceof Control && canHoldFocus(node) && node.focusMode === Control.FocusMode.all;
}

/** The stops at and below `root`, in tree order. */
export function stopsIn(root: Node): Control[] {
  return [root, ...root.findChildren("*", "Control", true, false)].filter(isStop);
}

export const isEnabled = (control: Control): boolean => !(control instanceof BaseButton && control.disabled);

/** The first stop at or below `root` that does something when it is pressed. */
export function firstStopIn(root: Node): Control | undefined {
  const isUseful = (node: Node): node is Control => isStop(node) && isEnabled(node);
  return isUseful(root) ? root : root.findChildren("*", "Control", true, false).find(isUseful);
}

/** Where a rectangle lies as seen from another, when one looks towards a side. */
interface Bearing {
  readonly control: Control;
  /** From middle to middle, positive towards the side. */
  readonly ahead: number;
  /** Whether one has ended before the other begins. */
  readonly isApart: boolean;
  /** The gap across the line of sight. It is 0 for a control in the same row or column. */
  readonly aside: number;
  readonly offCentre: number;
}

/** `side` is the engine's: left, top, right, bottom. */
function bearings(from: Control, side: number, stops: readonly Control[]): Bearing[] {
  const [along, across] = side % 2 === 0 ? (["x", "y"] as const) : (["y", "x"] as const);
  const origin: Rect2 = from.getGlobalRect();
  return stops.map((control) => {
    const rect = control.getGlobalRect();
    const step = rect.getCenter().sub(origin.getCenter());
    const reach = rect.size.add(origin.size).div(2);
    return {
      control,
      ahead: step[along] * (side < 2 ? -1 : 1),
      isApart: Math.abs(step[along]) >= reach[along] - 1,
      aside: Math.max(0, Math.abs(step[across]) - reach[across] + 1),
      offCentre: Math.abs(step[across]),
    };
  });
}

/** The nearest of `stops` towards a side. */
export function nextToward(from: Control, side: number, stops: readonly Control[]): Control | undefined {
  return bearings(from, side, stops)
    .filter(({ ahead, isApart }) => ahead > 0 && isApart)
    .sort((a, b) => a.ahead + a.aside - (b.ahead + b.aside) || a.offCentre - b.offCentre)[0]?.control;
}

/** The stop at the other end of the row or column. */
export function farEnd(from: Control, side: number, stops: readonly Control[]): Control | undefined {
  return bearings(from, side, stops)
    .filter(({ ahead, isApart }) => ahead < 0 && isApart)
    .sort((a, b) => a.aside - b.aside || a.ahead - b.ahead || a.offCentre - b.offCentre)[0]?.control;
}
