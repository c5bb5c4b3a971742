import {
  Button$,
  HBoxContainer$,
  Label$,
  MarginContainer$,
  PanelContainer$,
  TextureRect$,
  VBoxContainer$,
  read,
  t,
  type Bindable,
  type Child,
} from "gdview";
import { navigation } from "../routes.js";
import { gold } from "../rules/progress.js";

/** What a fingertip needs. */
export const FINGER = 44;

export const Text = () => Label$().verticalAlignment("center");
export const Heading = () => Text().themeTypeVariation("Heading").accessibilityRole("heading");
export const Note = () => Text().themeTypeVariation("Note").autowrapMode("wordSmart");
export const Card = (...content: Child[]) =>
  PanelContainer$(VBoxContainer$(content).spacing(8)).themeTypeVariation("Card");

export const Picture = (path: Bindable<string>, size: number) =>
  TextureRect$()
    .res("texture", () => `res://${read(path)}.svg`)
    .expandMode("ignoreSize")
    .stretchMode("keepAspectCentered")
    .textureFilter("linearWithMipmaps")
    .minSize([size, size])
    .mouseFilter("ignore");

export const Choice = () => Button$().minSize([FINGER, FINGER]);

/** A button with views for a face. */
export const Tile = (...content: Child[]) =>
  Button$(VBoxContainer$(content).alignment("center").spacing(0).anchors("fullRect").mouseFilter("ignore"));

export const Chip = (...content: Child[]) => PanelContainer$(HBoxContainer$(content)).themeTypeVariation("Chip");

export const Purse = () =>
  Chip(
    Picture("icons/coin", 22),
    Text()
      .text(() => String(gold.value))
      .accessibilityName(() => coins(gold.value)),
  );

export const coins = (count: number) => t("{count} coin", { count }, { plural: "{count} coins" });

/** Fills the screen, less a margin. */
export const Frame = (...content: Child[]) =>
  MarginContainer$(VBoxContainer$(content).spacing(10)).padding(12).anchors("fullRect");

/** A screen with a heading and a way back. The focus starts in the content, and reaches "Back" by going up. */
export const Page = (title: Bindable<string>, extra: Child, ...content: Child[]) =>
  Frame(
    HBoxContainer$(
      Choice().text("Back").onSignal("pressed", navigation.pop),
      Heading().text(title).sizeH("expandFill"),
      extra,
    ).spacing(12),
    VBoxContainer$(content).alignment("center").spacing(10).sizeV("expandFill").autofocus(),
  );

/** Keeps its content to the middle of a wide screen. */
export const Column = (...content: Child[]) =>
  VBoxContainer$(content).spacing(10).minSize([376, 0]).sizeH("shrinkCenter");
