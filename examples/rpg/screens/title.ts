import { Control$, LineEdit$, VBoxContainer$, component, state, t } from "gdview";
import { Choice, Frame, Heading, Picture, FINGER } from "../parts/widgets.js";
import { navigation } from "../routes.js";
import { saves, store } from "../rules/progress.js";

const Naming = component((close: () => void) => {
  const name = state("");
  function begin() {
    store.commit({ type: "begin", name: name.value.trim() || t("Pip") });
    navigation.reset({ screen: "village" });
  }

  return VBoxContainer$(
    Picture("figures/hero", 72),
    Heading().text("What is your name?").horizontalAlignment("center"),
    LineEdit$()
      .text(name)
      .placeholderText("Pip")
      .maxLength(16)
      .minSize([240, FINGER])
      .accessibilityName(() => t("Name"))
      .onSignal("textSubmitted", begin),
    Choice().text("Begin").onSignal("pressed", begin).themeTypeVariation("Primary").autofocus(),
    Choice().text("Back").onSignal("pressed", close),
  ).spacing(10);
});

export const TitleScreen = component(() => {
  const isNaming = state(false);

  return Frame(
    Heading().text("Lanternfall").themeTypeVariation("Title").horizontalAlignment("center"),
    Control$().sizeV("expandFill"),
    VBoxContainer$(
      Choice()
        .text("New game")
        .onSignal("pressed", () => (isNaming.value = true))
        .themeTypeVariation("Primary"),
      Choice()
        .text("Continue")
        .onSignal("pressed", () => navigation.push({ screen: "slots", purpose: "load" }))
        .disabled(() => saves.list().length === 0),
      Choice()
        .text("Options")
        .onSignal("pressed", () => navigation.push({ screen: "options" })),
    )
      .spacing(10)
      .minSize([220, 0])
      .sizeH("shrinkCenter")
      .focusScope({ wrap: true }),
  ).sheet(isNaming, Naming, { label: () => t("New game") });
});
