import { Gradient$, GradientTexture2D$, StyleBoxFlat$, Theme, type ReadonlySignal } from "gdview";

const DARK = {
  page: "#171a23",
  card: "#232838",
  field: "#333a50",
  hover: "#434c69",
  text: "#e9ecf5",
  faint: "#8790ab",
  accent: "#ffb454",
};
const LIGHT = {
  page: "#ece7dc",
  card: "#fffdf8",
  field: "#e4ddcd",
  hover: "#d5ccb7",
  text: "#2b2a33",
  faint: "#857f72",
  accent: "#b8520f",
};

/** Every colour follows `isDark`, so switching the theme is one state change. */
export function createLook(isDark: ReadonlySignal<boolean>) {
  const color = (name: keyof typeof DARK) => () => (isDark.value ? DARK : LIGHT)[name];
  const box = (name: keyof typeof DARK) => StyleBoxFlat$().bgColor(color(name)).cornerRadius(6).contentMargin([10, 4]);
  const track = (name: keyof typeof DARK) => box(name).contentMargin([0, 3]);
  const text = color("text");
  const knob = GradientTexture2D$()
    .width(8)
    .height(16)
    .gradient(Gradient$().colors(() => [text(), text()]));
  // The engine's own marks are made for a dark menu: on a light one, the empty mark is a dark dot.
  const mark = (middle: () => string, rim: () => string) =>
    GradientTexture2D$()
      .width(16)
      .height(16)
      .fill("radial")
      .fillFrom([0.5, 0.5])
      .fillTo([1, 0.5])
      .gradient(
        Gradient$()
          .offsets([0.55, 0.68, 0.78, 0.9])
          .colors(() => [middle(), rim(), rim(), `${rim()}00`]),
      );

  const theme = Theme({
    fontSize: 14,
    fontColor: text,
    fontHoverColor: text,
    fontFocusColor: text,
    fontPressedColor: text,
    fontHoverPressedColor: text,
    fontDisabledColor: color("faint"),
    focus: StyleBoxFlat$().drawCenter(false).borderColor(color("accent")).borderWidth(1).cornerRadius(6),
    Panel: { panel: box("page").cornerRadius(0) },
    PanelContainer: { panel: box("card").cornerRadius(10).contentMargin(14) },
    PopupMenu: {
      panel: box("field"),
      hover: box("hover"),
      vSeparation: 12,
      radioChecked: mark(color("accent"), color("accent")),
      radioUnchecked: mark(() => `${color("faint")()}00`, color("faint")),
    },
    Button: {
      normal: box("field"),
      hover: box("hover"),
      pressed: box("hover"),
      hoverPressed: box("hover"),
      disabled: box("page"),
    },
    CheckButton: { pressed: box("field") },
    OptionButton: { modulateArrow: true },
    LineEdit: { normal: box("field"), caretColor: text },
    HSlider: {
      grabber: knob,
      grabberHighlight: knob,
      slider: track("field"),
      grabberArea: track("accent"),
      grabberAreaHighlight: track("accent"),
    },
    Heading: { base: "Label", fontSize: 20, fontColor: color("accent") },
  });
  return { theme, color };
}
