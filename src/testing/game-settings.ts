import type { Game } from "../game/index.js";
import { Engine, PhysicsServer2D, PhysicsServer3D, ProjectSettings, type Window } from "../godot/index.js";
import { USER_FOLDER } from "./engine.js";

type Apply = (value: never, window: Window) => unknown;

const camelCase = (name: string): never => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()) as never;

const area2d =
  (parameter: "gravity" | "gravityVector" | "linearDamp" | "angularDamp"): Apply =>
  (value, window) =>
    PhysicsServer2D.areaSetParam(window.findWorld2d()!.space, parameter, value);
const area3d =
  (parameter: "gravity" | "gravityVector" | "linearDamp" | "angularDamp"): Apply =>
  (value, window) =>
    PhysicsServer3D.areaSetParam(window.findWorld3d()!.space, parameter, value);

/** The engine reads these only when it boots, which it has already done. */
const READ_AT_BOOT: Record<string, Apply> = {
  "display/window/stretch/mode": (value, window) => (window.contentScaleMode = camelCase(value)),
  "display/window/stretch/aspect": (value, window) => (window.contentScaleAspect = camelCase(value)),
  "display/window/stretch/scale_mode": (value, window) => (window.contentScaleStretch = value),
  "display/window/stretch/scale": (value, window) => (window.contentScaleFactor = value),
  "rendering/textures/canvas_textures/default_texture_filter": (value, window) =>
    (window.canvasItemDefaultTextureFilter = value),
  "rendering/2d/snap/snap_2d_transforms_to_pixel": (value, window) => (window.snap2dTransformsToPixel = value),
  "rendering/2d/snap/snap_2d_vertices_to_pixel": (value, window) => (window.snap2dVerticesToPixel = value),
  "physics/common/physics_ticks_per_second": (value) => (Engine.physicsTicksPerSecond = value),
  "physics/common/physics_interpolation": (value, window) => (window.getTree()!.physicsInterpolation = value),
  "physics/2d/default_gravity": area2d("gravity"),
  "physics/2d/default_gravity_vector": area2d("gravityVector"),
  "physics/2d/default_linear_damp": area2d("linearDamp"),
  "physics/2d/default_angular_damp": area2d("angularDamp"),
  "physics/3d/default_gravity": area3d("gravity"),
  "physics/3d/default_gravity_vector": area3d("gravityVector"),
  "physics/3d/default_linear_damp": area3d("linearDamp"),
  "physics/3d/default_angular_damp": area3d("angularDamp"),
};

/** Gives a running engine a game's project settings. `onUndo` receives the way back for each. */
export function applyGameSettings(game: Game, window: Window, onUndo: (undo: () => void) => void): void {
  function set(name: string, value: unknown): void {
    ProjectSettings.setSetting(name, value);
    if (value !== null) READ_AT_BOOT[name]?.(value as never, window);
  }
  window.contentScaleSize = game.size;
  for (const [name, value] of Object.entries(game.settings)) {
    if (name in USER_FOLDER) continue;
    const before = ProjectSettings.getSetting(name);
    onUndo(() => set(name, before));
    set(name, value);
  }
}
