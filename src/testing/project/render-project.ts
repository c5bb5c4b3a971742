import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "../../common/describe.js";
import { resolvePath } from "../../common/paths.js";
import { didYouMean } from "../../common/suggest.js";
import { ProjectFiles, findMainFile, findScripts, isGodotProject, packProject } from "../../engine-files/index.js";
import type { Game } from "../../game/index.js";
import { gameOf, openProject, rootOnly, startGame, type ScriptModules } from "../../game/internal.js";
import { Engine, ProjectSettings, isAlive, type Window } from "../../godot/index.js";
import { assumeInputDevice } from "../../input/internal.js";
import type { HeadlessEngine } from "../../platforms/node/index.js";
import { substitute } from "../../reactive/index.js";
import { createApp, type App } from "../app.js";
import { Devices } from "../devices.js";
import { connect, endEngine, startHeadless } from "../engine.js";
import { FrameRunner, throwAll } from "../frames.js";
import type { RenderOptions } from "../render.js";
import { checkSize, coverEdges, lastQuit, openStage } from "../stage.js";
import { beginApp, closeCurrentApp, inTurn } from "../turns.js";
import { importModules } from "./modules.js";

/** The scene that `renderProject` starts with, and the options of `render`. */
export interface RenderProjectOptions extends Omit<RenderOptions, "assets"> {
  /** The scene to start with. The default is the project's main scene. */
  scene?: string;
}

const MAIN_SCENE = "application/run/main_scene";

function sceneSetting(scene: string | undefined, files: ProjectFiles): Record<string, string> {
  if (scene === undefined) return {};
  const full = resolvePath(String(scene));
  if (full.startsWith("uid://") || files.has(full)) return { [MAIN_SCENE]: full, [`${MAIN_SCENE}.web`]: full };
  throw new Error(`The project has no scene ${describe(scene)}.${didYouMean(full, files.matching(/\.t?scn$/))}`);
}

async function importCode(folder: string, files: ProjectFiles): Promise<{ scripts: ScriptModules; game?: Game }> {
  const paths = findScripts(files);
  const main = findMainFile(files);
  const onDisk = paths.map((script) => files.onDisk(script));
  const modules = await importModules(folder, main ? [...onDisk, main] : onDisk, main);
  const scripts = Object.fromEntries(paths.map((script, at) => [script, modules[at]]));
  return { scripts, game: main ? gameOf(modules[paths.length]) : undefined };
}

function projectSize(): ReturnType<typeof checkSize> {
  const [width, height] = ["width", "height"].map((side) =>
    Math.max(64, Number(ProjectSettings.getSettingWithOverride(`display/window/size/viewport_${side}`))),
  );
  return checkSize([width, height]);
}

function freeNodes(window: Window): void {
  if (isAlive(window)) for (const node of window.getChildren().reverse()) if (isAlive(node)) node.free();
}

/** Under a limit of frames a second, the engine would skip frames by the real clock. */
function stepUnlimited(engine: HeadlessEngine): void {
  const [before, limit] = [Engine.getProcessFrames(), Engine.maxFps];
  Engine.maxFps = 0;
  do engine.step();
  while (Engine.getProcessFrames() === before && !engine.hasQuit());
  Engine.maxFps ||= limit;
}

async function open(folder: string, options: RenderProjectOptions): Promise<App> {
  if (!isGodotProject(folder)) throw new Error(`${folder} has no project.godot. For a view or a game, use render().`);
  const size = options.size && checkSize(options.size);
  const projectFiles = new ProjectFiles(folder);
  const files = packProject(projectFiles);
  const settings = sceneSetting(options.scene, projectFiles);
  closeCurrentApp();
  endEngine();
  const { scripts, game } = await importCode(folder, projectFiles);

  let engine: HeadlessEngine;
  let isOver = false;
  /** A script's `quit()` cannot be held back, and the engine tells the exit code only as it shuts down. */
  async function followQuit(): Promise<void> {
    if (isOver || !engine.hasQuit()) return;
    isOver = true;
    undoAll();
    endEngine();
    lastQuit.exitCode = await engine.shutDown();
  }
  const runner = new FrameRunner(async () => (isOver ? undefined : (stepUnlimited(engine), followQuit())));
  const devices = new Devices();
  const { undos, close } = beginApp(runner);
  const undoAll = (): void =>
    undos
      .splice(0)
      .reverse()
      .forEach((undo) => undo());

  try {
    for (const [key, value] of options.services ?? []) undos.push(substitute(key, value));
    const project = openProject({ files, scripts, game, settings });
    engine = await startHeadless({
      settings: project.settings,
      files,
      project: {
        ...project,
        onLink(link) {
          connect(link);
          const window = Engine.getSceneTree().root;
          // The window takes the display's size as it enters the tree, which is just before its children do.
          window.treeEntered.connect(() => (window.size = size ?? projectSize()), { once: true });
          assumeInputDevice(options.device ?? "keyboard");
          coverEdges(options.safeArea ?? {});
          undos.push(project.prepare(), () => freeNodes(window));
        },
      },
    });
    const tree = Engine.getSceneTree();
    const window = tree.root;
    undos.push(() => devices.releaseAll(), openStage(tree, window, window.size));
    if (game) undos.push(startGame(rootOnly(game)));
    await followQuit();
    // Containers lay out what the game's root has built in the frame that follows.
    await runner.frames(game ? 1 : 0);
    return createApp({ root: window, window, runner, devices, unmount: () => throwAll(close()) });
  } catch (error) {
    close();
    throw error;
  }
}

/**
 * Starts a Godot project on a fresh engine, headless, as Godot would. `app.root` is the window, with the autoloads and
 * the scene as its children. It unmounts whatever was rendered before.
 * @example
 * const app = await renderProject(".", { scene: "res://level.tscn" });
 * await app.action("jump");
 */
export function renderProject(folder: string | URL, options: RenderProjectOptions = {}): Promise<App> {
  return inTurn(() => {
    if (folder instanceof URL) return open(fileURLToPath(folder), options);
    if (typeof folder === "string") return open(path.resolve(folder), options);
    throw new TypeError(`renderProject() takes the folder of a Godot project, not ${describe(folder)}.`);
  });
}
