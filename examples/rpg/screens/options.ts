import { GridContainer$, HBoxContainer$, HSlider$, locale, reducedMotion, CheckButton$, t, type Signal } from "gdview";
import { Card, Choice, Column, Page, Text, FINGER } from "../parts/widgets.js";
import { LANGUAGES, effects, language, music } from "../settings.js";

const Volume = (name: () => string, volume: Signal<number>) => [
  Text().text(name),
  HSlider$().maxValue(1).step(0.1).value(volume).minSize([0, FINGER]).sizeH("expandFill").accessibilityName(name),
];

const Language = ({ id, name }: (typeof LANGUAGES)[number]) =>
  Choice()
    .text(name)
    .onSignal("pressed", () => (language.value = id))
    .themeTypeVariation(() => (locale.value.startsWith(id) ? "Primary" : ""))
    .autoTranslateMode("disabled")
    .sizeH("expandFill");

export const OptionsScreen = () =>
  Page(
    () => t("Options"),
    null,
    Column(
      Card(
        GridContainer$(
          Volume(() => t("Music"), music.volume),
          Volume(() => t("Effects"), effects.volume),
        )
          .columns(2)
          .spacing([16, 0]),
        CheckButton$().text("Less motion").pressed(reducedMotion).minSize([0, FINGER]),
      ),
      Card(Text().text("Language"), HBoxContainer$(LANGUAGES.map(Language)).spacing(8)),
    ),
  );
