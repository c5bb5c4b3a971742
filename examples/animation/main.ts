import { Button$, ColorRect$, Control$, ForEach, HBoxContainer$, If, Label$, VBoxContainer$ } from "gdview";
import { TransitionManager, TransitionState, animated, component, defineGame, state, tween } from "gdview";
import type { Child, Vector2Like } from "gdview";
import type { Control } from "gdview/godot";

const screen = TransitionState();

const Action = (text: string, act: () => unknown) => Button$().text(text).minSize([44, 48]).onSignal("pressed", act);

/** What moves stands in a plain Control, where no container puts it back. */
const Row = (title: string, actions: Child, ...moving: Child[]) =>
  HBoxContainer$(
    Label$().text(title).minSize([130, 0]),
    HBoxContainer$(actions).spacing(16).minSize([230, 0]).sizeV("shrinkCenter"),
    Control$(moving).minSize([440, 72]),
  );

const Square = (name: string, color: string) =>
  ColorRect$(name).color(color).position([0, 16]).size([40, 40]).pivotOffset([20, 20]);

const Tweens = component(() => {
  const square = state<Control>();
  const spin = (node: Control) => tween(node, { rotationDegrees: 360 }, 4).loop();
  const hop = () =>
    square.value &&
    tween(square.value, (seq) =>
      seq
        .to({ positionY: -16, scale: [0.8, 1.2] }, 0.15)
        .trans("quad")
        .to({ positionY: 16, scale: [1, 1] }, 0.5)
        .trans("bounce"),
    ).ease("out");

  return Row(
    "tween",
    Action("Hop", hop),
    Square("Hopper", "gold").ref(square),
    Square("Spinner", "orchid").position([80, 16]).onReady(spin),
  );
});

const Modifiers = component(() => {
  const health = state(100);
  const hovered = state(false);
  const blink = (node: Control) => tween(node, (seq) => seq.to({ alpha: 0.2 }, 0.2).to({ alpha: 1 }, 0.2)).loop();

  return Row(
    "modifiers",
    [Action("Hit", () => (health.value = Math.max(10, health.value - 30))), Action("Heal", () => (health.value = 100))],
    Square("Hover", "skyBlue")
      .tweenToggle(hovered, "scale", { whenTrue: [1.4, 1.4], whenFalse: [1, 1], trans: "back", ease: "out" })
      .onSignal("mouseEntered", () => (hovered.value = true))
      .onSignal("mouseExited", () => (hovered.value = false)),
    ColorRect$("Health")
      .color("tomato")
      .position([80, 26])
      .size([300, 20])
      .tweenOnChange(health, (bar, hp) =>
        tween(bar, { scaleX: hp / 100 }, 0.3)
          .trans("quad")
          .ease("out"),
      )
      .tweenWhen(() => health.value < 50, blink, { otherwise: (bar) => tween(bar, { alpha: 1 }, 0.1) }),
  );
});

const Hand = component(() => {
  const cards = state([1, 2, 3]);
  let drawn = cards.value.length;
  const draw = () => (cards.value = [...cards.value, ++drawn].slice(-7));
  const placeOf = (index: number): Vector2Like => [index * 52, 4];

  return Row(
    "animated",
    [Action("Draw", draw), Action("Reverse", () => (cards.value = [...cards.value].reverse()))],
    ForEach(cards, (card, index) =>
      Action(`${card.value}`, () => (cards.value = cards.value.filter((other) => other !== card.value)))
        .size([44, 64])
        .position(animated(() => placeOf(index.value), { spring: { damping: 18 }, from: [400, 4] }))
        .enter({ alpha: 0 }, 0.2)
        .exit({ alpha: 0, positionY: -40 }, 0.25),
    ),
  );
});

const Toast = component(() => {
  const shown = state(true);

  return Row(
    "enter, exit",
    Action("Toggle", () => (shown.value = !shown.value)),
    If(shown, Label$("Toast").text("Game saved").position([0, 24]))
      .enter({ alpha: 0, positionX: 80 }, 0.3, { trans: "cubic", ease: "out" })
      .exit({ alpha: 0 }, 0.3),
  );
});

const Gallery = component(() => {
  const level = state(1);
  const onMidpoint = () => level.value++;

  return [
    VBoxContainer$(
      Tweens(),
      Modifiers(),
      Hand(),
      Toast(),
      Row(
        "transitions",
        [
          Action("Fade", () => screen.fadeTransition({ onMidpoint })),
          Action("Wipe", () => screen.wipeTransition({ onMidpoint, color: "midnightBlue" })),
          Action("Iris", () => screen.irisOutTransition({ onMidpoint, center: [0.5, 0.8], holdDuration: 0.2 })),
        ],
        Label$()
          .position([0, 24])
          .text(() => `Level ${level.value}`),
      ),
    ).position([32, 32]),
    TransitionManager({ state: screen }),
  ];
});

export default defineGame({ title: "Animation", size: [860, 440], root: Gallery });
