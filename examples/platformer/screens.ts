import {
  Camera2D$,
  CanvasLayer$,
  Control$,
  Node2D$,
  component,
  inputDevice,
  type Child,
  type Vector2Like,
} from "gdview";
import { LDLevelView } from "gdview/ldtk";
import { Backdrop } from "./backdrop.js";
import { continueGame, hasSave, showTitle } from "./flow.js";
import { Figure, Glow, SCREEN, theme } from "./look.js";
import { Caption, Menu, MenuButton, askForNewGame } from "./menus.js";
import { level, progress } from "./progress.js";
import { FIRST_LEVEL, countEmbers, project, type LevelName } from "./world.js";

const HINTS = {
  keyboard: "Arrows: run    Space: jump    Esc: pause",
  gamepad: "Stick: run    A: jump    Start: pause",
  touch: "Run with your left thumb, jump with your right",
};

/** A corner of a level, as a picture behind a menu. */
const Postcard = (name: LevelName, corner: Vector2Like, ...overlay: Child[]) =>
  Node2D$(
    Backdrop(() => project.level(name)),
    LDLevelView(project, { level: name, background: false, collision: false })
      .onSpawn("Start", ({ position }) => Figure("hero", "Idle").position(position))
      .onSpawn("Owl", ({ position }) => Figure("owl", "Idle").position(position))
      .onSpawn("Beacon", ({ position }) =>
        Node2D$(
          Figure("beacon", "Lit"),
          Glow(90).position([0, -22]),
          Figure("hero", "Idle").position([-24, 0]),
        ).position(position),
      ),
    Camera2D$()
      .anchorMode("fixedTopLeft")
      .position(corner)
      .onReady((camera) => camera.makeCurrent()),
    CanvasLayer$(Control$(overlay).anchors("fullRect").theme(theme)),
  );

export const Title = component(() =>
  Postcard(
    FIRST_LEVEL,
    [0, 30],
    Caption("Emberfox").themeTypeVariation("Heading").fontSize(30).anchorsAndOffsets("centerTop", { margin: 22 }),
    Menu(hasSave() && MenuButton("Continue", continueGame), MenuButton("New game", askForNewGame)).anchors("center"),
    Caption(() => HINTS[inputDevice()]).anchorsAndOffsets("centerBottom", { margin: 6 }),
  ),
);

export const Ending = component(() =>
  Postcard(
    level.value,
    [project.level(level.value).size.x - SCREEN.x, 0],
    Menu(
      Caption("All alight!").themeTypeVariation("Heading"),
      Caption("The valley sleeps warm tonight."),
      Caption(`You found ${progress.value.embers} of ${countEmbers()} embers.`),
      MenuButton("Back to the title", showTitle),
    ).anchorsAndOffsets("centerLeft", { margin: 16 }),
  ),
);
