import { StyleBoxFlat$, Theme } from "gdview";

export const SIDE_COLORS = ["#4cc9f0", "#ff6b8b"];
export const [NIGHT, PANEL, FIELD, FAINT, GOOD] = ["#12162b", "#1b2140", "#2c3560", "#8f9ac7", "#7be0a4"];

const box = (color: string) => StyleBoxFlat$().bgColor(color).cornerRadius(6).contentMargin([12, 6]);

export const theme = Theme({
  fontSize: 14,
  focus: StyleBoxFlat$().drawCenter(false).borderColor(SIDE_COLORS[0]).borderWidth(1).cornerRadius(6),
  Button: { normal: box(FIELD), hover: box("#3b4780"), pressed: box(PANEL), disabled: box(PANEL) },
  LineEdit: { normal: box(FIELD) },
  Heading: { base: "Label", fontSize: 32 },
  Faint: { base: "Label", fontColor: FAINT },
});
