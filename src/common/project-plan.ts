/** A setting as `project.godot` has it written, for the engine alone to read. */
export interface WrittenSetting {
  readonly written: string;
}

/** What was worked out of a Godot project's files, in the place of the editor's `.godot` folder. */
export interface ProjectPlan {
  /** By full name, in the order of the file, which is the order of the autoloads. */
  readonly settings: Readonly<Record<string, string | WrittenSetting>>;
  /** The entries of the engine's list of global classes, as written. */
  readonly globalClasses: readonly string[];
  /** Each `uid://` with its path. */
  readonly ids: readonly (readonly [uid: string, path: string])[];
  /** Resources whose ids only the engine can read, as they are compressed. */
  readonly binaries: readonly string[];
  /** Images whose imported form a scene names, so that they cannot wait until they are loaded. */
  readonly earlyImports: readonly string[];
  /** What cannot run, each with its file and the remedy. */
  readonly notices: readonly string[];
}

/** Where the plan travels among a game's files, as JSON. */
export const PLAN_FILE = ".godot/gdview/plan.json";
