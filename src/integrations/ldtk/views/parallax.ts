import { Parallax2D$, type View } from "../../../dsl/index.js";
import { type Node2D, type Parallax2D, Vector2 } from "../../../godot/index.js";
import { DATA } from "../model/data-key.js";
import type { LDLayer } from "../model/layer.js";

const SMALLEST_SCALE = 0.01;

/**
 * Places a layer whose level has its corner at `origin`. The editor moves a layer with parallax by that share of the
 * way from the level's corner to the middle of the screen. It then either scales the layer, or measures from its middle.
 */
export function withParallax(layer: LDLayer, name: string, origin: Vector2, content: (origin: Vector2) => View): View {
  const { parallax, parallaxScaling } = layer[DATA].definition;
  if (parallax[0] === 0 && parallax[1] === 0) return content(origin);
  const factor = Vector2(...parallax);
  const scale = parallaxScaling ? Math.max(SMALLEST_SCALE, 1 - factor.x) : 1;
  const anchor = parallaxScaling ? origin : origin.add(layer.level.size.mul(0.5));

  // Parallax2D follows the camera with no lag, but knows nothing of where the level is or how large the screen.
  function align(node: Parallax2D): void {
    const parent = node.getParent() as Node2D;
    const zoom = parent.globalScale;
    const middle = node.getViewportRect().size.mul(0.5).sub(parent.globalPosition).div(zoom);
    node.scrollScale = Vector2.one.sub(factor.div(zoom));
    node.scrollOffset = origin.add(middle.sub(anchor).mul(factor));
  }

  return Parallax2D$(`${name}_parallax`, content(Vector2.zero)).scale([scale, scale]).onReady(align).onProcess(align);
}
