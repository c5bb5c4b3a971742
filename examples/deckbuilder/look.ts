import { StyleBoxEmpty$, StyleBoxFlat$, Theme, Vector2, inputDevice, type ColorLike } from "gdview";

export const SCREEN = Vector2(1152, 648);
export const INK = "#1b1226";
export const CREAM = "#fff3d6";
export const GOLD = "#ffc857";
export const MIST = "#b3a6cc";
export const RED = "#ff6b78";
export const BLUE = "#8cc4ff";
export const GREEN = "#a5e86c";

/** A phone shows the game at half its size, so small print grows there. */
export const isOnPhone = () => inputDevice() === "touch";
export const legible = (fontSize: number) => () => (isOnPhone() ? Math.max(fontSize, 18) : fontSize);

export const box = (color: ColorLike, radius = 10) => StyleBoxFlat$().bgColor(color).cornerRadius(radius);

const key = (color: string, rim: string) =>
  box(color).borderColor(rim).borderWidth({ left: 2, top: 2, right: 2, bottom: 4 }).contentMargin([20, 10]);
const panel = box("#1b1226", 14).borderColor("#493a62").borderWidth(2);
export const ring = box("transparent").borderColor(CREAM).borderWidth(2);
const nothing = StyleBoxEmpty$();

export const theme = Theme({
  fontSize: legible(17),
  fontColor: CREAM,
  Label: { fontOutlineColor: INK, lineSpacing: 0 },
  Heading: { base: "Label", fontSize: 34, fontColor: GOLD, outlineSize: 8 },
  Figure: { base: "Label", fontSize: 18, outlineSize: 6 },
  Note: { base: "Label", fontSize: legible(15), fontColor: MIST },
  Button: {
    normal: key("#8f4422", "#d98a3c"),
    hover: key("#b85a26", GOLD),
    pressed: key("#6e3219", GOLD),
    disabled: key("#2a2038", "#3d3054"),
    focus: ring,
    fontDisabledColor: "#7c7394",
  },
  Hotspot: { base: "Button", normal: nothing, hover: nothing, pressed: nothing, disabled: nothing, focus: nothing },
  PanelContainer: { panel: panel.contentMargin(22) },
  Sheet: { base: "PanelContainer", panel: panel.contentMargin(22) },
  TooltipPanel: { panel: panel.contentMargin([12, 8]) },
  TooltipLabel: { fontSize: legible(15) },
  VBoxContainer: { separation: 12 },
  HBoxContainer: { separation: 6 },
});
