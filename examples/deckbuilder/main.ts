import { Case, ColorRect$, Control$, If, Switch, component, defineGame, tween } from "gdview";
import { actions } from "./controls.js";
import { FightScreen } from "./fight/screen.js";
import { INK, SCREEN, theme } from "./look.js";
import { MapScreen } from "./map/screen.js";
import { TopBar } from "./parts/top-bar.js";
import { saveEveryMove } from "./saving.js";
import { DefeatScreen, TitleScreen, VictoryScreen } from "./screens/covers.js";
import { RewardScreen } from "./screens/reward.js";
import { ShopScreen } from "./screens/shop.js";
import { StoryScreen } from "./screens/story.js";
import { Sounds } from "./sounds.js";
import { store } from "./store.js";

const screen = store.state((run) => run.screen);

/** Fades each screen in. Meanwhile it takes the clicks, so that a double click does not choose twice. */
const Veil = () =>
  ColorRect$("Veil")
    .color(INK)
    .anchors("fullRect")
    .zIndex(20)
    .visible(false)
    .tweenOnChange(
      store.state((run) => `${run.screen} ${run.story}`),
      (veil) => {
        veil.show();
        return tween(veil, { alpha: 0 }, 0.35)
          .from({ alpha: 1 })
          .onFinished(() => veil.hide());
      },
    );

const TallowTower = component(() => {
  saveEveryMove();

  return Control$(
    "TallowTower",
    Sounds(),
    Switch(
      screen,
      Case("title", TitleScreen()),
      Case("map", MapScreen()),
      Case("fight", FightScreen()),
      Case("reward", RewardScreen()),
      Case("shop", ShopScreen()),
      Case("story", StoryScreen()),
      Case("victory", VictoryScreen()),
      Case("defeat", DefeatScreen()),
    ).mode("destroy"),
    If(() => !["title", "victory", "defeat"].includes(screen.value), TopBar()).mode("destroy"),
    Veil(),
  )
    .anchors("fullRect")
    .theme(theme)
    .onAction(actions, "endTurn", () => store.commit({ type: "endTurn" }));
});

export default defineGame({ title: "Tallow Tower", size: SCREEN, background: INK, actions, root: TallowTower });
