import { StyleBoxEmpty$, StyleBoxFlat$, Theme } from "gdview";

export const NIGHT = "#12102b";
export const AMBER = "#ffc861";
const INK = "#1d1633";
const CREAM = "#f6efe2";
const FAINT = "#b3abd1";

const plate = (fill: string, edge = "#ffffff22") =>
  StyleBoxFlat$().bgColor(fill).borderColor(edge).borderWidth(1).cornerRadius(12).contentMargin([14, 11]);
const floating = (fill: string) => plate(fill, "#6f66a8").shadowColor("#00000060").shadowSize(12).shadowOffset([0, 4]);
const bar = (fill: string) => StyleBoxFlat$().bgColor(fill).cornerRadius(5).contentMargin([0, 4]);
const ring = StyleBoxFlat$().drawCenter(false).borderColor(CREAM).borderWidth(2).cornerRadius(14).expandMargin(3);

/** For what stands in a scrolling area, which would clip the other. */
const innerRing = ring.expandMargin(0).cornerRadius(12);

const button = {
  normal: plate("#37326bee"),
  hover: plate("#484288"),
  pressed: plate("#5a53a3", AMBER),
  hoverPressed: plate("#5a53a3", AMBER),
  disabled: plate("#24214aaa", "#ffffff10"),
  focus: ring,
};
const primary = {
  base: "Button",
  normal: plate(AMBER),
  hover: plate("#ffd98a"),
  pressed: plate("#e5a93f"),
  fontColor: INK,
  fontHoverColor: INK,
  fontFocusColor: INK,
  fontPressedColor: INK,
} as const;

export const theme = Theme({
  fontSize: 16,
  fontColor: CREAM,
  fontDisabledColor: "#7d77a3",
  Button: button,
  Primary: primary,
  Cell: { base: "Button", focus: innerRing },
  Title: { base: "Label", fontSize: 46, fontColor: AMBER, fontOutlineColor: INK, outlineSize: 12 },
  Heading: { base: "Label", fontSize: 21, fontOutlineColor: INK, outlineSize: 6 },
  Note: { base: "Label", fontSize: 14, fontColor: FAINT },
  Card: { base: "PanelContainer", panel: plate("#1b1840e0").contentMargin(12) },
  Chip: { base: "PanelContainer", panel: plate("#1b1840d0").contentMargin([12, 6]) },
  LineEdit: { normal: plate(NIGHT, "#6f66a8"), focus: ring, caretColor: AMBER },
  ProgressBar: { background: bar(NIGHT), fill: bar("#e8577a") },
  HSlider: {
    slider: bar(NIGHT),
    grabberArea: bar("#b98a3c"),
    grabberAreaHighlight: bar(CREAM),
    icons: { grabber: "res://icons/knob.svg", grabberHighlight: "res://icons/knob.svg" },
  },
  VScrollBar: { scroll: StyleBoxEmpty$().contentMargin([5, 0]), grabber: bar("#6f66a8").contentMargin([4, 14]) },

  // The library's own parts.
  Sheet: { base: "PanelContainer", panel: floating("#26224f").cornerRadius(18).contentMargin(16) },
  Popover: { base: "PanelContainer", panel: floating("#26224f").contentMargin(10) },
  Tooltip: { base: "PanelContainer", panel: floating(NIGHT).contentMargin([10, 4]) },
  Toast: { base: "PanelContainer", panel: floating(NIGHT).borderColor(AMBER) },
  ConfirmTitle: { base: "Label", fontSize: 21, fontColor: AMBER },
  ConfirmAccept: primary,
  DialogChoice: { base: "Button", focus: innerRing },
  DialogPanel: { base: "PanelContainer", panel: floating("#1b1840f2").contentMargin(12) },
});
