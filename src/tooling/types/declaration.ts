import { existsSync } from "node:fs";
import { ProjectFiles, findScripts, listAssets, listProjectFiles } from "../../engine-files/index.js";
import { declareScripts } from "../dialog/declarations.js";
import { factsOf, importedClass, importerClass, type AssetFacts, type FactsCache } from "./asset-facts.js";
import { block, classType, comment, literal, member, union } from "./code.js";
import type { Reference } from "./scene-file.js";
import { resolveScenes, type SceneNode } from "./scene-tree.js";
import { ScriptTypes, scriptType } from "./script-types.js";

export const DECLARATION_FILE = "gdview-assets.d.ts";
export const DECLARATION_MARK = "// Written by `gdview types`";

/** The editor's notes on other files, and code, which shares the folder in a Godot project. */
const UNLISTED = /\.(import|uid|[cm]?ts)$|^res:\/\/LDExported\.json$/;

type Assets = ReadonlyMap<string, AssetFacts>;
type Locate = (reference: Reference) => string | undefined;

const sceneType = (path: string): string => `Scenes[${literal(path)}]`;

/** What has been read of a folder. */
interface Sources {
  readonly assets: Assets;
  readonly trees: ReadonlyMap<string, SceneNode>;
  readonly scripts: ScriptTypes;
  readonly locate: Locate;
  readonly isGodotProject: boolean;
}

/** An engine's class, with what a script adds to it. */
function scripted({ assets, scripts, isGodotProject }: Sources, type: string, script = ""): string {
  if (scripts.hasMembers(script)) return `${type} & ${scriptType(script)}`;
  if (!isGodotProject || !script.endsWith(".ts") || !assets.has(script)) return type;
  return `${type} & ScriptOf<typeof import(${literal(`./${script.slice("res://".length, -".ts".length)}.js`)})>`;
}

const nodeType = (sources: Sources, node: SceneNode): string =>
  scripted(sources, classType(node.type, "Node"), node.script);

/** `self` is how the declaration refers to this very type. */
function treeType(sources: Sources, node: SceneNode, self: string): string {
  if (node.sameAs) return sceneType(node.sameAs);
  const own = member(".", nodeType(sources, node));
  if (node.children.size === 0) return `{ ${own.slice(0, -1)} }`;
  const below = (names: readonly string[]): string => self + names.map((name) => `[${literal(name)}]`).join("");
  return block([
    own,
    ...[...node.children].map(([name, child]) => treeMember(sources, name, child, below([name]))),
    ...[...node.uniques].map(([name, way]) => member(`%${name}`, below(way))),
  ]);
}

function treeMember(sources: Sources, name: string, node: SceneNode, self: string): string {
  return (node.script ? `${comment(`Script: ${node.script}`)}\n` : "") + member(name, treeType(sources, node, self));
}

function pathMembers(sources: Sources): string[] {
  const { assets, trees, locate, isGodotProject } = sources;
  const listed = [...assets].filter(([path]) => !UNLISTED.test(path));
  return listed.map(([path, facts]) => {
    const root = trees.get(path);
    if (root) return member(path, `PackedSceneOf<${nodeType(sources, root)}>`);
    const notes = assets.get(`${path}.import`);
    const chosen = isGodotProject ? importerClass(notes?.importer) : undefined;
    const className = chosen ?? facts.className ?? (notes || isGodotProject ? importedClass(path) : undefined);
    if (!className) return member(path, "Uint8Array");
    return member(path, scripted(sources, classType(className, "Resource"), facts.script && locate(facts.script)));
  });
}

function projectInterfaces(sources: Sources): Record<string, string[]> {
  const { assets, trees, scripts, locate } = sources;
  const project = assets.get("res://project.godot")?.project;
  if (!project) return {};
  const autoloadType = (path = ""): string =>
    trees.has(path)
      ? sceneType(path)
      : `{ ".": ${scripted(sources, classType(scripts.engineBase(path), "Node"), path)} }`;
  return {
    ProjectActions: project.actions.map((name) => member(name, "true")),
    ProjectAutoloads: [...project.autoloads].map(([name, target]) => member(name, autoloadType(locate(target)))),
    ProjectLayers: [...project.layers].map(([kind, names]) => member(kind, union(names))),
  };
}

function locator(assets: Assets): Locate {
  const byUid = new Map<string | undefined, string[]>();
  for (const [path, { uid, scene }] of assets) {
    const id = uid ?? scene?.uid;
    if (id) byUid.set(id, [...(byUid.get(id) ?? []), path.replace(/\.uid$/, "")]);
  }
  return ({ path, uid }) => {
    // A file that was copied outside the editor shares its id with the original.
    const named = path.normalize("NFC");
    const candidates = (byUid.get(uid) ?? []).filter((each) => assets.has(each));
    if (candidates.length > 0) return candidates.includes(named) ? named : candidates[0];
    return assets.has(named) ? named : undefined;
  };
}

export interface Declaration {
  text: string;
  /** What is wrong with the assets, each naming its file. The text is valid all the same. */
  problems: string[];
}

/** The declaration file for an assets folder, which need not exist. */
export function declareAssets(folder: string, cache: FactsCache = new Map(), isGodotProject = false): Declaration {
  const files = existsSync(folder) ? [...(isGodotProject ? listProjectFiles : listAssets)(folder)] : [];
  const assets: Assets = new Map(files.map(([name, file]) => [`res://${name}`, factsOf(`res://${name}`, file, cache)]));
  const dialogs = declareScripts(files, cache);
  const problems = [...[...assets.values()].flatMap(({ problem }) => problem ?? []), ...dialogs.problems];
  const locate = locator(assets);
  const scenes = new Map([...assets].flatMap(([path, { scene }]) => (scene ? [[path, scene] as const] : [])));
  const trees = resolveScenes({ scenes, locate, report: (problem) => void problems.push(problem) });
  const outlines = new Map([...assets].flatMap(([path, { outline }]) => (outline ? [[path, outline] as const] : [])));
  const scripts = new ScriptTypes(outlines, (path) => locate({ path, uid: path }));
  const sources = { assets, trees, scripts, locate, isGodotProject };
  const ownScripts = isGodotProject ? findScripts(new ProjectFiles(folder)) : [];

  const interfaces = Object.entries({
    ResourcePaths: [...pathMembers(sources), ...ownScripts.map((path) => member(path, "Godot.Script"))],
    Scenes: [...trees]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([path, root]) => treeMember(sources, path, root, sceneType(path))),
    ...projectInterfaces(sources),
    ...scripts.interfaces({ hasNames: isGodotProject }),
  }).flatMap(([name, members]) => (members.length > 0 ? [`interface ${name} ${block(members)}`] : []));
  const own =
    interfaces.length > 0 ? [{ entry: "gdview", text: `declare module "gdview" ${block(interfaces)}\n` }] : [];
  const blocks = [...own, ...[...assets.values()].flatMap((facts) => facts.block ?? []), ...dialogs.blocks];
  const helpers = [
    ...(trees.size > 0 ? ["PackedSceneOf", "Scenes"] : []),
    ...(outlines.size > 0 ? ["ProjectClasses", "ProjectScripts", "Scripted"] : []),
    ...(ownScripts.length > 0 ? ["ScriptOf"] : []),
  ];

  const lines = [
    `${DECLARATION_MARK} from the project's assets. Do not edit it.`,
    "/* eslint-disable */",
    ...[...new Set(blocks.map(({ entry }) => entry))].map((entry) => `import "${entry}";`),
    ...(helpers.length > 0 ? [`import type { ${helpers.join(", ")} } from "gdview";`] : []),
    'import type * as Godot from "gdview/godot";\n',
    // A formatter's changes would make the file stale.
    ...blocks.map(({ text }) => `// prettier-ignore\n${text}`),
  ];
  return { text: lines.join("\n"), problems };
}
