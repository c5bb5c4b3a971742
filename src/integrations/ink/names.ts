/** What an ink variable holds. A list is the names of its items, and a divert the path that it leads to. */
export type InkValue = boolean | number | string | readonly string[];

/** The names in a story. Until `gdview types` has run, any will do. */
export interface InkNames {
  nodes: string;
  variables: Record<string, InkValue>;
  /** Its `EXTERNAL` functions. */
  functions: string;
}

/** The names in each of the project's ink stories, by `res://` path. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface InkFiles {}

type Listed<Path extends string> = Extract<Path | `res://${Path}`, keyof InkFiles>;

/** The names of one story. */
export type InkNamesOf<Path extends string> = [Listed<Path>] extends [never]
  ? InkNames
  : Extract<InkFiles[Listed<Path>], InkNames>;

/** An `EXTERNAL` function. A promise that it returns holds the runner. */
export type InkFunction = { call(...args: InkValue[]): unknown }["call"];

export type InkFunctions<Names extends InkNames = InkNames> = { readonly [Name in Names["functions"]]?: InkFunction };
