// Where a panel goes. Each function keeps it inside the window.
import { Rect2, Vector2 } from "../../godot/index.js";

/** A side of the control that presents a popover or a tooltip. */
export type Side = "top" | "bottom" | "left" | "right";

/** Where in the window a sheet is. At a side it is as long as that side. */
export type SheetPlacement = "center" | "full" | Side;

export const SIDES: readonly Side[] = ["top", "bottom", "left", "right"];

/** From the size that a panel would like and the window's rectangle to the panel's. */
export type Placement = (wanted: Vector2, window: Rect2) => Rect2;

const MARGIN = 8;
const GAP = 4;

function inside(room: Rect2, position: Vector2, size: Vector2): Rect2 {
  return Rect2(position.min(room.end.sub(size)).max(room.position).floor(), size);
}

export function inWindow(where: SheetPlacement): Placement {
  return (wanted, window) => {
    const room = window.grow(-MARGIN);
    const isWide = where === "full" || where === "top" || where === "bottom";
    const isTall = where === "full" || where === "left" || where === "right";
    const size = Vector2(isWide ? room.size.x : wanted.x, isTall ? room.size.y : wanted.y).min(room.size);
    const share = where === "center" ? 0.5 : where === "top" || where === "left" ? 0 : 1;
    return inside(room, room.position.add(room.size.sub(size).mul(share)), size);
  };
}

/** On one side of `anchor`, or on the opposite one if only that has room. A menu lines up with its start, not its middle. */
export function beside(anchor: () => Rect2, side: Side, align: "middle" | "start" = "middle"): Placement {
  const axis = side === "top" || side === "bottom" ? "y" : "x";
  return (wanted, window) => {
    const room = window.grow(-MARGIN);
    const size = wanted.min(room.size);
    const rect = anchor();
    const before = rect.position[axis] - GAP - size[axis];
    const behind = rect.end[axis] + GAP;
    const [spareBefore, spareBehind] = [before - room.position[axis], room.end[axis] - behind - size[axis]];
    const isBefore =
      side === "top" || side === "left"
        ? spareBefore >= Math.min(0, spareBehind)
        : spareBehind < Math.min(0, spareBefore);
    const start = isBefore ? before : behind;
    const lined = align === "start" ? rect.position : rect.getCenter().sub(size.div(2));
    return inside(room, axis === "y" ? Vector2(lined.x, start) : Vector2(start, lined.y), size);
  };
}
