import { describe } from "../../../common/describe.js";
import type { Bindable } from "../../../reactive/index.js";
import type { LDLevel } from "../model/level.js";
import type { LDGroupName, LDLevelName, LDWorldName } from "../model/names.js";
import { LDProject } from "../model/project.js";
import { unknownName } from "../model/unknown-name.js";

/** What the view of an LDtk level or world builds: its background, its collision and so on. */
export interface LDViewOptions<Path extends string = string> {
  /** May be left out when that leaves no doubt. */
  readonly world?: Bindable<LDWorldName<Path>>;
  /** The level's colour and image, or one of the two. The default is `true`. */
  readonly background?: boolean | "color" | "image";
  /** Whether IntGrid groups get bodies, or which ones. The default is `true`. */
  readonly collision?: boolean | readonly LDGroupName<Path>[];
  /** Shows IntGrid layers that have no tiles in the editor's flat colours. The default is `false`. */
  readonly intGridColors?: boolean;
}

/** Which level of an LDtk project a view shows, and how. */
export interface LDLevelOptions<Path extends string = string> extends LDViewOptions<Path> {
  readonly level: Bindable<LDLevelName<Path> | LDLevel<Path>>;
}

/** How the view of a whole LDtk world is built, and which depth it shows. */
export interface LDWorldOptions<Path extends string = string> extends LDViewOptions<Path> {
  /** Shows only the levels at this depth. */
  readonly depth?: Bindable<number | undefined>;
}

const SHARED = ["world", "background", "collision", "intGridColors"];

export function checkArguments(view: string, project: unknown, options: LDViewOptions, ownOption: string): void {
  const wrong = (what: string, value: unknown): Error =>
    new TypeError(`${view} needs ${what}, not ${describe(value)}.`);
  if (!(project instanceof LDProject)) throw wrong("a project from LDProject.load", project);
  if (typeof options !== "object" || options === null) throw wrong(`options such as { ${ownOption}: … }`, options);
  const known = [ownOption, ...SHARED];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName(view, "option", unknown, known);
  const { background = true, collision = true } = options;
  if (![true, false, "color", "image"].includes(background)) {
    throw wrong('true, false, "color" or "image" for background', background);
  }
  if (typeof collision !== "boolean" && !Array.isArray(collision)) {
    throw wrong("true, false or a list of groups for collision", collision);
  }
}
