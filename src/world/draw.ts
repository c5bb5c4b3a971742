import { CanvasItem } from "../godot/index.js";
import type { Scope } from "../reactive/index.js";
import { redraw, defineModifier, handlerOf, Order } from "../dsl/internal.js";

declare module "../dsl/generated/builders.js" {
  interface CanvasItemView<N> {
    /** Draws with the node's `draw…` methods, and again in any frame in which a signal that it read has changed. */
    onDraw(handler: (node: N) => unknown): this;
  }
}

export function drawModifiers(): void {
  defineModifier(CanvasItem, "onDraw", {
    order: Order.last,
    apply(node, [given], scope) {
      const handler = handlerOf("onDraw", given);
      let drawing: Scope | undefined;
      node.connect("draw", () => void (drawing = redraw(node, scope, drawing, () => handler(node))));
    },
  });
}
