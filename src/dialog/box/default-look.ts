import { StyleBoxEmpty, StyleBoxFlat, ThemeDB } from "../../godot/index.js";

const INK = "#f2efe9";
const ACCENT = "#ffd479";
const NIGHT = "#171a26f2";
const EDGE = "#565e7d";

function plate(fill: string, edge: string, [across, down]: [number, number]): StyleBoxFlat {
  const style = new StyleBoxFlat();
  style.bgColor = fill;
  style.borderColor = edge;
  style.setBorderWidthAll(2);
  style.setCornerRadiusAll(8);
  style.contentMarginLeft = style.contentMarginRight = across;
  style.contentMarginTop = style.contentMarginBottom = down;
  return style;
}

/** Adds the box's type variations to the engine's default theme, so that any theme of the game overrides them. */
export function installDefaultLook(): void {
  const theme = ThemeDB.getDefaultTheme();
  if (!theme || theme.isTypeVariation("DialogPanel", "PanelContainer")) return;

  theme.setTypeVariation("DialogBox", "MarginContainer");
  for (const side of ["left", "top", "right", "bottom"]) theme.setConstant(`margin_${side}`, "DialogBox", 16);

  theme.setTypeVariation("DialogPanel", "PanelContainer");
  theme.setStylebox("panel", "DialogPanel", plate(NIGHT, EDGE, [16, 14]));

  theme.setTypeVariation("DialogRow", "HBoxContainer");
  theme.setConstant("separation", "DialogRow", 16);

  theme.setTypeVariation("DialogSpeaker", "Label");
  theme.setColor("font_color", "DialogSpeaker", ACCENT);

  theme.setTypeVariation("DialogText", "RichTextLabel");
  theme.setColor("default_color", "DialogText", INK);
  theme.setStylebox("normal", "DialogText", new StyleBoxEmpty());

  theme.setTypeVariation("DialogChoice", "Button");
  const choiceStyles = {
    normal: plate(NIGHT, EDGE, [14, 6]),
    hover: plate("#2a3047", EDGE, [14, 6]),
    pressed: plate("#3a4261", ACCENT, [14, 6]),
    disabled: plate("#171a26d9", "#33384d", [14, 6]),
    focus: plate("#ffd4791a", ACCENT, [14, 6]),
  };
  for (const [name, style] of Object.entries(choiceStyles)) theme.setStylebox(name, "DialogChoice", style);
  const choiceColors = {
    font_color: INK,
    font_focus_color: ACCENT,
    font_hover_color: ACCENT,
    font_disabled_color: "#858aa0",
  };
  for (const [name, color] of Object.entries(choiceColors)) theme.setColor(name, "DialogChoice", color);
}
