import { ResourceLoader, ResourceUID, type Resource } from "../../../godot/index.js";

/** The `[params]` of a `.import` file, or the settings of one node, mesh, material or animation among them. */
export type ImportOptions = Readonly<Record<string, unknown>>;

/** An option, or the editor's default where it is missing or of another type. */
export function option(options: ImportOptions, name: string, fallback: boolean): boolean;
export function option(options: ImportOptions, name: string, fallback: number): number;
export function option(options: ImportOptions, name: string, fallback: string): string;
export function option(options: ImportOptions, name: string, fallback: unknown): unknown {
  return typeof options[name] === typeof fallback ? options[name] : fallback;
}

/** What the Advanced Import Settings hold for one part of a model. */
export function settingsOf(
  options: ImportOptions,
  kind: "nodes" | "meshes" | "materials" | "animations",
  id: string,
): ImportOptions | undefined {
  const parts: Record<string, ImportOptions> = Object(Object(options._subresources)[kind]);
  return Object.hasOwn(parts, id) ? parts[id] : undefined;
}

/** The file that takes the place of a part, where the settings under `prefix` name one that exists. */
export function externalResource(settings: ImportOptions | undefined, prefix: string): Resource | null {
  if (!settings || !option(settings, `${prefix}/enabled`, false)) return null;
  const isKnown = (path: string): boolean =>
    !path.startsWith("uid://") || ResourceUID.hasId(ResourceUID.textToId(path));
  const paths = [option(settings, `${prefix}/path`, ""), option(settings, `${prefix}/fallback_path`, "")];
  const path = paths.find((each) => each !== "" && isKnown(each) && ResourceLoader.exists(each));
  return path ? ResourceLoader.load(path) : null;
}
