// Dragging within something that scrolls.
import { ScrollContainer, type Control, type ScrollBar, type Vector2 } from "../../godot/index.js";
import { lists } from "../list/lists.js";
import { lineageOf } from "./parties.js";

type Axis = "x" | "y";

interface Scroller {
  readonly node: Control;
  readonly axis: Axis;
  /** Returns whether there was room to. */
  scrollBy(pixels: number): boolean;
}

/** The share of a scroller, at each end, in which a held payload scrolls it. */
const EDGE = 0.12;
/** At the very edge, in the scroller's lengths a second. */
const FASTEST = 2.5;

function barScroller(node: Control, axis: Axis, bar: ScrollBar | null, mode: number): Scroller[] {
  if (!bar || mode === ScrollContainer.ScrollMode.disabled || bar.maxValue <= bar.page) return [];
  const scrollBy = (pixels: number): boolean => {
    const before = bar.value;
    bar.value += pixels;
    return bar.value !== before;
  };
  return [{ node, axis, scrollBy }];
}

function scrollersOf(node: Control): Scroller[] {
  if (node instanceof ScrollContainer) {
    return [
      ...barScroller(node, "y", node.getVScrollBar(), node.verticalScrollMode),
      ...barScroller(node, "x", node.getHScrollBar(), node.horizontalScrollMode),
    ];
  }
  const layout = lists.get(node);
  if (!layout?.canScroll(-1) && !layout?.canScroll(1)) return [];
  return [{ node, axis: "y", scrollBy: (pixels) => layout.canScroll(pixels) && (layout.scrollBy(pixels), true) }];
}

/** The axes along which a finger on this control would scroll something. */
export function scrollAxesAt(control: Control): Axis[] {
  return lineageOf(control)
    .flatMap(scrollersOf)
    .map(({ axis }) => axis);
}

/** Scrolls whatever has the pointer near one of its ends. The innermost that has room goes first. */
export function scrollAtEdge(hovered: Control, pointer: Vector2, delta: number): void {
  lineageOf(hovered)
    .flatMap(scrollersOf)
    .some(({ node, axis, scrollBy }) => {
      const length = node.size[axis];
      const share = node.getGlobalTransformWithCanvas().affineInverse().mul(pointer)[axis] / length;
      const push = (Math.min(0, share - EDGE) + Math.max(0, share - (1 - EDGE))) / EDGE;
      return push !== 0 && delta > 0 && scrollBy(push * FASTEST * length * delta);
    });
}
