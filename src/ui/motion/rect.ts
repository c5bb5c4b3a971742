import { Rect2, type Control } from "../../godot/index.js";

/** The rectangle that a control covers in its viewport, after cameras and layers have had their say. */
export function rectOnScreen(control: Control): Rect2 {
  return control.getGlobalTransformWithCanvas().mul(Rect2(0, 0, control.size.x, control.size.y));
}
