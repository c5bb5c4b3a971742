import { describe } from "../common/describe.js";
import { startGame } from "../game/internal.js";
import type { Game } from "../game/index.js";
import { mount } from "../dsl/index.js";
import { calledAt } from "../godot/internal.js";
import { Control, Engine, type Node, type SceneTree } from "../godot/index.js";
import type { InputDevice, ScreenInsets } from "../input/index.js";
import { assumeInputDevice } from "../input/internal.js";
import { substitute, type ServiceKey } from "../reactive/index.js";
import { createApp, type App } from "./app.js";
import { readFolder, showAssets } from "./assets.js";
import { Devices } from "./devices.js";
import { bootEngine } from "./engine.js";
import { FrameRunner, throwAll, type Step } from "./frames.js";
import { applyGameSettings } from "./game-settings.js";
import { checkSize, coverEdges, openStage, type Size } from "./stage.js";
import { beginApp, closeCurrentApp, inTurn } from "./turns.js";

/** The assets, window and services that `render` gives a view. */
export interface RenderOptions {
  /** The folder that appears as `res://`. Without it, `res://` is empty. */
  assets?: string | URL;
  /** The window's size. The default is the game's own, or 640 by 360. */
  size?: Size;
  /** What `inputDevice()` gives before any input. "touch" shows the on-screen controls. The default is "keyboard". */
  device?: InputDevice;
  /** How many of the window's pixels a notch or the like covers at each edge. The default is none. */
  safeArea?: Partial<ScreenInsets>;
  /** Keys and the values that `inject` and `ServiceLocator` give for them, whatever the game provides or registers. */
  services?: Iterable<readonly [ServiceKey<unknown>, unknown]>;
}

type Mountable = Parameters<typeof mount>[0];

/** A view, a component that needs no props, a game, or nothing. */
export type Renderable = Mountable | (() => Mountable) | Game | null;

const DEFAULT_SIZE: Size = [640, 360];

const isGame = (subject: unknown): subject is Game =>
  typeof subject === "object" && subject !== null && "settings" in subject;

function fullWindowControl(window: Node): Control {
  const root = new Control();
  root.name = "App";
  root.mouseFilter = "ignore";
  root.setAnchorsPreset("fullRect");
  window.addChild(root);
  return root;
}

/** Runs `work` late in a frame: what it builds is laid out by the end of that frame, but no game time has passed for it. */
async function atEndOfFrame(tree: SceneTree, step: Step, work: () => void): Promise<void> {
  let failure: { thrown: unknown } | undefined;
  const attempt = (): void => {
    try {
      work();
    } catch (thrown) {
      failure = { thrown };
    }
  };
  tree.createTween()?.tweenCallback(calledAt("quiet", attempt));
  await step();
  if (failure) throw failure.thrown;
}

async function open(subject: Renderable, options: RenderOptions): Promise<App> {
  const size = !options.size && isGame(subject) ? subject.size : checkSize(options.size ?? DEFAULT_SIZE);
  const assets = readFolder(options.assets);
  closeCurrentApp();
  const { step, resources } = await bootEngine();

  const tree = Engine.getSceneTree();
  const window = tree.root!;
  const runner = new FrameRunner(step);
  const devices = new Devices();
  const { undos, close } = beginApp(runner);

  try {
    showAssets(resources, assets);
    for (const [key, value] of options.services ?? []) undos.push(substitute(key, value));
    undos.push(() => devices.releaseAll(), openStage(tree, window, size));
    assumeInputDevice(options.device ?? "keyboard");
    coverEdges(options.safeArea ?? {});
    if (isGame(subject)) applyGameSettings(subject, window, (undo) => undos.push(undo));
    const root = isGame(subject) ? window : fullWindowControl(window);
    await atEndOfFrame(tree, step, () => {
      if (isGame(subject)) undos.push(startGame(subject));
      else if (subject !== null) undos.push(mount(subject as Mountable, root));
    });
    await runner.frames(0);
    return createApp({ root, window, runner, devices, unmount: () => throwAll(close()) });
  } catch (error) {
    close();
    throw error;
  }
}

/**
 * Mounts a view or starts a game on the real engine, headless. It unmounts whatever was rendered before.
 * @example
 * const app = await render(Inventory(), { assets: "test/assets" });
 * await app.click(app.findByText("Knife"));
 */
export function render(subject: Renderable, options: RenderOptions = {}): Promise<App> {
  if (subject === undefined) {
    return Promise.reject(
      new TypeError(`render() takes a view, a component, a game or null, not ${describe(subject)}.`),
    );
  }
  return inTurn(() => open(subject, options));
}
