// Compiled by compiles.test.ts. Each @ts-expect-error fails that test if its line compiles.
import { Button$, ForEach, Node2D$, Node3D$, Vector3, animated, component, state, tween } from "gdview";
import type { TweenHandle, TweenOutcome } from "gdview";
import type { AudioStreamPlayer, Button, Node3D } from "gdview/godot";

declare const button: Button;
declare const player: AudioStreamPlayer;
declare const model: Node3D;
const on = state(false);

export const outcome: TweenOutcome = await tween(button, { scale: [1, 1], minSize: [9, 9], modulate: "red" }, 1);
export const anyHandle: TweenHandle = tween(player, { volumeDb: -6 }, 1).onFinished((node) => node.stop());
tween(model, (seq) => seq.to({ positionZ: 1 }, 1).call((node) => node.rotateY(1)), { killing: anyHandle });
tween(button, { alpha: 1 }, 1).trans("quad").from({ alpha: 0 }).loop();
// @ts-expect-error: a player has no colour
tween(player, { alpha: 0 }, 1);
// @ts-expect-error: a 2D vector has no z
tween(button, { positionZ: 0 }, 1);
// @ts-expect-error: text does not blend
tween(button, { text: "a" }, 1);
// @ts-expect-error: nor does an enum
tween(button, { processMode: 1 }, 1);
// @ts-expect-error: a number for a vector
tween(button, (seq) => seq.to({ scale: 2 }, 1));
// @ts-expect-error: from takes the node's properties
tween(button, { alpha: 0 }, 1).from({ volumeDb: 0 });
// @ts-expect-error: no such curve
tween(button, { alpha: 0 }, 1).trans("qaud");

const Card = component(() =>
  Button$()
    .enter({ size: [1, 1] }, 1)
    .text("still a button"),
);
Card()
  .exit((node) => ({ positionX: node.text.length }), 1)
  .tweenToggle(on, "alpha", { whenTrue: 1, whenFalse: 0 })
  .flat(true);
ForEach([1], () => Card()).exit({ alpha: 0 }, 1);
// @ts-expect-error: a Node2D has no size
Node2D$().enter({ size: [1, 1] }, 1);
// @ts-expect-error: alpha is a number
Node2D$().tweenToggle(on, "alpha", { whenTrue: 1, whenFalse: "red" });
// @ts-expect-error: the source is never a string
Node2D$().tweenWhen(on, () => {}, { equals: "yes" });

Node2D$()
  .position(animated(() => [on.value ? 1 : 0, 0], { from: [9, 9] }))
  .rotation(animated(() => (on.value ? 1 : 0), { from: 5, spring: true }))
  .modulate(animated(() => (on.value ? "red" : "blue")))
  .selfModulate(animated(() => [1, 0, 0]));
Node3D$()
  .position(animated(state(Vector3(1, 2, 3))))
  .scale(animated(() => [1, 1, 1]));
// @ts-expect-error: a number is no position
Node2D$().position(animated(() => 1));
// @ts-expect-error: a boolean does not blend
animated(on);
