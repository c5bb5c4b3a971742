import { Node2D, isAlive, type Control } from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";

/** Draws over a control and its children, and takes no part in their layout. Returns a function that stops it. */
export function adorn(control: Control, draw: (canvas: Node2D) => void): () => void {
  const canvas = new Node2D();
  const redraw = (): void => canvas.queueRedraw();
  canvas.connect("draw", () => draw(canvas));
  control.connect("draw", redraw);
  whenQuiet(() => isAlive(control) && isAlive(canvas) && control.addChild(canvas, false, "back"));
  return () => {
    if (isAlive(control)) control.disconnect("draw", redraw);
    if (isAlive(canvas)) canvas.free();
  };
}

/** Gives a control that does not show its focus a button's outline. */
export function outlineFocus(control: Control): void {
  let stop: (() => void) | undefined;
  function draw(canvas: Node2D): void {
    const style = control.hasFocus(true) ? control.getThemeStylebox("focus", "Button") : null;
    // The style reaches beyond its rectangle, where a list would clip it.
    if (style) canvas.drawStyleBox(style, [2, 2, control.size.x - 4, control.size.y - 4]);
  }
  control.connect("focus_entered", () => void (stop ??= adorn(control, draw)));
  control.connect("focus_exited", () => void (stop = void stop?.()));
}
