import { readFileSync, statSync } from "node:fs";
import { extensionOf } from "../../common/paths.js";
import { toError } from "../../common/report.js";
import { decodeText } from "../../common/text.js";
import { outlineScript, type ScriptOutline } from "../../engine-files/index.js";
import { asepriteDeclaration, isAsepriteAsset } from "../../integrations/aseprite/format/index.js";
import { projectDeclaration, readProject } from "../../integrations/ldtk/format/index.js";
import { readProjectNames, type ProjectNames } from "./project-settings.js";
import { readResourceFile, readSceneFile, type Reference, type SceneFile } from "./scene-file.js";

/** What one file adds to the declaration. */
export interface AssetFacts {
  /** The engine's class that it loads as. Other files are only bytes. */
  className?: string;
  scene?: SceneFile;
  project?: ProjectNames;
  /** Of a `.uid` file, the id of the file that it stands beside. */
  uid?: string;
  /** Of a GDScript. */
  outline?: ScriptOutline;
  /** The script of a resource. */
  script?: Reference;
  /** Of a `.import` file, how the editor reads the file that it stands beside. */
  importer?: string;
  /** An integration's own declaration, and the entry point that it adds to. */
  block?: { entry: string; text: string };
  problem?: string;
}

/** Images are `Texture2D`, since the class differs once the editor has imported them. */
const EXTENSIONS = {
  Texture2D: ["png", "jpg", "jpeg", "webp", "svg"],
  AudioStreamWAV: ["wav"],
  AudioStreamOggVorbis: ["ogg"],
  AudioStreamMP3: ["mp3"],
  FontFile: ["ttf", "otf", "woff", "woff2", "fnt"],
  Shader: ["gdshader"],
  ShaderInclude: ["gdshaderinc"],
  GDScript: ["gd"],
  JSON: ["json"],
  Translation: ["po", "mo", "translation"],
  VideoStream: ["ogv"],
  PackedScene: ["tscn", "scn"],
  Resource: ["tres", "res", "material", "mesh", "theme", "anim", "shape", "stylebox", "dds", "ktx"],
};
/** What loads only in a Godot project. */
const IMPORTED_EXTENSIONS = {
  PackedScene: ["glb", "gltf", "fbx", "blend", "dae"],
  Mesh: ["obj"],
  Texture2D: ["bmp", "tga", "exr", "hdr"],
};
/** The importers that make something else of a file than its extension suggests. */
const IMPORTERS = new Map(
  Object.entries({
    scene: "PackedScene",
    animation_library: "AnimationLibrary",
    image: "Image",
    bitmap: "BitMap",
    "2d_array_texture": "TextureLayered",
    cubemap_texture: "TextureLayered",
    cubemap_array_texture: "TextureLayered",
    "3d_texture": "Texture3D",
    font_data_image: "FontFile",
  }),
);

const classIn = (table: Record<string, string[]>, path: string): string | undefined =>
  Object.keys(table).find((name) => table[name].includes(extensionOf(path)));

export const importedClass = (path: string): string | undefined => classIn(IMPORTED_EXTENSIONS, path);

export const importerClass = (importer = ""): string | undefined => IMPORTERS.get(importer);

type Reader = (bytes: Uint8Array, path: string) => AssetFacts;

const readAseprite: Reader = (bytes, path) =>
  isAsepriteAsset(bytes, path) ? { block: { entry: "gdview/aseprite", text: asepriteDeclaration(bytes, path) } } : {};

const READERS = new Map<string, Reader>([
  ["tscn", (bytes, path) => ({ scene: readSceneFile(bytes, path) })],
  ["tres", (bytes, path) => readResourceFile(bytes, path)],
  ["godot", (bytes, path) => (path === "res://project.godot" ? { project: readProjectNames(bytes, path) } : {})],
  ["uid", (bytes, path) => ({ uid: decodeText(bytes, path).trim() })],
  ["import", (bytes, path) => ({ importer: /^importer="(.*)"/m.exec(decodeText(bytes, path))?.[1] })],
  ["gd", (bytes, path) => ({ outline: outlineScript(decodeText(bytes, path), path) })],
  ["ldtk", (bytes, path) => ({ block: { entry: "gdview/ldtk", text: projectDeclaration(readProject(bytes, path)) } })],
  ["aseprite", readAseprite],
  ["ase", readAseprite],
  ["json", readAseprite],
]);

/** What was read of each file on disk, so that the dev server reads again only those that changed. */
export type FactsCache = Map<string, { stamp: string; facts: AssetFacts }>;

/** Never throws: a file that cannot be read keeps the class of its extension, and has a `problem`. */
export function factsOf(path: string, file: string, cache: FactsCache): AssetFacts {
  const className = classIn(EXTENSIONS, path);
  const read = READERS.get(extensionOf(path));
  if (!read) return { className };
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const known = cache.get(file);
    if (known?.stamp === stamp) return known.facts;
    const facts = { className, ...read(readFileSync(file), path) };
    cache.set(file, { stamp, facts });
    return facts;
  } catch (error) {
    const { message } = toError(error);
    return { className, problem: message.includes(path) ? message : `${path}: ${message}` };
  }
}
