import { CanvasLayer$, Control$, DialogBox, Node2D$, component } from "gdview";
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
import { TouchControls } from "./touch.js";
import { project } from "./world.js";

function pause() {
  if (!conversation.active.value && curtain.phase.value === "idle") paused.value = true;
}

/** The current level, with everything that is drawn behind and over it. */
export const Stage = component(() =>
  Node2D$(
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
      Control$(Hud(), TouchControls(), DialogBox(conversation, { action: "talk", portraitSize: 32 }))
        .anchors("fullRect")
        .mouseFilter("ignore")
        .theme(theme)
        .sheet(paused, PauseMenu, { pause: true, label: "Paused" }),
    ).onAction(actions, "pause", pause),
  ),
);
