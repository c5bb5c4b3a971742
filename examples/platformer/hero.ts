import {
  Camera2D$,
  CharacterBody2D$,
  CollisionShape2D$,
  RectangleShape2D,
  Vector2,
  component,
  createEventBus,
  state,
  tween,
} from "gdview";
import { moveToward, type Camera2D, type CharacterBody2D, type Node2D } from "gdview/godot";
import type { LDEntity } from "gdview/ldtk";
import { actions } from "./controls.js";
import { conversation } from "./conversation.js";
import { burst, playSound } from "./effects.js";
import { curtain } from "./flow.js";
import { Figure, INK } from "./look.js";
import { progress } from "./progress.js";
import { Layer } from "./world.js";

// In pixels and seconds.
const RUN_SPEED = 105;
const ACCELERATION = 900;
const GRAVITY = 800;
const JUMP_SPEED = 295;
const BOUNCE_SPEED = 240;
const FASTEST_FALL = 320;
/** A jump still works this long after running off a ledge. */
const COYOTE_TIME = 0.1;
/** A jump that is pressed this long before landing is kept for it. */
const JUMP_BUFFER = 0.12;
const STUN_TIME = 0.25;
const SAFE_TIME = 1.3;

/** What the level does to the hero. */
export const heroEvents = createEventBus<{ type: "struck"; from: Vector2 } | { type: "bounced" } | { type: "won" }>();

export const Hero = component((start: LDEntity) => {
  const { level } = start;
  const pose = state("Idle");
  const facesLeft = state(false);
  const blinks = state(false);
  const figure = state<Node2D>();
  const camera = state<Camera2D>();
  const since = { floor: Infinity, jumpPress: Infinity, strike: Infinity };
  let status: "playing" | "fallen" | "won" = "playing";
  let canFlap = false;

  const restingPlace = () =>
    (level.entitiesOf("Lamp").find(({ iid }) => iid === progress.value.lamp) ?? start).position;
  const isInControl = () => status === "playing" && since.strike > STUN_TIME && !conversation.active.value;

  function squash(x: number, y: number) {
    if (figure.value) tween(figure.value, { scale: [1, 1] }, 0.18).from({ scale: [x, y] });
  }

  function leap(body: CharacterBody2D, speed: number) {
    body.velocity = body.velocity.withY(-speed);
    since.floor = since.jumpPress = Infinity;
    squash(0.75, 1.25);
  }

  function jump(body: CharacterBody2D) {
    const isFromGround = since.floor <= COYOTE_TIME;
    if (!isFromGround && !canFlap) return;
    canFlap &&= isFromGround;
    leap(body, JUMP_SPEED * (isFromGround ? 1 : 0.85));
    playSound("jump");
    burst(isFromGround ? "dust" : "sparks", body.position);
  }

  function land(body: CharacterBody2D) {
    squash(1.3, 0.7);
    playSound("land");
    burst("dust", body.position);
  }

  function loseHeart() {
    since.strike = 0;
    progress.commit({ type: "hurt" });
    playSound("hurt");
    if (camera.value) tween(camera.value, { offsetX: 0 }, 0.4, { trans: "elastic", ease: "out" }).from({ offsetX: 4 });
  }

  function returnToLamp(body: CharacterBody2D) {
    status = "fallen";
    const onMidpoint = () => {
      if (progress.value.hearts === 0) progress.commit({ type: "revived" });
      body.position = restingPlace();
      body.velocity = Vector2.zero;
      camera.value?.resetSmoothing();
      status = "playing";
    };
    curtain.wipeTransition({ duration: 0.8, color: INK, onMidpoint });
  }

  function strike(body: CharacterBody2D, from: Vector2) {
    if (status !== "playing" || since.strike < SAFE_TIME) return;
    loseHeart();
    body.velocity = [body.position.x < from.x ? -RUN_SPEED : RUN_SPEED, -BOUNCE_SPEED];
    if (progress.value.hearts === 0) returnToLamp(body);
  }

  function move(body: CharacterBody2D, delta: number) {
    since.floor += delta;
    since.jumpPress += delta;
    since.strike += delta;
    if (body.isOnFloor() && body.velocity.y >= 0) {
      since.floor = 0;
      canFlap = progress.value.gift === "feather";
    }

    const steer = isInControl() ? actions.axis("move_left", "move_right") : 0;
    // Letting go on the way up cuts the jump short.
    const gravity = GRAVITY * (body.velocity.y < 0 && !actions.isPressed("jump") ? 2.2 : 1);
    const grip = since.strike > STUN_TIME ? ACCELERATION : 0;
    const fall = Math.min(body.velocity.y + gravity * delta, FASTEST_FALL);
    body.velocity = [moveToward(body.velocity.x, steer * RUN_SPEED, grip * delta), fall];
    if (since.jumpPress <= JUMP_BUFFER && isInControl()) jump(body);
    body.moveAndSlide();
    body.position = body.position.withX(Math.min(Math.max(body.position.x, 6), level.size.x - 6));

    if (body.isOnFloor() && fall > 120) land(body);
    if (status === "playing" && body.position.y > level.size.y + 24) {
      loseHeart();
      returnToLamp(body);
    }

    if (steer !== 0) facesLeft.value = steer < 0;
    blinks.value = since.strike < SAFE_TIME && since.strike % 0.16 > 0.08;
    if (since.strike <= STUN_TIME) pose.value = "Hurt";
    else if (body.isOnFloor()) pose.value = steer === 0 ? "Idle" : "Run";
    else pose.value = body.velocity.y < 0 ? "Jump" : "Fall";
  }

  return CharacterBody2D$(
    "Hero",
    Figure("hero", "Idle")
      .animation(pose)
      .flipH(facesLeft)
      .bind("modulate.a", () => (blinks.value ? 0.3 : 1))
      .ref(figure),
    CollisionShape2D$()
      .shape(RectangleShape2D({ w: 8, h: 14 }))
      .position([0, -7]),
    Camera2D$()
      .position([24, -16])
      .limitLeft(0)
      .limitTop(0)
      .limitRight(level.size.x)
      .limitBottom(level.size.y)
      .dragVerticalEnabled(true)
      .positionSmoothingEnabled(true)
      .positionSmoothingSpeed(7)
      .processCallback("physics")
      .ref(camera)
      .onReady((view) => view.makeCurrent()),
  )
    .position(restingPlace())
    .zIndex(1)
    .collisionLayer(Layer.hero)
    .collisionMask(Layer.ground)
    .onAction(actions, "jump", () => (since.jumpPress = 0))
    .onEvent(heroEvents, (body, { from }) => strike(body, from), { match: "struck" })
    .onEvent(heroEvents, (body) => leap(body, BOUNCE_SPEED), { match: "bounced" })
    .onEvent(heroEvents, () => (status = "won"), { match: "won" })
    .onPhysicsProcess(move);
});
