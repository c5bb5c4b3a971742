import {
  Boundary,
  Control$,
  NavigationStack,
  SafeArea,
  component,
  defineGame,
  loadTranslations,
  onCleanup,
  type Child,
} from "gdview";
import { NIGHT, theme } from "./look.js";
import { Backdrop } from "./parts/backdrop.js";
import { Card, Choice, Text } from "./parts/widgets.js";
import { navigation, type Route } from "./routes.js";
import { BagScreen } from "./screens/bag.js";
import { EndingScreen } from "./screens/ending.js";
import { FightScreen } from "./screens/fight.js";
import { OptionsScreen } from "./screens/options.js";
import { ShopScreen } from "./screens/shop.js";
import { SlotsScreen } from "./screens/slots.js";
import { TitleScreen } from "./screens/title.js";
import { VillageScreen } from "./screens/village.js";
import { actions, followLanguage } from "./settings.js";
import { talk } from "./story.js";

function screenFor(route: Route): Child {
  switch (route.screen) {
    case "title":
      return TitleScreen();
    case "slots":
      return SlotsScreen(route.purpose);
    case "options":
      return OptionsScreen();
    case "village":
      return VillageScreen();
    case "shop":
      return ShopScreen();
    case "bag":
      return BagScreen();
    case "fight":
      return FightScreen(route.foe);
    case "ending":
      return EndingScreen();
  }
}

const Mishap = (_: Error, retry: () => void) =>
  Card(Text().text("Something went wrong."), Choice().text("Try again").onSignal("pressed", retry).autofocus()).anchors(
    "center",
  );

const Screens = () =>
  NavigationStack(navigation, screenFor, {
    transition: "fade",
    // In a fight, Escape pauses.
    backOnCancel: () => navigation.current.value.screen !== "fight",
  });

const Lanternfall = component(() => {
  // The Polish and the Hebrew are model-written.
  loadTranslations("res://languages/pl.po", "res://languages/he.po");
  followLanguage();
  onCleanup(() => (talk.stop(), navigation.reset({ screen: "title" })));

  return Control$(Backdrop(), SafeArea(Boundary(Screens, Mishap)))
    .anchors("fullRect")
    .theme(theme);
});

export default defineGame({
  title: "Lanternfall",
  // The short side of the screen is 400 pixels, and the long one takes what there is. So a phone may be held either way.
  size: [400, 400],
  aspect: "expand",
  background: NIGHT,
  actions,
  root: Lanternfall,
});
