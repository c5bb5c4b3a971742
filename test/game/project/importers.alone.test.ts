import { load, readBytes } from "gdview";
import { Color, PackedScene, TranslationServer, Vector3 } from "gdview/godot";
import { renderProject } from "gdview/testing";
import { PNG } from "pngjs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { readObj } from "../../../src/game/project/models/obj-format.js";
import { solidPng, tempFolder } from "../../support/folders.js";
import { glbBytes, gltfOf, gltfText, importFile } from "./model-writer.js";

/** Its red counts the columns, and its green the rows. */
function gradientPng(width, height) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) image.data.set([at % width, Math.floor(at / width), 0, 255], at * 4);
  return PNG.sync.write(image);
}

const HINTED = gltfOf(
  ["Wall-col", "Rock-convcolonly", "Crate-rigid", "Ground-navmesh", "Guide-noimp", "Hill-occonly", "Car-vehicle"]
    .map((name) => ({ name }))
    .concat({ name: "Front-wheel2", parent: "Car-vehicle" }),
  { animations: [{ name: "Roll-loop", moves: ["Wall-col", "Guide-noimp"], holds: ["Ground-navmesh"] }] },
);
const PLAIN = gltfOf([{ name: "Body", translation: [1, 0, 0] }, { name: "Zone" }, { name: "Unused" }], {
  animations: ["Idle", "Walk"].map((name) => ({ name, moves: ["Body"] })),
});
const ADVANCED = JSON.stringify({
  nodes: {
    "PATH:Body": { "generate/physics": true, "physics/shape_type": 4, "physics/layer": 4, "mesh_instance/layers": 2 },
    "PATH:Zone": { "generate/physics": true, "physics/body_type": 2, "physics/shape_type": 1 },
    "PATH:Unused": { "import/skip_import": true },
  },
  materials: {
    Paint: {
      "use_external/enabled": true,
      "use_external/path": "uid://blost",
      "use_external/fallback_path": "res://red.tres",
    },
  },
  animations: {
    Idle: { "settings/loop_mode": 2 },
    Walk: {
      "slices/amount": 1,
      "slice_1/name": "Step",
      "slice_1/start_frame": 15,
      "slice_1/end_frame": 30,
    },
  },
});
const RIG = gltfOf(
  [
    { name: "pelvis", empty: true, translation: [0, 4, 0] },
    { name: "back", empty: true, parent: "pelvis" },
  ],
  { joints: ["pelvis", "back"], animations: [{ name: "Bow", moves: ["back"] }] },
);
const OBJ = `mtllib my paint.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 1\no Quad\nusemtl Red\nf 1/1 2/2 3/2 4/1\no Sliver\nusemtl None\nf -1 -2 \\\n-3\n`;

const FILES = {
  "project.godot": `[internationalization]\nlocale/translations=PackedStringArray("res://text.fr.translation", "res://text.pt_BR.translation")\n`,
  "text.csv": `keys;fr;?plural;?context;pt-BR\nHello;Bon\\njour;;;"Ol;á"\nOpen;Ouvert;;door;\napple;pomme;apples;;\n;pommes;;;\n`,
  "text.csv.import": importFile("csv_translation", { delimiter: 1 }),

  "plain.png": solidPng(4, 2),
  "small.png": solidPng(16, 8, [255, 64, 0]),
  "small.png.import": importFile("texture", {
    "process/size_limit": 4,
    "mipmaps/generate": true,
    "process/normal_map_invert_y": true,
    "process/channel_remap/blue": 0,
  }),
  "unique.png": solidPng(3, 3),
  "unique.png.import": importFile("texture", {}, '[deps]\ndest_files=["res://.godot/imported/unique.png-1a.ctex"]'),
  "unique.tres": `[gd_resource type="CompressedTexture2D" format=3]\n[resource]\nload_path = "res://.godot/imported/unique.png-1a.ctex"\n`,
  "layers.png": gradientPng(4, 4),
  "layers.png.import": importFile("2d_array_texture", { "slices/horizontal": 2, "slices/vertical": 2 }),
  "sky.png": gradientPng(6, 4),
  "sky.png.import": importFile("cubemap_texture", { "slices/arrangement": 2 }),
  "fog.png": gradientPng(8, 2),
  "fog.png.import": importFile("3d_texture", {
    "slices/horizontal": 4,
    "slices/vertical": 1,
    "mipmaps/generate": true,
  }),
  "data.png": gradientPng(3, 1),
  "data.png.import": importFile("image"),
  "mask.png": solidPng(2, 2, [0, 0, 0]),
  "mask.png.import": importFile("bitmap", { create_from: 1 }),
  "icon.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="6" height="4"/>`,
  "icon.svg.import": importFile("svg", { base_scale: "2.0" }),
  "kept.png": solidPng(1, 1),
  "kept.png.import": importFile("keep"),

  "hinted.glb": glbBytes(HINTED),
  "literal.glb": glbBytes(HINTED),
  "literal.glb.import": importFile("scene", { "nodes/use_name_suffixes": false, "animation/import": false }),
  "set.gltf": gltfText(PLAIN),
  "set.gltf.import": importFile("scene", {
    "nodes/root_type": '"Hero"',
    "nodes/root_name": '"Knight"',
    "nodes/root_scale": "0.5",
    _subresources: ADVANCED,
  }),
  "rig.glb": glbBytes(RIG),
  "rig.glb.import": importFile("scene", {
    "nodes/root_scale": "0.5",
    "animation/import_rest_as_RESET": true,
    _subresources: '{"nodes": {"PATH:Skeleton3D": {"retarget/bone_map": Resource("res://bones.tres")}}}',
  }),
  "bones.tres": `[gd_resource type="BoneMap" format=3]
[sub_resource type="SkeletonProfileHumanoid" id="1"]
[resource]
profile = SubResource("1")
bone_map/Hips = &"pelvis"
bone_map/Spine = &"back"
`,
  "moves.glb": glbBytes(PLAIN),
  "moves.glb.import": importFile("animation_library"),
  "broken.glb": glbBytes(PLAIN).subarray(0, 60),
  "hero.gd": "class_name Hero extends CharacterBody3D\n",
  "red.tres": `[gd_resource type="StandardMaterial3D" format=3]\n[resource]\nalbedo_color = Color(1, 0, 0, 1)\n`,

  "quad.obj": OBJ,
  "quad.obj.import": importFile("wavefront_obj", { scale_mesh: "Vector3(2, 3, 1)", offset_mesh: "Vector3(1, 0, 0)" }),
  "windows.obj": Buffer.from(`# caf\xe9\n${OBJ}`.replaceAll("\n", "\r\n").replaceAll("v ", "v\t"), "latin1"),
  "windows.obj.import": importFile("scene"),
  "my paint.mtl": "newmtl Red\nKd 1 0 0\nd 0.5\nmap_Kd plain.png\n",
  "bad.obj": "v 0 0 0\nf 1 2 3\n",
};

const outline = (node) => [
  `${node.name}: ${node.getClass()}`,
  ...node
    .getChildren()
    .flatMap(outline)
    .map((line) => `  ${line}`),
];

let app;
const instance = (path) => {
  const root = load(path, PackedScene).instantiate();
  app.root.addChild(root);
  return root;
};
const trackPaths = (animation) =>
  Array.from({ length: animation.getTrackCount() }, (_, at) => animation.trackGetPath(at));

beforeAll(async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  app = await renderProject(tempFolder(FILES));
});

describe("images", () => {
  test("have the classes that the editor gives them", () => {
    const names = ["plain.png", "layers.png", "sky.png", "fog.png", "data.png", "mask.png", "icon.svg"];
    expect(names.map((name) => load(name).getClass())).toEqual([
      ...["CompressedTexture2D", "CompressedTexture2DArray", "CompressedCubemap", "CompressedTexture3D"],
      ...["Image", "BitMap", "DPITexture"],
    ]);
    expect(() => load("kept.png")).toThrow("kept.png");
  });

  test("follow their import options", () => {
    const image = load("small.png").getImage();
    expect([image.getWidth(), image.getHeight(), image.hasMipmaps()]).toEqual([4, 2, true]);
    expect(image.getPixel(1, 1).toHtml(false)).toBe("ffbfff");
    expect([load("icon.svg").getWidth(), load("mask.png").getTrueBitCount()]).toEqual([12, 4]);
  });

  test("are cut into layers", () => {
    const [array, cube, volume] = ["layers.png", "sky.png", "fog.png"].map((name) => load(name));
    expect([array.getLayers(), array.getWidth(), cube.getLayers(), cube.getHeight()]).toEqual([4, 2, 6, 2]);
    expect([volume.getDepth(), volume.getWidth(), volume.hasMipmaps()]).toEqual([4, 2, true]);
    // With no display the engine keeps no pixels. The last four bytes are the last layer's last pixel.
    expect([...readBytes(cube.loadPath).subarray(-4)]).toEqual([5, 3, 0, 255]);
  });

  test("are there for a resource that names the imported file", () => {
    expect(load("unique.tres").getWidth()).toBe(3);
  });
});

test("a translation CSV gives each language, with contexts and plurals", () => {
  TranslationServer.setLocale("fr");
  const { root } = app;
  expect([root.tr("Hello"), root.tr("Open"), root.tr("Open", "door")]).toEqual(["Bon\njour", "Open", "Ouvert"]);
  expect([1, 2].map((count) => root.trN("apple", "apples", count))).toEqual(["pomme", "pommes"]);
  TranslationServer.setLocale("pt_BR");
  expect(root.tr("Hello")).toBe("Ol;á");
});

describe("glTF", () => {
  test("names' suffixes make bodies, and animations follow the renamed nodes", () => {
    const root = instance("hinted.glb");
    expect(outline(root)).toEqual([
      "hinted: Node3D",
      ...["  Wall: MeshInstance3D", "    StaticBody3D: StaticBody3D", "      CollisionShape3D: CollisionShape3D"],
      ...["  Rock: StaticBody3D", "    CollisionShape3D: CollisionShape3D"],
      ...["  Crate-rigid: RigidBody3D", "    Crate-rigid: MeshInstance3D", "    CollisionShape3D: CollisionShape3D"],
      "  Ground: NavigationRegion3D",
      ...[
        "  Car: VehicleBody3D",
        "    Front2: VehicleWheel3D",
        "      Front2: MeshInstance3D",
        "    Car: MeshInstance3D",
      ],
      "  AnimationPlayer: AnimationPlayer",
      "  OccluderInstance3D: OccluderInstance3D",
    ]);
    const shapes = ["Wall/StaticBody3D", "Rock"].map((body) =>
      root.getNode(`${body}/CollisionShape3D`).shape.getClass(),
    );
    expect(shapes).toEqual(["ConcavePolygonShape3D", "ConvexPolygonShape3D"]);
    const roll = root.getNode("AnimationPlayer").getAnimation("Roll");
    expect([roll.loopMode, trackPaths(roll)]).toEqual([1, ["Wall"]]);
  });

  test("suffixes and animations can be switched off", () => {
    const names = instance("literal.glb")
      .getChildren()
      .map((node) => node.name);
    expect(names).toEqual(HINTED.json.nodes.slice(0, -1).map(({ name }) => name));
  });

  test("takes its root, scale, physics, materials and slices from the import settings", () => {
    const root = instance("set.gltf");
    expect(outline(root)).toEqual([
      "Knight: CharacterBody3D",
      ...["  Body: MeshInstance3D", "    StaticBody3D: StaticBody3D", "      CollisionShape3D: CollisionShape3D"],
      ...["  Zone: Area3D", "    CollisionShape3D: CollisionShape3D"],
      "  AnimationPlayer: AnimationPlayer",
    ]);
    expect(root.getScript()).toBe(load("hero.gd"));
    const body = root.getNode("Body");
    expect([root.scale.x, body.position.x, body.mesh.getAabb().size.x, body.layers]).toEqual([1, 0.5, 1, 2]);
    expect([body.getChild(0).collisionLayer, body.getChild(0).getChild(0).shape.radius]).toEqual([4, 0.5]);
    expect(body.mesh.surfaceGetMaterial(0)).toBe(load("red.tres"));
    expect(root.getNode("AnimationPlayer").getAnimationList()).toEqual(["Idle", "Step"]);
    const [idle, step] = ["Idle", "Step"].map((name) => root.getNode("AnimationPlayer").getAnimation(name));
    expect([idle.loopMode, step.length]).toEqual([2, 0.5]);
    expect([0, 0.5].map((time) => step.positionTrackInterpolate(0, time).x)).toEqual([
      expect.closeTo(1),
      expect.closeTo(2),
    ]);
  });

  test("a bone map renames a skeleton, its bones and their tracks", () => {
    const root = instance("rig.glb");
    const [skeleton, player] = [root.getNode("%GeneralSkeleton"), root.getNode("AnimationPlayer")];
    expect([skeleton.getBoneName(0), skeleton.getBoneRest(0).origin.y]).toEqual(["Hips", 2]);
    expect(trackPaths(player.getAnimation("Bow"))).toEqual(["%GeneralSkeleton:Spine"]);
    expect(player.getAnimation("RESET").trackGetKeyValue(0, 0)).toEqual(Vector3(0, 2, 0));
  });

  test("can be a library of animations", () => {
    expect(load("moves.glb").getAnimationList()).toEqual(["Idle", "Walk"]);
  });

  test("a damaged one is named", () => {
    expect(() => load("broken.glb")).toThrow('"res://broken.glb" could not be loaded');
    expect(app.takeErrors().map(({ message }) => message)).toEqual([
      expect.stringContaining("res://broken.glb: it is damaged"),
    ]);
  });
});

describe("OBJ", () => {
  test("is one mesh, with a surface for each material", () => {
    const mesh = load("quad.obj");
    expect([mesh.getSurfaceCount(), mesh.surfaceGetName(0), mesh.getFaces().length / 9]).toEqual([2, "Red", 3]);
    expect([mesh.getAabb().position.x, mesh.getAabb().size.x, mesh.getAabb().size.y]).toEqual([1, 2, 3]);
    const normals = mesh.surfaceGetArrays(0)[1];
    expect(Vector3(...normals.subarray(0, 3)).z).toBeCloseTo(1);
    const paint = mesh.surfaceGetMaterial(0);
    expect([paint.albedoColor, paint.transparency, paint.albedoTexture]).toEqual([
      Color(1, 0, 0, 0.5),
      1,
      load("plain.png"),
    ]);
  });

  test("can be a scene, and may be saved as Windows tools do", () => {
    expect(outline(instance("windows.obj"))).toEqual([
      "windows: Node3D",
      "  Quad: MeshInstance3D",
      "  Sliver: MeshInstance3D",
    ]);
  });

  test("a fault is named with its file and line", () => {
    expect(() => load("bad.obj")).toThrow("could not be loaded");
    expect(app.takeErrors()[0].message).toBe('res://bad.obj: line 2: the face names the point "2", of 1.');
    expect(() => readObj("v 1 two 3")).toThrow('line 1: "v" needs 3 numbers');
    expect(() => readObj("")).toThrow("no face");
  });
});
