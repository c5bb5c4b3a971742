// How the list of a project's files narrows paths. Until `gdview types` has made that list, any string will do.
import type { Resource } from "../generated/classes.js";

/** The project's files by `res://` path, each with the class that it loads as. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ResourcePaths {}

type Listed = keyof ResourcePaths;

type Spellings<Path> = Path extends `res://${infer Rest}` ? Path | Rest : never;
export type FullPath<Path extends string> = Path extends `${string}://${string}` ? Path : `res://${Path extends `./${infer Rest}` ? Rest : Path}`;

/** The paths with what no list can hold: the player's files, and ids. */
type Accepting<Paths> = [Listed] extends [never] ? string : Spellings<Paths> | `user://${string}` | `uid://${string}`;

// `infer` and `NoInfer` below stop the compiler from going through every file while a type parameter is still open.
type PathsOf<R> = Accepting<
  { [P in Listed]: ResourcePaths[P] extends R ? P : R extends ResourcePaths[P] ? P : never }[Listed]
>;

/** The path of a file that can load as an `R`. */
export type ResourcePath<R> = [R] extends [infer Class] ? PathsOf<Class> : never;

/** The path of any file, or of one with such an extension. */
export type FilePath<Extension extends string = never> = Accepting<
  [Extension] extends [never] ? Listed : Extract<Listed, `${string}.${Extension | Uppercase<Extension>}`>
>;

/** For a parameter: a path that is written out must be among `Known`, and one that is computed may be any. */
export type Checked<Path extends string, Known> = Path extends unknown
  ? FullPath<Path> extends Known
    ? Path
    : Record<never, never> extends Record<Path, true>
      ? Path
      : NoInfer<Known>
  : never;

/**
 * A path's entry in a generated table. Indexing by `Path & keyof Table` instead would have the compiler cross the keys
 * with themselves, which it refuses to do for a few hundred files.
 */
export type EntryAt<Table, Path extends string, Otherwise> = Path extends unknown
  ? FullPath<Path> extends infer Key extends keyof Table
    ? Table[Key]
    : Otherwise
  : never;

/** What a path loads as. */
export type ResourceAt<Path extends string> = Extract<EntryAt<ResourcePaths, Path, Resource>, Resource>;
