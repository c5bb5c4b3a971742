import { describe } from "../common/describe.js";
import { didYouMean, listChoices } from "../common/suggest.js";
import {
  Color,
  Engine,
  Vector2i,
  type ColorLike,
  type Node,
  type ValueType,
  type Vector2iLike,
} from "../godot/index.js";
import { snakeCase } from "../godot/internal.js";
import { autoloadViews, checkAutoloads } from "../scripting/internal.js";
import type { Autoloads } from "../scripting/index.js";
import type { ActionSet } from "../input/index.js";
import { mount, type Child } from "../dsl/index.js";

const STRETCH_MODES = ["canvasItems", "viewport", "disabled"] as const;
const ASPECTS = ["keep", "expand", "keepWidth", "keepHeight", "ignore"] as const;

export type SettingValue = boolean | number | string | ValueType;

/** The root view of a game, its window, its actions and its settings. */
export interface GameOptions {
  /** A component, or a view. In a Godot project it is mounted beside the main scene. */
  readonly root: Child | (() => Child);
  /** Default: "Game". It also names the place where saves are kept. */
  readonly title?: string;
  /** In the game's own pixels. Default: `[1152, 648]`. */
  readonly size?: Vector2iLike;
  /** How the game fills its window. "canvasItems", the default, draws at full resolution; "viewport" scales up the picture. */
  readonly stretch?: (typeof STRETCH_MODES)[number];
  /** What a window of another shape gets. Default: "keep", which leaves bars. */
  readonly aspect?: (typeof ASPECTS)[number];
  /** Whether the game is scaled by whole numbers only. Default: false. */
  readonly integerScale?: boolean;
  /** Whether textures keep hard pixel edges. Default: false. */
  readonly pixelArt?: boolean;
  readonly background?: ColorLike;
  /** Input actions, which are installed before the root is mounted. */
  readonly actions?: ActionSet;
  /** Nodes that are made before the root and last as long as the game, by name. `autoload` refers to them. */
  readonly autoloads?: Autoloads;
  /** Any other project settings, by the engine's names: `{ "physics/2d/default_gravity": 600 }`. */
  readonly settings?: Readonly<Record<string, SettingValue>>;
}

/** What `defineGame` gives, and `main.ts` exports as its default. */
export interface Game {
  readonly title: string;
  readonly size: Vector2i;
  readonly root: Child | (() => Child);
  readonly actions?: ActionSet;
  readonly autoloads?: Autoloads;
  /** Every project setting that the options amount to. */
  readonly settings: Readonly<Record<string, SettingValue>>;
}

const OPTIONS = [
  "root",
  "title",
  "size",
  "stretch",
  "aspect",
  "integerScale",
  "pixelArt",
  "background",
  "settings",
  "actions",
  "autoloads",
];

function oneOf(option: string, value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return snakeCase(value);
  throw new TypeError(`defineGame: ${option} must be one of ${listChoices(choices)}, not ${describe(value)}.`);
}

function checkOptions(options: GameOptions): void {
  if (options?.root === undefined) throw new TypeError("defineGame needs a root: the component or view to start with.");
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) throw new TypeError(`defineGame has no option "${unknown}".${didYouMean(unknown, OPTIONS)}`);
  if (options.actions !== undefined && typeof options.actions?.install !== "function")
    throw new TypeError(`defineGame: actions must come from Actions(…), not ${describe(options.actions)}.`);
  if (options.autoloads !== undefined) checkAutoloads(options.autoloads);
  const malformed = Object.keys(options.settings ?? {}).find((key) => !/^\w+(\/[\w.]+)+$/.test(key));
  if (malformed)
    throw new TypeError(`defineGame: "${malformed}" is no setting. They look like "physics/2d/default_gravity".`);
}

/** The settings that only an option's default gives. A Godot project has its own. */
const DEFAULTED = {
  "application/config/name": "title",
  "display/window/size/viewport_width": "size",
  "display/window/size/viewport_height": "size",
  "display/window/stretch/mode": "stretch",
  "display/window/stretch/aspect": "aspect",
} as const;

const defaultedSettings = /* @__PURE__ */ new WeakMap<Game["settings"], string[]>();

/** Describes a game. Export the result as the default of `main.ts`. */
export function defineGame(options: GameOptions): Game {
  checkOptions(options);
  const { root, title = "Game", stretch = "canvasItems", aspect = "keep" } = options;
  const size = Vector2i.from(options.size ?? [1152, 648]);
  if (size.x < 1 || size.y < 1) throw new RangeError(`defineGame: size must be at least [1, 1], not ${size}.`);
  const settings = {
    "application/config/name": title,
    "display/window/size/viewport_width": size.x,
    "display/window/size/viewport_height": size.y,
    "display/window/stretch/mode": oneOf("stretch", stretch, STRETCH_MODES),
    "display/window/stretch/aspect": oneOf("aspect", aspect, ASPECTS),
    ...(options.integerScale && { "display/window/stretch/scale_mode": "integer" }),
    ...(options.pixelArt && { "rendering/textures/canvas_textures/default_texture_filter": 0 }),
    ...(options.background !== undefined && {
      "rendering/environment/defaults/default_clear_color": Color.from(options.background),
    }),
    ...options.settings,
  };
  const defaulted = Object.entries(DEFAULTED).flatMap(([name, option]) =>
    options[option] === undefined && options.settings?.[name] === undefined ? name : [],
  );
  defaultedSettings.set(settings, defaulted);
  return { title, size, root, actions: options.actions, autoloads: options.autoloads, settings };
}

/** The settings that a game's options ask for, without the defaults. */
export function chosenSettings({ settings }: Game): Game["settings"] {
  return Object.fromEntries(
    Object.entries(settings).filter(([name]) => !defaultedSettings.get(settings)?.includes(name)),
  );
}

/** For launchers: mounts a game in a running engine, and returns the function that unmounts it. */
export function startGame(game: Game, parent: Node = Engine.getSceneTree().root): () => void {
  const actions = game.actions?.isInstalled ? undefined : game.actions?.install();
  const { autoloads } = game;
  let unload: (() => void) | undefined;
  try {
    unload = autoloads && mount(() => autoloadViews(autoloads), parent);
    const unmount = mount(game.root, parent);
    return () => (unmount(), unload?.(), actions?.uninstall());
  } catch (error) {
    unload?.();
    actions?.uninstall();
    throw error;
  }
}

/** The game that a main file exports. */
export function gameOf(module: { default?: unknown }): Game {
  const game = module.default;
  if (typeof game === "object" && game !== null && "settings" in game) return game as Game;
  throw new Error(`The main file must end with "export default defineGame({ … })", but exports ${describe(game)}.`);
}
