import {
  HBoxContainer$,
  ProgressBar$,
  VBoxContainer$,
  animated,
  component,
  confirm,
  playSound,
  t,
  tween,
  type Bindable,
  type ReadonlySignal,
} from "gdview";
import { AMBER } from "../look.js";
import { Hud } from "../parts/hud.js";
import { Card, Choice, Column, Frame, Picture, Text } from "../parts/widgets.js";
import { navigation } from "../routes.js";
import { FOES, FULL_HEALTH, createFight, type Foe, type Move } from "../rules/fight.js";
import { heroName, store, wins } from "../rules/progress.js";

const Fighter = component((name: Bindable<string>, figure: string, health: ReadonlySignal<number>, most: number) =>
  VBoxContainer$(
    Picture(`figures/${figure}`, 120).tweenOnChange(health, (picture) =>
      tween(picture, { modulate: "white" }, 0.35).from({ modulate: "#ff5070" }),
    ),
    Card(
      HBoxContainer$(
        Text().text(name).autoTranslateMode("disabled").clipText(true).sizeH("expandFill"),
        Text().text(() => String(health.value)),
      ),
      ProgressBar$().maxValue(most).step(0).value(animated(health)).showPercentage(false).accessibilityName(name),
    ),
  ).sizeH("expandFill"),
);

async function win({ gold }: Foe) {
  playSound("res://sound/win.ogg", { bus: "Effects" });
  const isLast = wins.value === FOES.length - 1;
  const message = isLast
    ? t("The flame is yours.")
    : t("You got {count} coin.", { count: gold }, { plural: "You got {count} coins." });
  await confirm({ title: t("Victory!"), message, accept: t("Onward"), cancel: null });
  store.commit({ type: "win", gold });
  if (isLast) navigation.reset({ screen: "ending" });
  else navigation.pop();
}

async function lose() {
  await confirm({ message: t("You wake up at home. Better gear would help."), accept: t("Onward"), cancel: null });
  navigation.pop();
}

export const FightScreen = component((foe: Foe) => {
  const { health, foeHealth, isRearing, potions, play } = createFight(foe);

  async function take(move: Move) {
    play(move);
    playSound("res://sound/hit.ogg", { bus: "Effects", pitchVariation: 0.15 });
    if (foeHealth.value === 0) await win(foe);
    else if (health.value === 0) await lose();
  }

  return Frame(
    Hud(),
    Column(
      Text()
        .text(() => (isRearing.value ? t("It rears up for a heavy blow!") : t("Your move.")))
        .fontColor(() => (isRearing.value ? AMBER : null))
        .horizontalAlignment("center")
        .accessibilityLive("polite"),
      HBoxContainer$(
        Fighter(heroName, "hero", health, FULL_HEALTH),
        Fighter(foe.name, foe.figure, foeHealth, foe.health),
      ).spacing(24),
    ).sizeV(["expand", "shrinkCenter"]),
    Column(
      HBoxContainer$(
        [
          Choice()
            .text("Strike")
            .onSignal("pressed", () => take("strike"))
            .themeTypeVariation("Primary"),
          Choice()
            .text("Guard")
            .onSignal("pressed", () => take("guard")),
          Choice()
            .text("Potion")
            .onSignal("pressed", () => take("drink"))
            .disabled(() => potions.value.length === 0),
          Choice().text("Flee").onSignal("pressed", navigation.pop),
        ].map((choice) => choice.sizeH("expandFill")),
      )
        .spacing(8)
        .focusScope({ wrap: true }),
    ),
  );
});
