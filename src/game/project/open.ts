import { PLAN_FILE, type ProjectPlan } from "../../common/project-plan.js";
import { toError, warn } from "../../common/report.js";
import { decodeJson } from "../../common/text.js";
import { noteLoader } from "../../godot/assets/index.js";
import { ProjectSettings, ResourceLoader, ResourceUID, type Resource } from "../../godot/index.js";
import { noteForeignCode } from "../../godot/internal.js";
import { scriptFor } from "../../scripting/internal.js";
import { chosenSettings, startGame, type Game } from "../game.js";
import { bootOf, type Settings } from "./boot-files.js";
import { SCRIPTS } from "./gdscript/paths.js";
import { importModel } from "./models/import-model.js";
import type { ImportOptions } from "./models/options.js";

/** A project's TypeScript scripts, imported, by `res://` path. */
export type ScriptModules = Readonly<Record<string, { default?: unknown }>>;

export interface ProjectSource {
  /** What `res://` holds, by name, with the plan among it. */
  readonly files: Iterable<readonly [string, Uint8Array]>;
  readonly scripts: ScriptModules;
  /** That of the main file, if there is one. */
  readonly game?: Game;
  /** These outrank the project's and the game's. */
  readonly settings?: Settings;
}

export interface OpenedProject {
  /** What to boot the engine with. */
  readonly settings: Settings;
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly globalClasses: readonly string[];
  /** What cannot run. Each has been given as a warning. */
  readonly notices: readonly string[];
  /** Call it once the engine is connected, before the first autoload. Returns a function that undoes what the game did. */
  prepare(): () => void;
}

function planIn(files: ProjectSource["files"]): ProjectPlan {
  for (const [name, bytes] of files) if (name === PLAN_FILE) return decodeJson(bytes, name) as ProjectPlan;
  throw new Error("The game's files are not those of a Godot project. Reload the page.");
}

function importScript(path: string, scripts: ScriptModules): Resource {
  if (Object.hasOwn(scripts, path)) return scriptFor(scripts[path].default, path);
  throw new Error(`${path} is no script. Its default export must be a class or a component.`);
}

function addImporters(scripts: ScriptModules): void {
  ResourceLoader.load(`res://${SCRIPTS.early}`)?.call("finish");
  const importFile = (path: string, importer: string, options: ImportOptions): Resource => {
    if (importer === "typescript") return importScript(path, scripts);
    try {
      return importModel(path, importer, options);
    } catch (cause) {
      throw new Error(`${path}: ${toError(cause).message}`, { cause });
    }
  };
  ResourceLoader.load(`res://${SCRIPTS.loader}`)?.set("import_in_javascript", importFile);
}

/** The engine would go on with an empty window. */
function checkMainScene(): void {
  const scene = String(ProjectSettings.getSettingWithOverride("application/run/main_scene"));
  const isLost = scene.startsWith("uid://") && !ResourceUID.hasId(ResourceUID.textToId(scene));
  if (!isLost && ResourceLoader.exists(scene)) return;
  throw new Error(`The main scene, ${scene}, is no file of the project. Choose it again in the project's settings.`);
}

/** For launchers: how to run a Godot project. The game's root is theirs to mount, once the main scene is ready. */
export function openProject({ files, scripts, game, settings }: ProjectSource): OpenedProject {
  const plan = planIn(files);
  for (const notice of plan.notices) warn(notice);
  return {
    ...bootOf(plan, { ...plan.settings, ...(game && chosenSettings(game)), ...settings }),
    globalClasses: plan.globalClasses,
    notices: plan.notices,
    prepare() {
      checkMainScene();
      noteForeignCode();
      addImporters(scripts);
      noteLoader(Array.from(files, ([name]) => name));
      return game ? startGame({ ...game, root: null }) : (): void => {};
    },
  };
}

/** What is left to start of a game whose project has been prepared. */
export const rootOnly = (game: Game): Game => ({ ...game, actions: undefined, autoloads: undefined });
