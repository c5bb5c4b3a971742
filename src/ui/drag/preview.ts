import { CanvasLayer$, CenterContainer$, mount, type Child } from "../../dsl/index.js";
import { Vector2, type CanvasLayer, type Control } from "../../godot/index.js";
import { state, withScope, type Scope } from "../../reactive/index.js";
import { themeAt } from "../overlays/look.js";
import { lineageOf } from "./parties.js";

/** Above sheets and toasts, and below screen transitions. */
const LAYER = 127;
const GHOSTLY = 0.75;

/** The nodes as they look now, without their scripts and handlers. */
function likenessOf(source: Control, scope: Scope): Control {
  const copy = source.duplicate(0) as Control;
  copy.customMinimumSize = source.size;
  copy.modulate = [1, 1, 1, GHOSTLY];
  scope.onEnd(() => copy.free());
  return copy;
}

/** Shows a view, or else a likeness of the source, until `scope` ends. Returns a function that moves its middle. */
export function showPreview(source: Control, view: (() => Child) | undefined, scope: Scope): (to: Vector2) => void {
  const lineage = lineageOf(source);
  const layer = state<CanvasLayer>();
  const { x, y } = source.getGlobalTransformWithCanvas().getScale();
  const content = (): Child =>
    CanvasLayer$(
      "DragPreview",
      CenterContainer$(
        CenterContainer$(view ? view() : likenessOf(source, scope)).layoutDirection(
          source.isLayoutRtl() ? "rtl" : "ltr",
        ),
      )
        .useTopLeft(true)
        .layoutDirection("ltr")
        // A theme does not reach through a layer.
        .theme(themeAt(source))
        .mouseBehaviorRecursive("disabled")
        .focusBehaviorRecursive("disabled"),
    )
      .layer(LAYER)
      .scale(Vector2(Math.abs(x), Math.abs(y)))
      .ref(layer);
  scope.handle(() => withScope(scope, () => void mount(content, lineage[lineage.length - 1])));
  return (to) => layer.peek()?.setOffset(to);
}
