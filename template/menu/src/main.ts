import { NavigationStack, component, createNavigation, defineGame } from "gdview";
import { Mine } from "./mine.js";
import { Options } from "./options.js";
import type { Route } from "./routes.js";
import { theme } from "./theme.js";
import { Title } from "./title.js";

const Screens = component(() => {
  const navigation = createNavigation<Route>({ screen: "title" });

  function screenFor(route: Route) {
    if (route.screen === "title") return Title({ navigation, name: "My game" });
    return route.screen === "options" ? Options({ navigation }) : Mine({ navigation, saved: route.saved });
  }
  return NavigationStack(navigation, screenFor, { transition: "fade" }).theme(theme);
});

export default defineGame({ title: "My game", size: [640, 360], background: "#1d2433", root: Screens });
