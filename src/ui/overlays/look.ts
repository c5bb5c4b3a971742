// How overlays look without a theme, and which theme they take where there is one.
import { Control, StyleBoxFlat, Theme, ThemeDB, Window, type Node } from "../../godot/index.js";
import { upFrom } from "../watching.js";

function plate(radius: number, [across, down]: [number, number], shadow: number): StyleBoxFlat {
  const style = Object.assign(new StyleBoxFlat(), { bgColor: "#2e3342", borderColor: "#565e7d" });
  style.setBorderWidthAll(1);
  style.setCornerRadiusAll(radius);
  style.contentMarginLeft = style.contentMarginRight = across;
  style.contentMarginTop = style.contentMarginBottom = down;
  return Object.assign(style, { shadowColor: "#00000050", shadowSize: shadow, shadowOffset: [0, shadow / 3] });
}

/** Adds the overlays' type variations to the engine's default theme, so that any theme of the game overrides them. */
export function installDefaultLook(): void {
  const theme = ThemeDB.getDefaultTheme();
  if (!theme || theme.isTypeVariation("Sheet", "PanelContainer")) return;
  const panels = {
    Sheet: plate(12, [18, 16], 18),
    Popover: plate(8, [6, 6], 9),
    Tooltip: plate(6, [10, 6], 6),
    Toast: plate(10, [18, 9], 9),
  };
  for (const [type, style] of Object.entries(panels)) {
    theme.setTypeVariation(type, "PanelContainer");
    theme.setStylebox("panel", type, style);
  }
  theme.setColor("color", "Scrim", "#0a0c14a0");
  theme.setTypeVariation("ConfirmTitle", "Label");
  theme.setFontSize("font_size", "ConfirmTitle", 20);
  for (const type of ["ConfirmAccept", "ConfirmCancel"]) theme.setTypeVariation(type, "Button");
}

/** The themes around a node as one. An overlay needs that, since the engine hands no theme through a `CanvasLayer`. */
export function themeAt(node: Node | undefined): Theme | null {
  const themes = [...upFrom(node)].flatMap(
    (one) => ((one instanceof Control || one instanceof Window) && one.theme) || [],
  );
  if (themes.length <= 1) return themes[0] ?? null;
  const merged = new Theme();
  for (const theme of themes.reverse()) {
    merged.mergeWith(theme);
    for (const type of theme.getTypeList()) {
      const base = theme.getTypeVariationBase(type);
      if (base !== "") merged.setTypeVariation(type, base);
    }
  }
  return merged;
}

/** Left to right or right to left, if something around the node says so. */
export function directionAt(node: Node | undefined): number {
  const { inherited } = Control.LayoutDirection;
  for (const one of upFrom(node))
    if (one instanceof Control && one.layoutDirection !== inherited) return one.layoutDirection;
  return inherited;
}
