// What a script's module amounts to: a class, a component or a whole game.
import { describe } from "../../common/describe.js";
import type { Child } from "../../dsl/index.js";
import type { Game } from "../../game/index.js";
import { startGame } from "../../game/internal.js";
import { installAssetLoader } from "../../godot/assets/index.js";
import { Node, type Script } from "../../godot/index.js";
import { settingText, whenQuiet, type Answers } from "../../godot/internal.js";
import { classAnswers, componentAnswers, giveScript, isUserClass, scriptFor } from "../../scripting/internal.js";
import type { Exports } from "./modules.js";
import { emptyOutline, outlineOfClass, outlineOfComponent, type Outline } from "./outline.js";

export interface Meaning {
  readonly answers: Answers;
  readonly isTool: boolean;
  outline(): Outline;
}

export interface Surroundings {
  readonly path: string;
  readonly script: Script;
  /** Whether any code that the module leads to exports a value. A component is spared a trial run where none does. */
  mayExport(): boolean;
  /** Gives the game to start in the place of the module's own. */
  adoptGame(game: Game): Game;
}

export const isGame = (value: unknown): value is Game =>
  typeof value === "object" && value !== null && "settings" in value;

export function gameOf({ default: game }: Exports): Game {
  if (isGame(game)) return game;
  throw new Error(`the main file must end with "export default defineGame({ … })", but exports ${describe(game)}.`);
}

/** For the build: the settings of a main module's game, each as a `project.godot` has it. */
export function gameSettings(main: Exports): Record<string, string> {
  return Object.fromEntries(
    Object.entries(gameOf(main).settings).map(([name, value]) => [name, settingText(name, value)]),
  );
}

function nodeThatStarts(game: () => Game): new () => Node {
  return class GdviewGame extends Node {
    override _ready(): void {
      // The window takes no children while it readies the main scene, and a game may mount some there.
      whenQuiet(() => {
        installAssetLoader();
        startGame(game(), this);
      });
    }
  };
}

export function meaningOf(exports: Exports, around: Surroundings): Meaning {
  const given = exports.default;
  const exported = isGame(given) ? nodeThatStarts(() => around.adoptGame(given)) : given;
  const isTool = exports.tool === true || Object(exported).tool === true;
  if (isUserClass(exported)) {
    giveScript(exported, around.script);
    const outline = (): Outline => (exported.length === 0 ? outlineOfClass(exported as never) : emptyOutline());
    return { answers: classAnswers(exported), isTool, outline };
  }
  // It says what is wrong with any other export.
  if (typeof exported !== "function" || /^class\b/.test(String(exported))) scriptFor(exported, around.path);
  const component = exported as () => Child;
  return {
    answers: componentAnswers(component, () => around.script),
    isTool,
    outline: () => (around.mayExport() ? outlineOfComponent(component) : emptyOutline()),
  };
}
