import {
  CanvasItemMaterial$,
  Gradient$,
  GradientTexture2D$,
  Sprite2D$,
  StyleBoxEmpty$,
  StyleBoxFlat$,
  Theme,
  Vector2,
} from "gdview";
import { AseSprite$ } from "gdview/aseprite";

export const SCREEN = Vector2(320, 180);
export const INK = "#1c1230";
export const CREAM = "#fff3d6";
export const GOLD = "#ffcd5e";

const box = (color: string) => StyleBoxFlat$().bgColor(color).antiAliasing(false);
const panel = box("#1c1230f0").borderColor("#75456f").borderWidth(1);
const button = StyleBoxEmpty$().contentMargin([6, 1]);
const answer = { base: "Button", normal: panel, hover: panel } as const;

export const theme = Theme({
  font: "res://font.fnt",
  fontSize: 10,
  fontColor: CREAM,
  Label: { fontShadowColor: INK, shadowOffsetX: 0, shadowOffsetY: 1, shadowOutlineSize: 0, lineSpacing: 1 },
  Heading: { base: "Label", fontSize: 20, fontColor: GOLD },
  Button: {
    normal: button,
    hover: button,
    pressed: box("#c2572f").contentMargin([6, 1]),
    focus: box("#f08a3c40").borderColor(GOLD).borderWidth({ left: 2 }),
    fontFocusColor: GOLD,
    fontHoverColor: GOLD,
  },
  PanelContainer: { panel: panel.contentMargin([6, 4]) },
  Sheet: { base: "PanelContainer", panel: panel.bgColor(INK).contentMargin([6, 2]) },
  ConfirmAccept: answer,
  ConfirmCancel: answer,
  Scrim: { base: "Control", colors: { color: "#1c123090" } },
  DialogBox: { base: "MarginContainer", marginLeft: 4, marginTop: 4, marginRight: 4, marginBottom: 4 },
  DialogRow: { base: "HBoxContainer", separation: 6 },
  VBoxContainer: { separation: 1 },
  DialogChoice: { base: "Button", normal: panel.contentMargin([6, 2]), hover: panel.contentMargin([6, 2]) },
  RichTextLabel: { normalFont: "res://font.fnt", normalFontSize: 10, defaultColor: CREAM },
});

/** An Aseprite file that stands on its pivot. */
export const Figure = (name: string, animation: string) =>
  AseSprite$(`res://${name}.aseprite`, { autoplay: animation, trimming: "applyPivotOrCenter" });

const halo = GradientTexture2D$()
  .gradient(Gradient$().offsets([0, 0.35, 1]).colors(["#ff9a4060", "#ff8a3c28", "#ff8a3c00"]))
  .fill("radial")
  .fillFrom([0.5, 0.5])
  .fillTo([1, 0.5]);

export const Glow = (radius: number) =>
  Sprite2D$()
    .texture(halo)
    .material(CanvasItemMaterial$().blendMode("add"))
    .scale([radius / 32, radius / 32]);
