import { If, Sprite2D$, component, state } from "gdview";
import { CharacterBody2D, type Area2D } from "gdview/godot";
import type { LDEntity } from "gdview/ldtk";
import { burst, playSound } from "./effects.js";
import { heroEvents } from "./hero.js";
import { Figure } from "./look.js";
import { Sensor } from "./sensor.js";

interface Habits {
  sprite: string;
  animation: string;
  /** Radians of its round trip each second. */
  pace: number;
  /** How far it dips, in pixels. */
  swoop: number;
}

/** Goes to and fro by the entity's `range`. It hurts at a touch, unless the hero comes from above. */
const Enemy = component((entity: LDEntity, { sprite, animation, pace, swoop }: Habits) => {
  const range = entity.field("range")?.asInt() ?? 0;
  const isAlive = state(true);
  const facesLeft = state(false);
  let phase = 0;

  function patrol(area: Area2D, delta: number) {
    phase += pace * delta;
    area.position = entity.position.add([Math.sin(phase) * range, Math.sin(phase * 2) * swoop]);
    facesLeft.value = Math.cos(phase) < 0;

    const [hero] = area.getOverlappingBodies();
    if (!(hero instanceof CharacterBody2D)) return;
    if (hero.velocity.y > 0) {
      isAlive.value = false;
      heroEvents.publish({ type: "bounced" });
      playSound("stomp");
      burst("goo", area.position);
    } else heroEvents.publish({ type: "struck", from: area.position });
  }

  return If(isAlive, () =>
    Sensor(entity, { w: 12, h: 9 }, Figure(sprite, animation).flipH(facesLeft))
      .onPhysicsProcess(patrol)
      .exit({ scale: [1.6, 0.2], alpha: 0 }, 0.2),
  ).mode("destroy");
});

export const Slime = (entity: LDEntity) => Enemy(entity, { sprite: "slime", animation: "Crawl", pace: 1.2, swoop: 0 });
export const Bat = (entity: LDEntity) => Enemy(entity, { sprite: "bat", animation: "Fly", pace: 1.6, swoop: 6 });

export const Thorns = (entity: LDEntity) =>
  Sensor(entity, { w: 10, h: 5 }, Sprite2D$().texture("res://thorns.png").position([0, -8])).onPhysicsProcess(
    (area) => {
      if (area.hasOverlappingBodies()) heroEvents.publish({ type: "struck", from: area.position });
    },
  );
