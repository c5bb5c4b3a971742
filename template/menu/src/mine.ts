import { component, computed, state, toast, type Navigation } from "gdview";
import { Choice, Menu } from "./menu.js";
import type { Route } from "./routes.js";
import { SLOT, saves, type Progress } from "./saved.js";

export const Mine = component(({ navigation, saved }: { navigation: Navigation<Route>; saved: Progress }) => {
  const progress = state(saved);
  const price = computed(() => progress.value.picks * 5);

  function change(changes: Partial<Progress>) {
    progress.value = { ...progress.value, ...changes };
    saves.save(SLOT, progress.value);
  }

  function buy() {
    const { gold, picks } = progress.value;
    change({ gold: gold - price.value, picks: picks + 1 });
    toast(`You now dig ${picks + 1} gold at a time.`);
  }

  return Menu(
    () => `${progress.value.gold} gold`,
    Choice("Dig", () => change({ gold: progress.value.gold + progress.value.picks })),
    Choice(() => `Buy a pick for ${price.value}`, buy).disabled(() => progress.value.gold < price.value),
    Choice("Leave", () => navigation.pop()),
  );
});
