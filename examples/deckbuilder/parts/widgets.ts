import { Button$, HBoxContainer$, Label$, read, type Bindable, type ButtonView, type Child } from "gdview";
import { SVGIcon$ } from "gdview/svg";
import type { GameEvent } from "../rules/events.js";
import { allows, store } from "../store.js";

export const Icon = (name: Bindable<string>, size: number) =>
  SVGIcon$(() => `res://icons/${read(name)}.svg`)
    .size(size)
    .mouseFilter("ignore");

export const Text = (text: Bindable<string>) =>
  Label$().text(text).horizontalAlignment("center").verticalAlignment("center");

export const Heading = (text: Bindable<string>) => Text(text).themeTypeVariation("Heading");
export const Figure = (text: Bindable<string>) => Text(text).themeTypeVariation("Figure");
export const Note = (text: Bindable<string>) => Text(text).themeTypeVariation("Note");

export const Row = (...content: Child[]) => HBoxContainer$(content).alignment("center").mouseFilter("ignore");

export const Counter = (icon: Bindable<string>, text: Bindable<string>, size = 26) =>
  Row(Icon(icon, size), Figure(text)).spacing(3).mouseFilter("pass");

export const MenuButton = (text: Bindable<string>, onPressed: () => unknown) =>
  Button$().text(text).mouseDefaultCursorShape("pointingHand").onSignal("pressed", onPressed);

/** Commits its event, and is greyed out while the rules forbid that. */
export const EventButton = (text: Bindable<string>, event: GameEvent) =>
  MenuButton(text, () => store.commit(event)).disabled(() => !allows(event));

/** A button that shows nothing but its children. */
export const Hotspot = (...content: Child[]) =>
  Button$(content).themeTypeVariation("Hotspot").mouseDefaultCursorShape("pointingHand");

/** Tells whether the player is considering a button: the mouse is on it, or keys or a gamepad have brought the focus. */
export const considered = (button: ButtonView, tell: (isConsidered: boolean) => unknown) =>
  button
    .onSignal("mouseEntered", () => tell(true))
    .onSignal("mouseExited", () => tell(false))
    .onSignal("focusEntered", (node) => node.hasFocus(true) && tell(true))
    .onSignal("focusExited", (node) => node.isHovered() || tell(false));
