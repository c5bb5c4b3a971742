import { PROJECT_FILE, type ProjectFiles } from "./files.js";
import { writtenText, type Settings } from "./settings.js";

const SCENES = /\.(tscn|tres)$/;
const SHADERS = /\.(gdshader|gdshaderinc|tscn|tres)$/;

const ofType = (names: string): RegExp => new RegExp(`^\\[(node|sub_resource|gd_resource) .*type="(${names})"`, "m");
const switchedOn = (names: string): RegExp => new RegExp(`^(${names}) = (true|[1-9])`, "m");

/** What the Compatibility renderer lacks, the files that may use it, and how they show it. */
const FEATURES: [name: string, files: RegExp, use: RegExp][] = [
  ["Decal", SCENES, ofType("Decal")],
  ["VoxelGI", SCENES, ofType("VoxelGI")],
  ["FogVolume", SCENES, ofType("FogVolume")],
  ["Compositor", SCENES, ofType("Compositor")],
  ["3D particles' SDF collision or vector field", SCENES, ofType("GPUParticles(CollisionSDF|AttractorVectorField)3D")],
  ["SDFGI", SCENES, switchedOn("sdfgi_enabled")],
  ["SSIL", SCENES, switchedOn("ssil_enabled")],
  ["screen-space reflections", SCENES, switchedOn("ssr_enabled")],
  ["volumetric fog", SCENES, switchedOn("volumetric_fog_enabled")],
  ["depth of field", SCENES, switchedOn("dof_blur_(far|near)_enabled")],
  ["auto exposure", SCENES, switchedOn("auto_exposure_enabled")],
  ["subsurface scattering", SCENES, switchedOn("subsurf_scatter_enabled")],
  ["particle trails", SCENES, switchedOn("trail_enabled")],
  ["particle sub-emitters", SCENES, switchedOn("sub_emitter_mode")],
  ["the normal-roughness texture", SHADERS, /\bhint_normal_roughness_texture\b/],
  ["a cubemap array", SHADERS, /\bsamplerCubeArray\b/],
  ["a compute shader", /\.glsl$/, /^/],
  ["RenderingDevice", /\.gd$/, /^[^#\n]*\b(create_local|get)_rendering_device\(/m],
];

const SETTINGS = {
  "rendering/anti_aliasing/quality/use_taa": "TAA",
  "rendering/anti_aliasing/quality/screen_space_aa": "screen-space antialiasing",
  "rendering/anti_aliasing/quality/msaa_2d": "2D MSAA",
  "rendering/scaling_3d/mode": "FSR or MetalFX scaling",
  "rendering/vrs/mode": "variable rate shading",
};

/** For each file that uses features of Forward+: itself, and its notice. */
export function rendererNotices(files: ProjectFiles, settings: Settings): [paths: string[], notice: string][] {
  // Such a project goes without them in native Godot too.
  if (settings["rendering/renderer/rendering_method"] === "gl_compatibility") return [];
  return files.paths.flatMap((path): [string[], string][] => {
    const used = [
      ...FEATURES.filter(([, kind, use]) => kind.test(path) && use.test(files.text(path))).map(([name]) => name),
      ...Object.entries(path === `res://${PROJECT_FILE}` ? SETTINGS : {})
        .filter(([setting]) => /^(true|[1-9])/.test(writtenText(settings[setting]) ?? ""))
        .map(([, name]) => name),
    ];
    const notice = `browsers have only the Compatibility renderer, so what needs Forward+ is left out (${used.join(", ")}). Choose Compatibility in the editor to adjust the look, or run the project in native Godot.`;
    return used.length > 0 ? [[[path], notice]] : [];
  });
}
