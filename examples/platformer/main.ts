import { Case, Node$, Switch, TransitionManager, component, defineGame } from "gdview";
import { actions } from "./controls.js";
import { Sounds } from "./effects.js";
import { curtain, screen } from "./flow.js";
import { INK, SCREEN } from "./look.js";
import { Ending, Title } from "./screens.js";
import { Stage } from "./stage.js";

const Emberfox = component(() =>
  Node$(
    "Emberfox",
    Sounds(),
    Switch(screen, Case("title", Title()), Case("playing", Stage()), Case("ending", Ending())).mode("destroy"),
    TransitionManager({ state: curtain }),
  ),
);

export default defineGame({
  title: "Emberfox",
  size: SCREEN,
  pixelArt: true,
  background: INK,
  actions,
  root: Emberfox,
});
