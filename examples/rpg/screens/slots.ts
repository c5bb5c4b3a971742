import { Await, HBoxContainer$, VBoxContainer$, asyncValue, component, confirm, t, toast } from "gdview";
import { Choice, Column, Note, Page, Picture, Text, Tile, coins } from "../parts/widgets.js";
import { navigation } from "../routes.js";
import { saves, store, type Progress } from "../rules/progress.js";

type Purpose = "load" | "save";

async function save(slot: number) {
  const question = { message: t("Overwrite this save?"), accept: t("Overwrite"), cancel: t("Keep it") };
  if (saves.has(slot) && !(await confirm(question))) return;
  saves.save(slot, store.value);
  toast(t("Saved"));
  navigation.pop();
}

function load(progress: Progress) {
  store.commit({ type: "load", progress });
  navigation.reset({ screen: "village" });
}

async function erase(slot: number) {
  const question = { message: t("Erase this save?"), accept: t("Erase"), cancel: t("Keep it") };
  if (await confirm({ ...question, focus: "cancel" })) saves.remove(slot);
}

const Remark = (text: () => string) => Note().text(text).horizontalAlignment("center");

const Summary = ({ name, gold, wins }: Progress) =>
  HBoxContainer$(
    Picture("figures/hero", 52),
    VBoxContainer$(
      Text().text(name).autoTranslateMode("disabled"),
      Note().text(() => `${coins(gold)} · ${t("{count} victory", { count: wins }, { plural: "{count} victories" })}`),
    )
      .alignment("center")
      .minSize([240, 0])
      .mouseFilter("ignore"),
  )
    .alignment("center")
    .spacing(14)
    .mouseFilter("ignore");

const SlotButton = component((slot: number, purpose: Purpose) => {
  // Asking `has` makes it read again when the slot changes. A save from a newer version of the game fails to load.
  const saved = asyncValue(() => (saves.has(slot) ? saves.load(slot) : undefined));

  return Tile(
    Await(saved, (progress) => (progress ? Summary(progress) : Remark(() => t("Slot {slot} is empty", { slot }))), {
      error: () => Remark(() => t("This save cannot be read")),
    }),
  )
    .minSize([0, 76])
    .disabled(() => purpose === "load" && !saves.has(slot))
    .onSignal("pressed", () => (purpose === "save" ? save(slot) : saved.value.value && load(saved.value.value)))
    .contextMenu(() =>
      Choice()
        .text("Erase")
        .onSignal("pressed", () => erase(slot))
        .disabled(!saves.has(slot)),
    );
});

export const SlotsScreen = (purpose: Purpose) =>
  Page(
    () => (purpose === "save" ? t("Save") : t("Continue")),
    null,
    Column([1, 2, 3].map((slot) => SlotButton(slot, purpose))),
  );
