import { describe } from "../common/describe.js";
import { intercept } from "../godot/internal.js";
import { Engine, isAlive, Node, Vector2i, type SceneTree, type Window } from "../godot/index.js";
import type { ScreenInsets } from "../input/index.js";
import { setScreenInsets } from "../input/internal.js";

export type Size = readonly [width: number, height: number];

/** What a game or a test may change on the engine, and the next test must not inherit. */
const RESTORED = {
  engine: ["timeScale", "physicsTicksPerSecond", "maxPhysicsStepsPerFrame"],
  tree: ["paused", "physicsInterpolation"],
  window: [
    ...["contentScaleMode", "contentScaleAspect", "contentScaleStretch", "contentScaleFactor", "contentScaleSize"],
    ...["canvasItemDefaultTextureFilter", "snap2dTransformsToPixel", "snap2dVerticesToPixel", "theme"],
    ...["canvasTransform", "guiDisableInput", "physicsObjectPicking", "processMode", "title"],
  ],
};

export const lastQuit: { exitCode?: number } = {};

/** The engine boots once, so a real quit would fail every later test. */
export function holdBackQuit(): void {
  intercept("SceneTree.quit", () => (_tree, exitCode) => void (lastQuit.exitCode = Number(exitCode ?? 0)));
}

export function checkSize(size: Size): Vector2i {
  if (Array.isArray(size) && size.length === 2 && size.every((side) => Number.isInteger(side) && side >= 64)) {
    return Vector2i(size[0], size[1]);
  }
  throw new RangeError(`A size is [width, height] in whole pixels, each 64 or more, not ${describe(size)}.`);
}

/** Gives the window a notch or the like. */
export function coverEdges(insets: Partial<ScreenInsets>): void {
  const all = { left: 0, top: 0, right: 0, bottom: 0, ...insets };
  const pixels = Object.values(all);
  if (typeof insets !== "object" || pixels.length !== 4 || !pixels.every((side) => Number.isFinite(side) && side >= 0))
    throw new RangeError(`A safe area is { left, top, right, bottom } in pixels, not ${JSON.stringify(insets)}.`);
  setScreenInsets(all);
}

function remember(object: object, properties: string[]): () => void {
  const values = properties.map((name) => [name, Reflect.get(object, name)] as const);
  return () => values.forEach(([name, value]) => Reflect.set(object, name, value));
}

/** Sets the window up for one app. Returns a function that puts the engine back as it was. */
export function openStage(tree: SceneTree, window: Window, size: Vector2i): () => void {
  const restores = [
    remember(Engine, RESTORED.engine),
    remember(tree, RESTORED.tree),
    remember(window, RESTORED.window),
  ];
  const nodesBefore = new Set(window.getChildren());
  lastQuit.exitCode = undefined;
  window.size = size;
  // No display tells the window that the mouse is over it.
  window.notification(Node.notificationWmMouseEnter);
  window.notifyMouseEntered();

  return () => {
    window.guiCancelDrag();
    window.guiReleaseFocus();
    window.notifyMouseExited();
    for (const node of window.getChildren()) if (!nodesBefore.has(node) && isAlive(node)) node.free();
    for (const tween of tree.getProcessedTweens()) tween.kill();
    for (const restore of restores) restore();
  };
}
