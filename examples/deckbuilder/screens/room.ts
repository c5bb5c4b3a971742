import { Control$, Node2D$, PanelContainer$, VBoxContainer$, type Child } from "gdview";
import { Glow, Hall, Portrait, Shadow } from "../parts/scenery.js";

/** A room between fights: something to look at, and a panel to deal with it. */
export const Room = (name: string, picture: string, ...content: Child[]) =>
  Control$(
    name,
    Hall(),
    Node2D$(Glow(300).position([0, -130]), Shadow(130), Portrait(picture, 260)).position([230, 470]),
    PanelContainer$(VBoxContainer$(content).spacing(16))
      .minSize([660, 0])
      .anchors("center")
      .position([150, 36])
      .autofocus(),
  ).anchors("fullRect");
