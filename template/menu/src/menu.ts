import { Button$, CenterContainer$, Label$, VBoxContainer$, type Bindable, type Child } from "gdview";

/** A column that the mouse, the arrow keys and a gamepad can all work. */
export const Menu = (heading: Bindable<string>, ...items: Child[]) =>
  CenterContainer$(
    VBoxContainer$(Label$("Heading").text(heading).themeTypeVariation("Heading").horizontalAlignment("center"), items)
      .spacing(10)
      .minSize([260, 0])
      .focusScope({ wrap: true }),
  ).anchors("fullRect");

export const Choice = (text: Bindable<string>, onPressed: () => unknown) =>
  Button$().text(text).onSignal("pressed", onPressed);
