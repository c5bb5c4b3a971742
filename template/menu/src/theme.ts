import { StyleBoxFlat$, Theme } from "gdview";
import { largeText } from "./saved.js";

const box = (color: string) => StyleBoxFlat$().bgColor(color).cornerRadius(6).contentMargin(8);

export const theme = Theme({
  fontSize: () => (largeText.value ? 22 : 16),
  Button: { normal: box("#34436e"), hover: box("#41548a"), pressed: box("#283457"), disabled: box("#252d40") },
  Heading: { base: "Label", fontSize: 32, fontColor: "#ffc83d" },
});
