import { engineTranslator, playSound, t, toast } from "gdview";
import { YarnRunner, loadYarn } from "gdview/yarn";
import { navigation } from "./routes.js";
import { ADVANCE, hasQuest, heroName, store, wins } from "./rules/progress.js";

const story = loadYarn("res://story/village.yarn", "res://story/ending.yarn");

/** The scripts read the game's state through their variables, and change it through their commands. */
export const talk = new YarnRunner(story, {
  translate: engineTranslator(),
  variables: { $name: heroName, $hasQuest: hasQuest, $wins: wins },
  speakers: {
    Maren: { portrait: "res://figures/keeper.svg", color: "#cdb8f5" },
    Tobin: { portrait: "res://figures/smith.svg", color: "#f5b183" },
  },
  commands: {
    start_quest() {
      store.commit({ type: "takeQuest" });
      playSound("res://sound/coins.ogg", { bus: "Effects" });
      toast(t("You got {count} coin.", { count: ADVANCE }, { plural: "You got {count} coins." }), { edge: "top" });
    },
    open_shop: () => navigation.push({ screen: "shop" }),
  },
});
