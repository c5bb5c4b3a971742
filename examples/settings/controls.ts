import { Button$, Control$, captureInput, component, read, state, type Source } from "gdview";
import { actions, type ActionName } from "./settings.js";

export const RebindButton = component("RebindButton", (action: ActionName) => {
  const isListening = state(false);

  return Button$(action)
    .text(() => (isListening.value ? "Press a key…" : actions.label(action)))
    .onSignal("pressed", async () => {
      isListening.value = true;
      const binding = await captureInput();
      isListening.value = false;
      if (binding) actions.rebind(action, binding);
    });
});

/** A ball to try the keys on. */
export const Playground = component("Playground", (color: Source<string>) => {
  const across = state(0.5);
  const hop = state(0);

  return Control$("Playground")
    .minSize([0, 60])
    .onAction(actions, "jump", () => (hop.value ||= 1))
    .onProcess((_, delta) => {
      across.value = Math.min(1, Math.max(0, across.value + actions.axis("move_left", "move_right") * delta));
      hop.value = Math.max(0, hop.value - 2 * delta);
    })
    .onDraw((node) => {
      const { x: width, y: floor } = node.size;
      node.drawLine([0, floor], [width, floor], read(color), 2);
      node.drawCircle(
        [8 + across.value * (width - 16), floor - 9 - 40 * Math.sin(hop.value * Math.PI)],
        8,
        read(color),
      );
    });
});
