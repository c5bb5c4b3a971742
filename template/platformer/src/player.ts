import {
  Camera2D$,
  CharacterBody2D$,
  CollisionShape2D$,
  RectangleShape2D,
  Sprite2D$,
  Vector2,
  component,
} from "gdview";
import { actions } from "./actions.js";

const RUN_SPEED = 220;
const JUMP_SPEED = 620;
const GRAVITY = 1500;
/** A jump still counts for this many seconds after the player has run off a ledge. */
const GRACE = 0.1;

export const Player = component(({ start, levelSize }: { start: Vector2; levelSize: Vector2 }) => {
  let timeInAir = 0;

  return CharacterBody2D$(
    "Player",
    Sprite2D$().texture("res://player.svg"),
    CollisionShape2D$().shape(RectangleShape2D({ w: 36, h: 40 })),
    Camera2D$().limitLeft(0).limitTop(0).limitRight(levelSize.x).limitBottom(levelSize.y),
  )
    .position(start)
    .onPhysicsProcess((player, delta) => {
      timeInAir = player.isOnFloor() ? 0 : timeInAir + delta;
      let fall = player.velocity.y + GRAVITY * delta;
      if (actions.isJustPressed("jump") && timeInAir < GRACE) {
        fall = -JUMP_SPEED;
        timeInAir = GRACE;
      }
      // Letting go early makes a lower jump.
      if (actions.isJustReleased("jump") && fall < 0) fall /= 2;

      player.velocity = Vector2(actions.axis("left", "right") * RUN_SPEED, fall);
      player.moveAndSlide();
      if (player.position.y > levelSize.y + 100) {
        player.position = start;
        player.velocity = Vector2.zero;
      }
    });
});
