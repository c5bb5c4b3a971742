import { component, confirm, type Navigation } from "gdview";
import { Choice, Menu } from "./menu.js";
import type { Route } from "./routes.js";
import { NEW_GAME, SLOT, saves } from "./saved.js";

export const Title = component(({ navigation, name }: { navigation: Navigation<Route>; name: string }) => {
  const resume = () => navigation.push({ screen: "mine", saved: saves.load(SLOT) ?? NEW_GAME });

  async function startOver() {
    const question = { message: "Start over? Your gold will be lost.", accept: "Start over", cancel: "Keep it" };
    if (!saves.has(SLOT) || (await confirm(question))) navigation.push({ screen: "mine", saved: NEW_GAME });
  }

  return Menu(
    name,
    Choice("Continue", resume).visible(() => saves.has(SLOT)),
    Choice("New game", startOver),
    Choice("Options", () => navigation.push({ screen: "options" })),
  );
});
