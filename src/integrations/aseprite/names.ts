/**
 * The tags, layers and slices of the project's Aseprite files, by `res://` path. `gdview types` fills it in. Until
 * then any string will do.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface AsepriteFiles {}

type Listed = keyof AsepriteFiles;
type Stem<P> = P extends `${infer S}.${"aseprite" | "ase" | "json"}` ? S : never;
type Bare<P> = P extends `res://${infer Rest}` ? Rest : never;
type Spelling = Listed | Stem<Listed> | Bare<Listed> | Stem<Bare<Listed>> | `user://${string}`;

type Full<P extends string> = P extends `res://${string}` ? P : `res://${P}`;
type FirstListed<Paths> = Paths extends [infer Path, ...infer Rest]
  ? Path extends Listed
    ? AsepriteFiles[Path]
    : FirstListed<Rest>
  : { tags: string; layers: string; slices: string };
type Names<P extends string, Kind extends "tags" | "layers" | "slices"> =
  FirstListed<[Full<P>, `${Full<P>}.aseprite`, `${Full<P>}.ase`, `${Full<P>}.json`]> extends Record<
    Kind,
    infer N extends string
  >
    ? N
    : never;

/** A path that is written out must be one of the project's files. One that is computed may be any. */
export type AsePath<P extends string> = [Listed] extends [never]
  ? P
  : Record<never, never> extends Record<P, true>
    ? P
    : P extends Spelling
      ? P
      : Listed;

/** The name of a tag in the Aseprite file at `P`, once `gdview types` has read it. */
export type AseTagName<P extends string> = Names<P, "tags">;
/** The name of a layer in the Aseprite file at `P`, once `gdview types` has read it. */
export type AseLayerName<P extends string> = Names<P, "layers">;
/** The name of a slice in the Aseprite file at `P`, once `gdview types` has read it. */
export type AseSliceName<P extends string> = Names<P, "slices">;
