import { Control$, HBoxContainer$, VBoxContainer$, component, confirm, state, t } from "gdview";
import { navigation } from "../routes.js";
import { actions } from "../settings.js";
import { talk } from "../story.js";
import { Choice, Heading, Picture, Purse, Tile, FINGER } from "./widgets.js";

async function quit() {
  const question = { message: t("What you have not saved will be lost."), accept: t("Quit"), cancel: t("Stay") };
  if (!(await confirm({ ...question, title: t("Quit to the title?"), focus: "cancel" }))) return;
  talk.stop();
  navigation.reset({ screen: "title" });
}

const PauseMenu = (resume: () => void) =>
  VBoxContainer$(
    Heading().text("Paused").horizontalAlignment("center"),
    Choice().text("Resume").onSignal("pressed", resume).themeTypeVariation("Primary"),
    Choice()
      .text("Save")
      .onSignal("pressed", () => navigation.push({ screen: "slots", purpose: "save" })),
    Choice()
      .text("Options")
      .onSignal("pressed", () => navigation.push({ screen: "options" })),
    Choice().text("Quit").onSignal("pressed", quit),
  )
    .spacing(10)
    .minSize([220, 0])
    .onAction(actions, "pause", resume);

/** The purse and the pause button, along the top. */
export const Hud = component(() => {
  const isPaused = state(false);
  const pause = () => (isPaused.value = true);

  return HBoxContainer$(
    Purse(),
    Control$().sizeH("expandFill"),
    Tile(Picture("icons/pause", 24))
      .minSize([FINGER, FINGER])
      .focusMode("none")
      .accessibilityName(() => t("Pause"))
      .onSignal("pressed", pause),
  )
    .onAction(actions, "pause", pause)
    .sheet(isPaused, PauseMenu, { pause: true, label: () => t("Paused") });
});
