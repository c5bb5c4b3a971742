import { gameOf, startGame } from "../../game/internal.js";
import type { Game } from "../../game/index.js";
import { assetsChanged, installAssetLoader } from "../../godot/assets/index.js";
import { bootInBrowser } from "./boot.js";
import { createWasmHost, type OwnProject, type ProjectSettingValues } from "../../godot/hosts/wasm/index.js";
import { restIdlePhysics } from "../../godot/internal.js";
import { connectEngine } from "../../startup/index.js";
import { mirrorControls } from "../../ui/internal.js";
import { prepareCanvas } from "./canvas.js";
import type { Downloads } from "./downloads.js";

/** A game on a booted engine. */
export interface Session {
  canvas: HTMLCanvasElement;
  /** Stops the game that is running, if any, and starts this one. The project settings stay as they were at boot. */
  play(game: Game): void;
  /** Replaces, adds or (with no bytes) removes files, all at once. Names are relative to `res://`. */
  replaceAssets(files: readonly (readonly [name: string, bytes: Uint8Array | undefined])[]): void;
}

export { gameOf };

/** A Godot project connects the engine itself, while that boots. */
export async function openSession(
  downloads: Downloads,
  settings: ProjectSettingValues,
  project?: OwnProject,
): Promise<Session> {
  const { canvas, fillWindow } = prepareCanvas();
  const { link, resources } = await bootInBrowser({ ...downloads, canvas, fillWindow, settings, project });
  if (!project) {
    connectEngine(createWasmHost(link));
    restIdlePhysics();
    installAssetLoader();
  }
  mirrorControls(canvas);

  let stop: (() => void) | undefined;
  return {
    canvas,
    play(game) {
      stop?.();
      stop = undefined;
      stop = startGame(game);
    },
    replaceAssets(files) {
      for (const [name, bytes] of files) {
        if (bytes) resources.write(name, bytes);
        else resources.remove(name);
      }
      assetsChanged(files.map(([name]) => `res://${name}`));
    },
  };
}
