import { Button$, Label$, PanelContainer$, VBoxContainer$, confirm, inputDevice, type Child } from "gdview";
import { playSound } from "./effects.js";
import { hasSave, newGame, save, showTitle } from "./flow.js";

export const MenuButton = (text: string, onPressed: () => unknown) =>
  Button$()
    .text(text)
    .minSize(() => [0, inputDevice() === "touch" ? 20 : 0])
    .onSignal("mouseEntered", (button) => button.grabFocus())
    .onSignal("focusEntered", () => playSound("blip"))
    .onSignal("pressed", onPressed);

export const Caption = (text: string | (() => string)) => Label$().text(text).horizontalAlignment("center");

export const Menu = (...content: Child[]) =>
  PanelContainer$(VBoxContainer$(content).spacing(2)).minSize([96, 0]).focusScope({ wrap: true });

export async function askForNewGame() {
  const message = "A new game will replace your saved one.";
  if (!hasSave() || (await confirm({ message, accept: "Start over", cancel: "Keep it", focus: "cancel" })))
    await newGame();
}

function saveAndQuit() {
  save();
  return showTitle();
}

export const PauseMenu = (close: () => void) =>
  VBoxContainer$(
    "PauseMenu",
    Caption("Paused").themeTypeVariation("Heading"),
    MenuButton("Resume", close),
    MenuButton("Save and quit", saveAndQuit),
  ).spacing(2);
