import {
  Control$,
  HBoxContainer$,
  PanelContainer$,
  VBoxContainer$,
  animated,
  component,
  state,
  type Child,
} from "gdview";
import { actions } from "../controls.js";
import { box, ring } from "../look.js";
import { TOP_FLOOR } from "../rules/map.js";
import { currentRoom } from "../rules/state.js";
import { store } from "../store.js";
import { DeckSheet } from "./deck.js";
import { Counter, Figure, Heading, Hotspot, MenuButton, Note } from "./widgets.js";

const BarButton = (name: string, content: Child, onPressed: () => unknown) =>
  Hotspot(content).name(name).minSize([110, 40]).styleBox("focus", ring).onSignal("pressed", onPressed);

const PauseMenu = (close: () => void) =>
  VBoxContainer$(
    Heading("Paused"),
    Note("Your climb is saved after every move."),
    MenuButton("Resume", close).minSize([0, 64]),
    MenuButton("Back to the title", () => store.commit({ type: "showTitle" })).minSize([0, 64]),
  );

export const TopBar = component(() => {
  const showsDeck = state(false);
  const isPaused = state(false);
  const gold = animated(() => store.value.gold, { duration: 0.5 });

  return PanelContainer$(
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
      BarButton(
        "Deck",
        Counter(
          "draw",
          store.state((run) => `Deck ${run.deck.length}`),
        ).anchors("center"),
        () => (showsDeck.value = true),
      ),
      BarButton("Pause", Figure("Pause").anchors("center"), () => (isPaused.value = true)),
    ).spacing(28),
  )
    .panelStyle(box("#120b1c", 0).borderColor("#493a62").borderWidth({ bottom: 2 }).contentMargin([20, 2]))
    .minSize([0, 44])
    .anchors("topWide")
    .onAction(actions, "pause", () => (isPaused.value = true))
    .sheet(showsDeck, DeckSheet("Your deck"), { placement: "full", pause: true, label: "Your deck" })
    .sheet(isPaused, PauseMenu, { pause: true, label: "Paused" });
});
