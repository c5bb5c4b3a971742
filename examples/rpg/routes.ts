import { createNavigation } from "gdview";
import type { Foe } from "./rules/fight.js";

export type Route =
  | { screen: "title" | "options" | "village" | "shop" | "bag" | "ending" }
  | { screen: "slots"; purpose: "load" | "save" }
  | { screen: "fight"; foe: Foe };

export const navigation = createNavigation<Route>({ screen: "title" });
