import { Control$, ForEach, Vector2, animated, component, computed, state, type ReadonlySignal } from "gdview";
import type { Control, InputEvent } from "gdview/godot";
import { CARD, CardFace } from "../parts/card.js";
import { Hotspot, considered } from "../parts/widgets.js";
import { CARDS, needsTarget, type Card } from "../rules/cards.js";
import { store } from "../store.js";
import { glossary } from "../words.js";
import type { Aim } from "./aim.js";
import { DISCARD_PILE, DRAW_PILE, handSlot } from "./places.js";

const LIFTED_Y = 516;
const spring = { stiffness: 260, damping: 26 };

const hand = store.state((run) => run.fight.hand);
const energy = store.state(({ fight }) => (fight.phase === "hero" ? fight.energy : -1));

const HandCard = component(({ card, index, aim }: { card: Card; index: ReadonlySignal<number>; aim: Aim }) => {
  const { cost, effects } = CARDS[card.name];
  const isHovered = state(false);
  const isPlayable = computed(() => cost <= energy.value);
  const isHeld = computed(() => aim.held.value?.id === card.id);
  const isLifted = computed(() => isHeld.value || (isHovered.value && !aim.held.value));
  const slot = computed(() => handSlot(index.value, hand.value.length));
  const place = () => (isLifted.value ? Vector2(slot.value.position.x, LIFTED_Y) : slot.value.position);

  /** By keys, one press plays the card. With several enemies it picks it up, the arrows aim, and a second plays it. */
  function steer(node: Control, event: InputEvent) {
    const step = Number(event.isActionPressed("ui_right")) - Number(event.isActionPressed("ui_left"));
    if (isHeld.value && step !== 0) aim.pointAtNext(step);
    else if (!event.isActionPressed("ui_accept")) return;
    else if (isHeld.value) aim.release();
    else if (isPlayable.value) {
      aim.pick(card, true);
      if (!aim.isAiming.value) aim.release();
    }
    node.acceptEvent();
  }

  const button = Hotspot(
    CardFace({ name: card.name, glows: isLifted, victim: () => (needsTarget(card) ? aim.target.value : undefined) })
      .modulate(() => (isPlayable.value ? "white" : "#8d86a3"))
      .tweenToggle(isLifted, "scale", { whenTrue: [1.2, 1.2], whenFalse: [1, 1], duration: 0.12 }),
  )
    .position(CARD.div(-2))
    // It reaches below the screen, so that a rising card does not slip from under the mouse.
    .size(CARD.add([0, 60]))
    .tooltipText(glossary(effects).join("\n"))
    .autofocus(() => index.value === 0)
    .onSignal("guiInput", steer)
    .onSignal("focusExited", () => isHeld.value && aim.drop())
    .onSignal("buttonDown", () => aim.pick(isPlayable.value && !isHeld.value ? card : undefined, false))
    .onSignal("buttonUp", aim.release);

  return Control$(
    `Card${card.id}`,
    considered(button, (isConsidered) => (isHovered.value = isConsidered)),
  )
    .position(animated(place, { spring, from: DRAW_PILE }))
    .rotationDegrees(animated(() => (isLifted.value ? 0 : slot.value.degrees), { spring, from: -40 }))
    .zIndex(() => (isLifted.value ? 2 : 1))
    .enter({ alpha: 0, scale: [0.3, 0.3] }, 0.25, { onMount: true })
    .exit(
      () => ({
        alpha: 0,
        scale: [0.4, 0.4],
        position: store.value.fight.phase === "enemies" ? DISCARD_PILE : [576, 300],
      }),
      0.28,
      { trans: "quad", ease: "out" },
    );
});

export const Hand = (aim: Aim) =>
  Control$(
    "Hand",
    ForEach(hand, (card, index) => HandCard({ card: card.value, index, aim })),
  );
