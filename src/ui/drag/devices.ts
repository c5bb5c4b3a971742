import type { InputEvent, Viewport } from "../../godot/index.js";
import { listen } from "../../input/internal.js";
import { focusKeeper } from "../focus/keeper.js";
import { FocusDragging } from "./by-focus.js";
import { PointerDragging } from "./by-pointer.js";
import { enlist, sources, type DragSource } from "./parties.js";

const watched = new WeakSet<Viewport>();

/** One listener serves a whole viewport. It hears events first, so that no button inside a source keeps them from it. */
function watch(viewport: Viewport | null): void {
  if (!viewport || watched.has(viewport)) return;
  watched.add(viewport);
  const [pointer, focus] = [new PointerDragging(viewport), new FocusDragging(viewport)];

  function input(event: InputEvent): void {
    const drag = pointer.drag ?? focus.drag;
    if (drag && event.isActionPressed("ui_cancel")) {
      drag.scope.end();
      return viewport?.setInputAsHandled();
    }
    if (!pointer.drag) focus.hear(event);
    pointer.hear(event);
  }
  listen(viewport, "Dragging", "first", { input });
}

/** Lets the player drag from a control, with any device. */
export function addSource(source: DragSource): void {
  enlist(sources, source);
  // It gives the gamepad its buttons.
  focusKeeper(source.scope);
  source.node.connect("tree_entered", () => watch(source.node.getViewport()));
}
