import { CanvasLayer$, Control$, DialogBox, Node2D$, component, effect, onCleanup } from "gdview";
import { Engine } from "gdview/godot";
import { LDLevelView } from "gdview/ldtk";
import { Backdrop } from "./backdrop.js";
import { actions } from "./controls.js";
import { conversation } from "./conversation.js";
import { Bursts } from "./effects.js";
import { Bat, Slime, Thorns } from "./enemies.js";
import { curtain, paused } from "./flow.js";
import { Hero } from "./hero.js";
import { Hud } from "./hud.js";
import { theme } from "./look.js";
import { PauseMenu } from "./menus.js";
import { level } from "./progress.js";
import { Beacon, Ember, Heart, Lamp, Owl, Plank } from "./things.js";
import { project } from "./world.js";

function togglePause() {
  if (!conversation.active.value && curtain.phase.value === "idle") paused.value = !paused.value;
}

/** The current level, with everything that is drawn behind and over it. */
export const Stage = component(() => {
  const tree = Engine.getSceneTree();
  effect(() => (tree.paused = paused.value));
  onCleanup(() => (tree.paused = false));

  return Node2D$(
    "Stage",
    Backdrop(() => project.level(level.value)),
    LDLevelView(project, { level, background: false })
      .onSpawn("Start", Hero)
      .onSpawn("Owl", Owl)
      .onSpawn("Slime", Slime)
      .onSpawn("Bat", Bat)
      .onSpawn("Thorns", Thorns)
      .onSpawn("Ember", Ember)
      .onSpawn("Heart", Heart)
      .onSpawn("Plank", Plank)
      .onSpawn("Lamp", Lamp)
      .onSpawn("Beacon", Beacon),
    Bursts(),
    CanvasLayer$(
      Control$(Hud(), DialogBox(conversation, { action: "talk", portraitSize: 32 }), PauseMenu())
        .anchors("fullRect")
        .mouseFilter("ignore")
        .theme(theme),
    )
      .processMode("always")
      .onAction(actions, "pause", togglePause),
  );
});
