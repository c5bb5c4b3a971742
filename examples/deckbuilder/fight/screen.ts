import { Control$, ForEach, If, Timer$, component, inputDevice } from "gdview";
import { InputEventMouseButton, MouseButton } from "gdview/godot";
import { INK, theme } from "../look.js";
import { Hall } from "../parts/scenery.js";
import { Counter, EventButton, Icon, Note, Text } from "../parts/widgets.js";
import { ENERGY } from "../rules/fight.js";
import { store } from "../store.js";
import { Arrow, createAim } from "./aim.js";
import { Foe, Hero } from "./fighters.js";
import { Hand } from "./hand.js";
import { DISCARD_PILE, DRAW_PILE, HERO_PLACE, enemyPlace } from "./places.js";

const fight = store.state((run) => run.fight);

const PUTTING_BACK = { keyboard: "A right click or Esc", gamepad: "B", touch: "Another tap on it" };

const Pile = (name: string, count: () => number) =>
  Control$(Counter("draw", () => `${count()}`, 40).anchors("center"), Note(name).anchors("center").position([0, 30]));

const Energy = () =>
  Control$(
    "Energy",
    Icon("energy", 80)
      .anchors("center")
      .mouseFilter("pass")
      .tooltipText("Energy pays for cards, and refills each turn."),
    Text(() => `${fight.value.energy}/${ENERGY}`)
      .fontSize(26)
      .fontColor(INK)
      .anchors("center"),
  ).modulate(() => (fight.value.energy > 0 ? "white" : "#8d86a3"));

/** While it is not the hero's turn, the fight moves on by one step at each beat. */
const Beat = () =>
  Timer$("Beat")
    .waitTime(0.65)
    .autostart(true)
    .onSignal("timeout", () => store.commit({ type: "advance" }));

/** Shows the store's fight. To go straight to one, commit `newFight`. */
export const FightScreen = component(() => {
  const aim = createAim();

  return Control$(
    "Fight",
    Hall(),
    Hero().position(HERO_PLACE),
    ForEach(
      () => fight.value.enemies,
      (enemy, index) => Foe({ enemy, aim }).position(() => enemyPlace(index.value, fight.value.enemies.length)),
      // Ids start over with each run.
      { key: ({ id, species }) => `${species}${id}` },
    ),
    Note(() => `Choose an enemy. ${PUTTING_BACK[inputDevice()]} puts the card back.`)
      .anchorsAndOffsets("centerTop", { margin: 56 })
      .visible(aim.isAiming),
    Pile("Draw", () => fight.value.drawPile.length).position(DRAW_PILE),
    Pile("Discard", () => fight.value.discards.length).position(DISCARD_PILE),
    Energy().position([110, 505]),
    EventButton("End turn", { type: "endTurn" }).position([990, 480]).size([136, 50]),
    Hand(aim),
    Arrow({ aim }),
    If(() => fight.value.phase !== "hero", Beat()).mode("destroy"),
  )
    .anchors("fullRect")
    .theme(theme)
    .onInput((screen, event) => {
      const isRightClick = event instanceof InputEventMouseButton && event.buttonIndex === MouseButton.right;
      if (!aim.held.value || !(isRightClick || event.isActionPressed("ui_cancel"))) return;
      aim.drop();
      // Or Escape would also pause the game.
      screen.getViewport()?.setInputAsHandled();
    });
});
