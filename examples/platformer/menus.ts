import { Button$, ColorRect$, If, Label$, PanelContainer$, VBoxContainer$, component, type Child } from "gdview";
import { playSound } from "./effects.js";
import { paused, save, showTitle } from "./flow.js";

export const MenuButton = (text: string, onPressed: () => unknown) =>
  Button$()
    .text(text)
    .onSignal("mouseEntered", (button) => button.grabFocus())
    .onSignal("focusEntered", () => playSound("blip"))
    .onSignal("pressed", onPressed);

export const Caption = (text: string) => Label$().text(text).horizontalAlignment("center");

/** Its first button takes the focus, so that keys and gamepads work at once. */
export const Menu = (...content: Child[]) =>
  PanelContainer$(VBoxContainer$(content).spacing(2))
    .minSize([96, 0])
    .onReady((panel) => panel.findNextValidFocus()?.grabFocus());

function saveAndQuit() {
  save();
  return showTitle();
}

export const PauseMenu = component(() =>
  If(paused, () =>
    ColorRect$(
      "PauseMenu",
      Menu(
        Caption("Paused").themeTypeVariation("Heading"),
        MenuButton("Resume", () => (paused.value = false)),
        MenuButton("Save and quit", saveAndQuit),
      ).anchors("center"),
    )
      .color("#1c123090")
      .anchors("fullRect")
      .enter({ alpha: 0 }, 0.12),
  ).mode("destroy"),
);
