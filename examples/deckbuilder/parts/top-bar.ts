import { Control$, HBoxContainer$, PanelContainer$, animated, component, state } from "gdview";
import { GOLD, box } from "../look.js";
import { TOP_FLOOR } from "../rules/map.js";
import { currentRoom } from "../rules/state.js";
import { store } from "../store.js";
import { DeckSheet } from "./deck.js";
import { Counter, Hotspot, Note } from "./widgets.js";

export const TopBar = component(() => {
  const showsDeck = state(false);
  const gold = animated(() => store.value.gold, { duration: 0.5 });

  return [
    DeckSheet(showsDeck, "Your deck"),
    PanelContainer$(
      "TopBar",
      HBoxContainer$(
        Counter(
          "heal",
          store.state(({ hero }) => `${hero.health}/${hero.maxHealth}`),
        ).tooltipText("Health"),
        Counter("gold", () => gold.value.toFixed(0)).tooltipText("Gold"),
        Counter(
          "torch",
          store.state((run) => `${run.torches}`),
        ).tooltipText("Torches"),
        Control$().sizeH("expandFill"),
        Note(store.state((run) => `Floor ${currentRoom(run).floor} of ${TOP_FLOOR}`)),
        Hotspot(
          Counter(
            "draw",
            store.state((run) => `Deck ${run.deck.length}`),
          ).anchors("center"),
        )
          .name("Deck")
          .minSize([110, 0])
          .modulate(() => (showsDeck.value ? GOLD : "white"))
          .onSignal("pressed", () => (showsDeck.value = !showsDeck.value)),
      ).spacing(28),
    )
      .panelStyle(box("#120b1c", 0).borderColor("#493a62").borderWidth({ bottom: 2 }).contentMargin([20, 6]))
      .minSize([0, 44])
      .anchors("topWide"),
  ];
});
