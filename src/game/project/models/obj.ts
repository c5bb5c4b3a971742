import { strFromU8 } from "fflate";
import { resolvePath } from "../../../common/paths.js";
import { toError, warn } from "../../../common/report.js";
import { decodeText } from "../../../common/text.js";
import { assetExists, readBytes } from "../../../godot/assets/index.js";
import {
  ArrayMesh,
  Color,
  MeshInstance3D,
  Node3D,
  ResourceLoader,
  StandardMaterial3D,
  SurfaceTool,
  Texture2D,
  Vector3,
} from "../../../godot/index.js";
import { linesOf, numbersOf, readObj, type Line, type Surface } from "./obj-format.js";
import { option, type ImportOptions } from "./options.js";

type Materials = Map<string, StandardMaterial3D>;

/** Old exporters write names and comments in a Windows code page. */
function textOf(path: string): string {
  const bytes = readBytes(path);
  try {
    return decodeText(bytes, path);
  } catch {
    return strFromU8(bytes, true);
  }
}

/** Each statement means what it does to the editor, so that a model looks as it does there. */
function applyLine(material: StandardMaterial3D, line: Line, from: string): void {
  const { keyword, rest } = line;
  const texture = (): Texture2D | null => {
    const path = resolvePath(rest.replace(/-bm\s+\S+/, "").trim(), from);
    const loaded = assetExists(path) ? ResourceLoader.load(path) : warn(`${from}: the texture ${path} was not found.`);
    return loaded instanceof Texture2D ? loaded : null;
  };
  const { r, g, b, a } = material.albedoColor;
  if (keyword === "Kd") {
    const [red, green = red, blue = red] = numbersOf(line, 1);
    material.albedoColor = Color(red, green, blue, a);
  } else if (keyword === "d" || keyword === "Tr") {
    const alpha = keyword === "d" ? numbersOf(line, 1)[0] : 1 - numbersOf(line, 1)[0];
    material.albedoColor = Color(r, g, b, alpha);
    if (alpha < 0.99) material.transparency = "alpha";
  } else if (keyword === "Ks") material.metallic = Math.max(...numbersOf(line, 1));
  else if (keyword === "Ns") material.metallic = 1 - numbersOf(line, 1)[0] / 1000;
  else if (keyword === "map_Kd") material.albedoTexture = texture();
  else if (keyword === "map_Ks") material.metallicTexture = texture();
  else if (keyword === "map_Ns") material.roughnessTexture = texture();
  else if (keyword.toLowerCase() === "map_bump") {
    material.normalEnabled = (material.normalTexture = texture()) !== null;
    material.normalScale = Number(/-bm\s+(\S+)/.exec(rest)?.[1]) || 1;
  }
}

function readMaterials(names: string[], from: string): Materials {
  const materials: Materials = new Map();
  for (const path of new Set(names.map((name) => resolvePath(name, from)))) {
    if (!assetExists(path)) warn(`${from}: its materials, ${path}, were not found.`);
    let material: StandardMaterial3D | undefined;
    try {
      for (const line of assetExists(path) ? linesOf(textOf(path)) : []) {
        if (line.keyword !== "newmtl") {
          if (material) applyLine(material, line, path);
        } else
          materials.set(line.rest, (material = Object.assign(new StandardMaterial3D(), { resourceName: line.rest })));
      }
    } catch (cause) {
      throw new Error(`${path}: ${toError(cause).message}`, { cause });
    }
  }
  return materials;
}

function addSurface(
  mesh: ArrayMesh,
  { corners, material }: Surface,
  materials: Materials,
  options: ImportOptions,
): void {
  const scale = options.scale_mesh instanceof Vector3 ? options.scale_mesh : Vector3(1, 1, 1);
  const offset = options.offset_mesh instanceof Vector3 ? options.offset_mesh : Vector3();
  const hasUvs = corners.some(({ uv }) => uv);
  const hasNormals = corners.every(({ normal }) => normal);
  const hasColors = corners.some(({ vertex }) => vertex.length >= 6);
  const tool = new SurfaceTool();
  tool.begin("triangles");
  for (const { vertex, uv = [0], normal, smoothGroup } of corners) {
    if (hasUvs) tool.setUv([uv[0], 1 - (uv[1] ?? 0)]);
    if (hasColors) tool.setColor(vertex.length >= 6 ? Color(vertex[3], vertex[4], vertex[5]) : Color(1, 1, 1));
    if (hasNormals && normal) tool.setNormal([normal[0], normal[1], normal[2]]);
    else tool.setSmoothGroup(smoothGroup >>> 0);
    tool.addVertex(Vector3(vertex[0], vertex[1], vertex[2]).mul(scale).add(offset));
  }
  if (!hasNormals) tool.generateNormals();
  if (hasUvs && option(options, "generate_tangents", true)) tool.generateTangents();
  tool.index();
  const own = materials.get(material) ?? null;
  if (own && hasColors) own.vertexColorIsSrgb = true;
  tool.setMaterial(own);
  tool.commit(mesh);
  mesh.surfaceSetName(mesh.getSurfaceCount() - 1, material.replace(/\.[^.]*$/, ""));
}

/** Every object of the file in one mesh. */
export function objMesh(path: string, options: ImportOptions): ArrayMesh {
  const { surfaces, materialFiles } = readObj(textOf(path));
  const [mesh, materials] = [new ArrayMesh(), readMaterials(materialFiles, path)];
  for (const surface of surfaces) addSurface(mesh, surface, materials, options);
  return mesh;
}

/** A node for each object of the file. */
export function objScene(path: string): Node3D {
  const { surfaces, materialFiles } = readObj(textOf(path));
  const [root, materials] = [new Node3D(), readMaterials(materialFiles, path)];
  const meshes = new Map(surfaces.map(({ object }) => [object, new ArrayMesh()]));
  for (const [name, mesh] of meshes) {
    for (const surface of surfaces) if (surface.object === name) addSurface(mesh, surface, materials, {});
    mesh.resourceName = name;
    const node = Object.assign(new MeshInstance3D(), { name, mesh });
    root.addChild(node, true);
    node.owner = root;
  }
  return root;
}
