import { CheckButton$, component, type Navigation } from "gdview";
import { Choice, Menu } from "./menu.js";
import type { Route } from "./routes.js";
import { largeText } from "./saved.js";

export const Options = component(({ navigation }: { navigation: Navigation<Route> }) =>
  Menu(
    "Options",
    CheckButton$().text("Large text").buttonPressed(largeText),
    Choice("Back", () => navigation.pop()),
  ),
);
