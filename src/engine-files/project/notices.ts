// What a project has that this engine cannot run.
import { PINNED_RELEASE } from "../release.js";
import { PROJECT_FILE, type ProjectFiles } from "./files.js";
import { rendererNotices } from "./renderer-notices.js";
import { CONFIG_VERSION, writtenText, type Settings } from "./settings.js";

/** The newest formats of text and binary resources that the engine reads. */
const TEXT_FORMAT = 4;
const BINARY_FORMAT = 6;

export const BINARY_RESOURCE =
  /\.(scn|res|material|mesh|multimesh|meshlib|theme|anim|shape|stylebox|occ|lmbake|phymat|fontdata|translation)$/i;

const ENGINE_IMPORTERS = new Set(
  `keep skip texture texture_atlas image bitmap svg 2d_array_texture cubemap_texture cubemap_array_texture 3d_texture wav mp3
  oggvorbisstr font_data_dynamic font_data_bmfont font_data_image csv_translation scene animation_library wavefront_obj glsl`.split(
    /\s+/,
  ),
);

const release = (version: string): string => version.split(".").slice(0, 2).join(".");

function hasNewerFormat(files: ProjectFiles, path: string): boolean {
  if (!BINARY_RESOURCE.test(path)) return Number(/^\[gd_.*\bformat=(\d+)/.exec(files.text(path))?.[1]) > TEXT_FORMAT;
  const bytes = Buffer.from(files.bytes(path));
  return bytes.length >= 24 && bytes.toString("latin1", 0, 4) === "RSRC" && bytes.readUInt32LE(20) > BINARY_FORMAT;
}

function isOfNewerGodot(settings: Settings): boolean {
  const version = /"(\d+\.\d+)"/.exec(writtenText(settings["application/config/features"]) ?? "")?.[1] ?? "0";
  const isNewer = version.localeCompare(release(PINNED_RELEASE.version), "en", { numeric: true }) > 0;
  return isNewer || Number(writtenText(settings.config_version)) > CONFIG_VERSION;
}

/** One line for each kind of obstacle, with the files that have it and the remedy. */
export function findNotices(files: ProjectFiles, settings: Settings): string[] {
  const godot = `Godot ${release(PINNED_RELEASE.version)}`;
  const importOf = (path: string): string => files.text(`${path}.import`);
  const importerOf = (path: string): string => /^importer="(.*)"/m.exec(importOf(path))?.[1] ?? "";
  const imported = (pattern: RegExp): string[] =>
    files.matching(pattern).filter((path) => !/^(keep|skip)$/.test(importerOf(path)));
  const isOn = (format: string): boolean => writtenText(settings[`filesystem/import/${format}/enabled`]) !== "false";
  const models = imported(/\.(gltf|glb|obj)$/i);

  const obstacles: [paths: string[], notice: string][] = [
    [
      isOfNewerGodot(settings) ? [`res://${PROJECT_FILE}`] : [],
      `a newer Godot saved this project, so what it uses of that version is missing. Open and save it in ${godot}.`,
    ],
    [
      [...files.matching(/\.(tscn|tres)$/), ...files.matching(BINARY_RESOURCE)].filter((path) =>
        hasNewerFormat(files, path),
      ),
      `the format is newer than ${godot} reads, so this does not load. Save it with ${godot}.`,
    ],
    [
      files.matching(/\.cs$/),
      "C# cannot run here, so its nodes are left without a script. Port it to TypeScript or GDScript.",
    ],
    [
      files.matching(/\.gdextension$/).filter((path) => !/(^|\/)gdview\.gdextension$/.test(path)),
      "a GDExtension cannot be loaded here, so its nodes are plain ones, and scripts that name its classes fail. Replace it, or run the project in native Godot.",
    ],
    [
      isOn("blender") ? imported(/\.blend$/i) : [],
      "only the editor and Blender can read this, so it loads as an empty scene. Export it as .glb.",
    ],
    [
      [...(isOn("fbx") ? imported(/\.fbx$/i) : []), ...imported(/\.dae$/i)],
      "only the editor can read this, so it loads as an empty scene. Convert it to .glb.",
    ],
    [imported(/\.exr$/i), "only the editor can read OpenEXR, so it loads as plain white. Save it as .hdr."],
    [
      files.paths.filter((path) => importerOf(path) === "font_data_image"),
      "only the editor can cut an image into a font, so the default font is used. Save it as a .fnt or .tres font.",
    ],
    [
      files.paths.filter((path) => importerOf(path) !== "" && !ENGINE_IMPORTERS.has(importerOf(path))),
      "an editor plugin imports this, so it does not load. Save what the plugin makes of it as a .tres or .tscn.",
    ],
    [
      models.filter((path) => /^import_script\/path="[^"]/m.test(importOf(path))),
      "its import script needs the editor, and is not run. Save the imported scene as a .tscn or .scn.",
    ],
    [
      models.filter((path) => /"retarget\/bone_map": (?!null)/.test(importOf(path))),
      "its bones are renamed, but only the editor retargets their rests. If it shares animations with another rig, save it as a .scn.",
    ],
    [
      models.filter((path) => /^meshes\/light_baking=2|^generate_lightmap_uv2=true/m.test(importOf(path))),
      "only the editor can unwrap it for a lightmap, so baked light does not show on it. Save its meshes to files, in the Advanced Import Settings.",
    ],
    [
      files.matching(/\.gd$/i).filter((path) => /^[^#\n]*\bThread\.new\(/m.test(files.text(path))),
      "this engine has no threads, so a Thread never runs. Use WorkerThreadPool, which then works on the main thread.",
    ],
    ...rendererNotices(files, settings),
  ];
  return obstacles.flatMap(([paths, notice]) => (paths.length > 0 ? `${paths.join(", ")}: ${notice}` : []));
}
