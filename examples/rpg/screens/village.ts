import { Control$, DialogBox, HBoxContainer$, If, VBoxContainer$, t } from "gdview";
import { Hud } from "../parts/hud.js";
import { Chip, Frame, Picture, Text, Tile } from "../parts/widgets.js";
import { navigation } from "../routes.js";
import { FOES } from "../rules/fight.js";
import { hasQuest, wins } from "../rules/progress.js";
import { talk } from "../story.js";

const Place = (picture: string, name: () => string) =>
  Tile(Picture(picture, 60), Text().text(name).horizontalAlignment("center")).minSize([88, 100]);

function goal() {
  return hasQuest.value
    ? t("In the wood: {foe}", { foe: FOES[wins.value]?.name() ?? "" })
    : t("Maren is looking for you.");
}

const Square = () =>
  VBoxContainer$(
    Chip(Text().text(goal)).sizeH("shrinkCenter"),
    HBoxContainer$(
      Place("figures/keeper", () => t("Maren")).onSignal("pressed", () => talk.start("Keeper")),
      Place("figures/smith", () => t("Tobin")).onSignal("pressed", () => talk.start("Smith")),
      Place("icons/bag", () => t("Bag")).onSignal("pressed", () => navigation.push({ screen: "bag" })),
      Place("icons/pine", () => t("Wood"))
        .onSignal("pressed", () => navigation.push({ screen: "fight", foe: FOES[wins.value] }))
        .disabled(() => !hasQuest.value)
        .modulate(() => (hasQuest.value ? "white" : "#ffffff70")),
    )
      .alignment("center")
      .spacing(8)
      .autofocus()
      .focusScope({ wrap: true }),
  ).spacing(10);

export const VillageScreen = () => [
  Frame(
    Hud(),
    Control$().sizeV("expandFill").mouseFilter("ignore"),
    If(() => !talk.active.value, Square),
  ).mouseFilter("ignore"),
  DialogBox(talk, { portraitSize: 72 }),
];
