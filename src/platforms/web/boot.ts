import { warn } from "../../common/report.js";
import {
  type Glue,
  type OwnProject,
  type ProjectSettingValues,
  startEngine,
  type StartedEngine,
} from "../../godot/hosts/wasm/index.js";
import { withUserStorage } from "./storage/user-storage.js";

const RESIZE = { never: 0, withWindow: 2 };
const USER_FOLDER = "application/config/custom_user_dir_name";

export interface BrowserOptions {
  glue: Glue;
  module: WebAssembly.Module;
  /** The folder that the engine's files are served from. */
  engineUrl: URL;
  canvas: HTMLCanvasElement;
  /** Whether the engine sizes the canvas to the window. Otherwise it follows the canvas's `width` and `height`. */
  fillWindow: boolean;
  settings: ProjectSettingValues;
  files: Iterable<readonly [string, Uint8Array]>;
  project?: OwnProject;
}

/** Players' saved files are found by this name, so it must never change. */
export function userFolderName(settings: ProjectSettingValues): string {
  const name = String(settings[USER_FOLDER] || settings["application/config/name"] || "game");
  return `gdview/${name.replace(/[^a-zA-Z0-9-]/gu, (letter) => `_${letter.codePointAt(0)?.toString(16)}_`)}`;
}

/** The engine's sound needs audio worklets, and it fails to start where it finds none. */
function audioArgs(): string[] {
  if (typeof AudioWorklet === "function") return [];
  warn("The game has no sound, because browsers allow it only over HTTPS and on localhost.");
  return ["--audio-driver", "Dummy"];
}

export function bootInBrowser(options: BrowserOptions): Promise<StartedEngine> {
  const userFolder = userFolderName(options.settings);
  return startEngine({
    ...options,
    glue: withUserStorage(options.glue, `/userfs/${userFolder}`),
    settings: {
      "application/boot_splash/show_image": false,
      ...options.settings,
      "application/config/use_custom_user_dir": true,
      [USER_FOLDER]: userFolder,
    },
    args: audioArgs(),
    config: {
      canvas: options.canvas,
      canvasResizePolicy: options.fillWindow ? RESIZE.withWindow : RESIZE.never,
      focusCanvas: true,
      // With this, the engine takes no input method's compositions, so it is only for devices with no keys.
      virtualKeyboard: matchMedia("(pointer: coarse)").matches,
      locale: navigator.language.split(".")[0].replace("-", "_"),
    },
    locateFile: (name) => new URL(name.replace(/^godot\./, "index."), options.engineUrl).href,
  });
}
