import { Area2D$, CollisionShape2D$, RectangleShape2D, type Child } from "gdview";
import type { LDEntity } from "gdview/ldtk";
import { Layer } from "./world.js";

/** An area that stands where the entity does, and notices only the hero. */
export const Sensor = (entity: LDEntity, size: { w: number; h: number }, ...children: Child[]) =>
  Area2D$(
    entity.identifier,
    children,
    CollisionShape2D$()
      .shape(RectangleShape2D(size))
      .position([0, -size.h / 2]),
  )
    .position(entity.position)
    .collisionLayer(0)
    .collisionMask(Layer.hero);
