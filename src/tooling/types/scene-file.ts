import { resolvePath } from "../../common/paths.js";
import { readSections, unquote, type Section } from "../../engine-files/index.js";

/** Another file. The engine goes by the id where it knows it, so a reference outlives a move. */
export interface Reference {
  readonly path: string;
  readonly uid?: string;
}

/** One `[node]`. With neither a type nor an instance, it changes a node that another scene brings. */
export interface NodeEntry {
  readonly line: number;
  readonly name: string;
  /** The names from the root to its parent. The root has none. */
  readonly parent?: readonly string[];
  readonly id?: string;
  /** The way to the parent by ids, one for each scene that it enters. */
  readonly parentIds: readonly string[];
  readonly type?: string;
  readonly instance?: Reference;
  /** Null where it takes an inherited script away, or has one built in. */
  readonly script?: Reference | null;
  readonly isUnique?: boolean;
}

export interface SceneFile {
  readonly uid?: string;
  /** The root comes first, and each parent before its children. */
  readonly nodes: readonly NodeEntry[];
}

const attribute = (section: Section, name: string): string | undefined => unquote(section.attributes.get(name));

const externalId = (value: string): string | undefined => /^ExtResource\((.*)\)$/s.exec(value)?.[1].trim();

function referenceOf(external: Section, from: string): Reference {
  return { path: resolvePath(attribute(external, "path") ?? "", from), uid: attribute(external, "uid") };
}

/** The engine replaces the characters that have a meaning in a node path. */
const validName = (name: string): string => name.replace(/[.:@/"%]/g, "_");

export function readSceneFile(bytes: Uint8Array, path: string): SceneFile {
  const [, header, ...sections] = readSections(bytes, path);
  if (header?.tag !== "gd_scene") throw new Error(`${path}: not a scene, since it does not start with [gd_scene].`);
  const externals = new Map(
    sections.filter(({ tag }) => tag === "ext_resource").map((section) => [attribute(section, "id"), section]),
  );

  function entryOf(section: Section, index: number): NodeEntry {
    const { line, attributes, values } = section;
    const fail = (fault: string): never => {
      throw new Error(`${path}: line ${line}: ${fault}.`);
    };
    const reference = (value: string): Reference | undefined => {
      const id = externalId(value);
      if (id === undefined) return undefined;
      const external = externals.get(unquote(id)) ?? fail(`no [ext_resource] has the id ${id}`);
      return referenceOf(external, path);
    };
    const name = attribute(section, "name") || fail("the node has no name");
    const parent = attribute(section, "parent");
    if (index > 0 && parent === undefined) fail(`"${name}" has no parent, and a scene has only one root`);
    if (index === 0 && parent !== undefined) fail(`the first node, "${name}", is the root and can have no parent`);
    const type = attributes.has("instance_placeholder") ? "InstancePlaceholder" : attribute(section, "type");
    const instance = reference(attributes.get("instance") ?? "");
    if (index === 0 && !type && !instance) fail(`the root, "${name}", has no type`);
    const [script, unique] = [values.get("script"), values.get("unique_name_in_owner")];
    return {
      line,
      name: validName(name),
      parent: parent?.split("/").filter((part) => part !== "." && part !== ""),
      id: attributes.get("unique_id"),
      parentIds: attributes.get("parent_id_path")?.match(/\b\d+/g) ?? [],
      type,
      instance,
      script: script === undefined ? undefined : (reference(script) ?? null),
      isUnique: unique === undefined ? undefined : unique === "true",
    };
  }

  const nodes = sections.filter(({ tag }) => tag === "node").map(entryOf);
  if (nodes.length === 0) throw new Error(`${path}: the scene has no node, so the file may be cut short.`);
  return { uid: attribute(header, "uid"), nodes };
}

/** The class that a `.tres` file holds, and its script. */
export function readResourceFile(bytes: Uint8Array, path: string): { className: string; script?: Reference } {
  const [, header, ...sections] = readSections(bytes, path);
  const className = header?.tag === "gd_resource" ? attribute(header, "type") : undefined;
  if (!className) throw new Error(`${path}: not a resource, since it does not start with [gd_resource type="…"].`);
  const id = externalId(sections.find(({ tag }) => tag === "resource")?.values.get("script") ?? "");
  const script = sections.find((each) => each.tag === "ext_resource" && attribute(each, "id") === unquote(id));
  return { className, script: script && referenceOf(script, path) };
}
