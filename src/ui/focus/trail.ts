// Where a control stood when it lost the focus, so that its neighbours can be found after it has gone.
import { CanvasItem, isAlive, type Control, type Node } from "../../godot/index.js";
import { upFrom } from "../watching.js";
import { firstStopIn, isEnabled, isStop } from "./search.js";

interface Level {
  readonly parent: Node;
  readonly index: number;
  /** The nearest earlier sibling that was on show. What stands behind it later has taken the lost node's place. */
  readonly before: Node | undefined;
}

/** From the control's parent outwards. */
export type Trail = readonly Level[];

export function trailOf(control: Control): Trail {
  const nodes = [...upFrom(control)];
  return nodes.slice(1).map((parent, at) => {
    const index = nodes[at].getIndex(true);
    let before: Node | undefined;
    for (let earlier = index - 1; earlier >= 0 && !before; earlier--) {
      const sibling = parent.getChild(earlier, true);
      if (sibling && !(sibling instanceof CanvasItem && !sibling.visible)) before = sibling;
    }
    return { parent, index, before };
  });
}

/** The control that has the same place in `row` as the lost one had in its own, such as its "Delete" button. */
function counterpartIn(row: Node, inner: Trail): Control | undefined {
  let node: Node | null = row;
  for (const { index } of [...inner].reverse())
    node = node && index < node.getChildCount(true) ? node.getChild(index, true) : null;
  return node && isStop(node) && isEnabled(node) ? node : undefined;
}

/** The stop that has taken the place, else the one before it, else the same for the nodes further out. */
export function neighbourOn(trail: Trail, isAllowed: (node: Node) => boolean): Control | undefined {
  for (const [depth, { parent, index, before }] of trail.entries()) {
    if (!isAlive(parent) || !parent.isInsideTree() || !isAllowed(parent)) continue;
    const siblings = parent.getChildren(true);
    const start = !before ? 0 : siblings.includes(before) ? siblings.indexOf(before) + 1 : index;
    for (const sibling of [...siblings.slice(start), ...siblings.slice(0, start).reverse()]) {
      const found = counterpartIn(sibling, trail.slice(0, depth)) ?? firstStopIn(sibling);
      if (found) return found;
    }
  }
  return undefined;
}
