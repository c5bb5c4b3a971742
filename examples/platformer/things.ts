import {
  CollisionShape2D$,
  If,
  Label$,
  RectangleShape2D,
  StaticBody2D$,
  TextureRect$,
  component,
  inputDevice,
  state,
  tween,
  type Child,
} from "gdview";
import type { LDEntity } from "gdview/ldtk";
import { actions } from "./controls.js";
import { conversation } from "./conversation.js";
import { burst, playSound } from "./effects.js";
import { finishLevel, save } from "./flow.js";
import { heroEvents } from "./hero.js";
import { Figure, Glow, SCREEN, theme } from "./look.js";
import { progress } from "./progress.js";
import { Sensor } from "./sensor.js";

const Pickup = component((entity: LDEntity, type: "tookEmber" | "tookHeart", look: Child) =>
  If(
    progress.state(({ taken }) => !taken.includes(entity.iid)),
    () =>
      Sensor(entity, { w: 12, h: 16 }, look)
        .onSignal("bodyEntered", () => {
          progress.commit({ type, iid: entity.iid });
          playSound(type === "tookEmber" ? "ember" : "heal");
          burst("sparks", entity.center);
        })
        .exit({ positionY: entity.position.y - 12, alpha: 0 }, 0.2),
  ).mode("destroy"),
);

const Floating = (sprite: string, animation: string) =>
  Figure(sprite, animation)
    .position([0, -3])
    .onReady((node) =>
      tween(node, (seq) =>
        seq.to({ positionY: -6 }, 0.7).trans("sine").to({ positionY: -3 }, 0.7).trans("sine"),
      ).loop(),
    );

export const Ember = (entity: LDEntity) =>
  Pickup(entity, "tookEmber", [Glow(14).position([0, -8]), Floating("ember", "Burn")]);
export const Heart = (entity: LDEntity) => Pickup(entity, "tookHeart", Floating("heart", "Full"));

/** The hero jumps through it from below. */
export const Plank = ({ bounds, size }: LDEntity) =>
  StaticBody2D$(
    "Plank",
    TextureRect$().texture("res://plank.png").stretchMode("tile").size([size.x, 8]).position([0, -1]),
    CollisionShape2D$()
      .shape(RectangleShape2D({ w: size.x, h: 4 }))
      .position([size.x / 2, 2])
      .oneWayCollision(true),
  ).position(bounds.position);

/** Saves the game, and is where the hero comes back after a fall. */
export const Lamp = component((entity: LDEntity) => {
  const isLit = progress.state(({ lamp }) => lamp === entity.iid);

  return Sensor(
    entity,
    { w: 16, h: 160 },
    Figure("lamp", "Dark").animation(() => (isLit.value ? "Lit" : "Dark")),
    Glow(36).position([0, -21]).visible(isLit),
  ).onSignal("bodyEntered", () => {
    if (isLit.value) return;
    progress.commit({ type: "litLamp", iid: entity.iid });
    save();
    playSound("light");
    burst("sparks", entity.position.sub([0, 21]));
  });
});

export const Beacon = component((entity: LDEntity) => {
  const isLit = state(false);

  return Sensor(
    entity,
    { w: 28, h: 160 },
    Figure("beacon", "Dark").animation(() => (isLit.value ? "Lit" : "Dark")),
    Glow(90).position([0, -22]).tweenToggle(isLit, "alpha", { whenTrue: 1, whenFalse: 0, duration: 0.5 }),
  ).onSignal("bodyEntered", (area) => {
    if (isLit.value) return;
    isLit.value = true;
    heroEvents.publish({ type: "won" });
    playSound("light");
    burst("flare", entity.position.sub([0, 22]));
    tween(area, (seq) => seq.wait(1).call(() => finishLevel(area.getGlobalTransformWithCanvas().origin.div(SCREEN))));
  });
});

export const Owl = component((entity: LDEntity) => {
  const isNear = state(false);
  const canTalk = () => isNear.value && !conversation.active.value;

  return Sensor(
    entity,
    { w: 56, h: 24 },
    Figure("owl", "Idle"),
    Label$("TalkHint")
      .text(() => {
        const device = inputDevice();
        return device === "touch" ? "Talk to me" : `${actions.label("talk", device)}: talk`;
      })
      .theme(theme)
      .position([-14, -32])
      .tweenToggle(canTalk, "alpha", { whenTrue: 1, whenFalse: 0 }),
  )
    .onSignal("bodyEntered", () => (isNear.value = true))
    .onSignal("bodyExited", () => (isNear.value = false))
    .onAction(actions, "talk", () => canTalk() && conversation.start());
});
