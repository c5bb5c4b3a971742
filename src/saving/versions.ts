import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";

/** The layout of gdview's own envelope, as opposed to the `version` of the game's data inside it. */
export const FORMAT = 1;

export interface VersionOptions<T> {
  /** Raise it when the shape of the data changes. Default: 1. */
  readonly version?: number;
  /** Brings data of an earlier version up to date. It is called once, with the version that wrote the data. */
  migrate?(data: unknown, version: number): T;
}

/** Data that is sound, but not for this release to read. */
export class NewerDataError extends Error {}

const isVersion = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;

export function versionOf({ version = 1 }: VersionOptions<unknown>): number {
  if (isVersion(version)) return version;
  throw new TypeError(`A version is a whole number, not ${describe(version)}.`);
}

/** Throws unless `json` is an envelope of this format that holds `field`. `source` names it in errors. */
export function openEnvelope(json: unknown, field: string, source: string): Record<string, unknown> {
  if (isPlainObject(json) && isVersion(json.format) && json.format > FORMAT)
    throw new NewerDataError(`${source} has format ${json.format}, and this release of gdview reads up to ${FORMAT}.`);
  if (!isPlainObject(json) || json.format !== FORMAT || !Object.hasOwn(json, field))
    throw new TypeError(`${source} is not of the form { format: ${FORMAT}, ${field} }.`);
  return json;
}

export function storedVersion({ version }: Record<string, unknown>, source: string): number {
  if (isVersion(version)) return version;
  throw new TypeError(`${source} has ${describe(version)} as its version.`);
}

export function upToDate<T>(data: unknown, version: number, options: VersionOptions<T>, source: string): T {
  const wanted = versionOf(options);
  if (version === wanted) return data as T;
  const found = `${source} has version ${version}`;
  if (version > wanted) throw new NewerDataError(`${found}, and this release of the game reads up to ${wanted}.`);
  if (!options.migrate) throw new Error(`${found}, and there is no migrate option to bring it to ${wanted}.`);
  const migrated = options.migrate(data, version);
  if (migrated === undefined) throw new TypeError(`${found}, and migrate returned nothing for it.`);
  return migrated;
}
