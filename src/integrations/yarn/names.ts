import type { YarnValue } from "./format/syntax.js";

/** The names in a story. Until `gdview types` has run, any will do. */
export interface YarnNames {
  nodes: string;
  variables: Record<string, YarnValue>;
  /** The variables that cannot be set. */
  smart: string;
  commands: Record<string, (...args: never[]) => unknown>;
}

/** What stands for a story whose files `gdview types` has not seen. */
export interface AnyYarnNames extends YarnNames {
  smart: never;
  commands: Record<string, { handle(...args: YarnValue[]): unknown }["handle"]>;
}

/** The names in each of the project's `.yarn` and `.yarnproject` files, by `res://` path. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface YarnFiles {}

type Listed<Path extends string> = Extract<Path | `res://${Path}`, keyof YarnFiles>;
type All<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer Both) => void
  ? Both
  : never;
type Joined<Each extends YarnNames> = {
  nodes: Each["nodes"];
  variables: Extract<All<Each["variables"]>, YarnNames["variables"]>;
  smart: Each["smart"];
  commands: Extract<All<Each["commands"]>, YarnNames["commands"]>;
};

/** The names of some files together. */
export type YarnNamesOf<Path extends string> = [Listed<Path>] extends [never]
  ? AnyYarnNames
  : Joined<Extract<YarnFiles[Listed<Path>], YarnNames>>;
