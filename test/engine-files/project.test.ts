import { symlinkSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  ProjectFiles,
  findMainFile,
  findScripts,
  outlineScript,
  packProject,
  planProject,
} from "../../src/engine-files/index.js";
import { tempFolder, writeFiles } from "../support/folders.js";
import { external, sceneText } from "../support/scenes.js";

const filesOf = (files) => new ProjectFiles(tempFolder({ "project.godot": "", ...files }));

const SCRIPT = `@tool
@icon("res://a(.svg")
class_name Hero extends "../base.gd" # var no
## Says how hurt
## it is.
signal hurt(by: Node, amount: int)
signal died
enum Mood { CALM, ANGRY = 2, }
const LIMIT = 1.5
@export_group("Moves; and more")
@export_range(0, 10)
var speed = 2
var loose = 2
var home := Vector2(1, 2); var names: Array[String] = ["a=b", 'func no():']
var text := """
func not_one():
"""
var guarded: int = 3:
	set(value):
		var inner := 1
var shown:
	get: return 1
@onready var sprite := $Sprite as Sprite2D
static func make(
		kind: String, # a comment, with a (bracket
		at := Vector2(0, 0), ...rest) \\
		-> Hero:
	await kind
class Inner:
	var hidden := 1
func größe(): pass
`;

const summary = ({ members, ...rest }) => ({
  ...rest,
  members: members.map(({ kind, name, type, parameters, isStatic, awaits }) => {
    const list = parameters.map(
      (each) => `${each.isRest ? "..." : ""}${each.name}${each.isOptional ? "?" : ""}:${each.type}`,
    );
    return [isStatic && "static", awaits && "async", kind, name, ...list, type].filter(Boolean).join(" ");
  }),
});

describe("the outline of a GDScript", () => {
  test("has what the script declares, and nothing from its strings, comments or bodies", () => {
    const outline = outlineScript(SCRIPT, "res://actors/hero.gd");
    expect(summary(outline)).toEqual({
      className: "Hero",
      base: "res://base.gd",
      isTool: true,
      isAbstract: false,
      members: [
        ...["signal hurt by:Node amount:int", "signal died", "enum Mood CALM: ANGRY?:", "const LIMIT float"],
        ...["var speed int", "var loose", "var home Vector2", "var names Array[String]", "var text String"],
        ...["var guarded int", "var shown", "var sprite Sprite2D"],
        ...["static async func make kind:String at?:Vector2 ...rest: Hero", "func größe"],
      ],
    });
    expect(outline.members[0].doc).toBe("Says how hurt\nit is.");
  });

  test("is read of a script that is damaged anywhere", () => {
    const damage = fc.tuple(fc.nat(SCRIPT.length), fc.nat(20), fc.constantFrom(...`"'()[]{}:=;\\\n\t#@`, ""));
    const property = fc.property(damage, ([at, length, filling]) => {
      const { className } = outlineScript(SCRIPT.slice(0, at) + filling + SCRIPT.slice(at + length), "res://a.gd");
      if (at > SCRIPT.indexOf("extends")) expect(className).toBe("Hero");
    });
    fc.assert(property, { seed: 19, numRuns: 500 });
  });
});

describe("a project's files", () => {
  test("leave out tools' files, builds, other projects and links that lead away, and keep only the names of sources", () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const left = [
      "package.json",
      "export_presets.cfg",
      ".godot/uid_cache.bin",
      "dist/.gdignore",
      "dist/a.js",
      "dist.zip",
    ];
    const kept = ["project.godot", "data/package.json", "mod.zip", "hero.ts", "hero.blend"];
    const folder = tempFolder(Object.fromEntries([...left, ...kept, "inner/project.godot"].map((name) => [name, ";"])));
    symlinkSync(
      path.join(writeFiles(path.dirname(folder), { "beside.txt": "" }), "beside.txt"),
      path.join(folder, "link.txt"),
    );
    const sizes = [...packProject(new ProjectFiles(folder))].map(
      ([name, bytes]) => `${name} ${Math.min(bytes.length, 1)}`,
    );
    expect(sizes).toEqual([
      ...["data/package.json 1", "hero.blend 0", "hero.ts 0", "mod.zip 1", "project.godot 1"],
      ".godot/gdview/plan.json 1",
    ]);
  });

  test.each([
    ["Windows line ends and a byte-order mark", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["trailing blanks and no last line end", (text) => text.replaceAll("\n", " \t\n").trimEnd()],
  ])("give the same plan with %s", (_, save) => {
    const files = {
      "project.godot": 'config_version=5\n[autoload]\nA="*res://a.gd"\n',
      "a.gd": "class_name A\nextends Node\n",
      "a.gd.uid": "uid://ba\n",
    };
    const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
    const plan = planProject(filesOf(files));
    expect([plan.settings["autoload/A"], plan.ids, plan.globalClasses.length]).toEqual([
      "*res://a.gd",
      [["uid://ba", "res://a.gd"]],
      1,
    ]);
    expect(planProject(filesOf(saved))).toEqual(plan);
  });

  test("are refused with the cause where project.godot is damaged or of Godot 3", () => {
    expect(() => planProject(filesOf({ "project.godot": "[a]\n<<<<<<< HEAD\n" }))).toThrow(
      "project.godot: line 2: a merge conflict",
    );
    expect(() => planProject(filesOf({ "project.godot": "config_version=4\n" }))).toThrow("is of Godot 3");
  });
});

test("scripts are the modules that a scene names or could name, and the main file is none of them", () => {
  const from = 'import { component } from "gdview";\n';
  const files = filesOf({
    "a.tscn": sceneText(external(1, "res://main.ts"), external(2, "res://old.ts", 'uid="uid://bmoved"')),
    "a.gd": 'const B = preload("sub/../by-code.ts")',
    "main.ts": "export default function () {}",
    "by-code.ts": "export { default } from './class.js';",
    "moved.ts": "export default () => null;",
    "moved.ts.uid": "uid://bmoved\n",
    "class.ts": `${from}export default class A\n  extends Node {}`,
    "later.ts": `${from}const $Hud = component(() => null);\nexport { $Hud as default };`,
    "src/main.ts": `${from}export default defineGame({});`,
    "tool.ts": 'import fs from "node:fs";\nexport default class Failure extends Error {}',
    "class.test.ts": `${from}export default class A extends Node {}`,
  });
  expect(findScripts(files)).toEqual(["by-code", "class", "later", "main", "moved"].map((name) => `res://${name}.ts`));
  expect(findMainFile(files)).toBe(files.onDisk("res://src/main.ts"));
});

describe("what cannot run", () => {
  const DECAL = sceneText('name="A" type="Decal"');
  const newerBinary = Buffer.concat([Buffer.from("RSRC"), Buffer.from(Uint32Array.of(0, 0, 4, 9, 7).buffer)]);

  test.each([
    ["a.cs", "", "Port it to TypeScript"],
    ["addons/x.gdextension", "", "native Godot"],
    ["a.blend", "", "Export it as .glb"],
    ["a.fbx", "", "Convert it to .glb"],
    ["a.tscn", DECAL, "Forward+ is left out (Decal). Choose Compatibility"],
    ["a.tres", '[gd_resource type="Environment" format=3]\n[resource]\nsdfgi_enabled = true\n', "(SDFGI)"],
    ["a.tscn", "[gd_scene format=5]\n", "Save it with Godot 4.6"],
    ["a.res", newerBinary, "Save it with Godot 4.6"],
    ["a.gd", "var worker := Thread.new()", "WorkerThreadPool"],
    ["project.godot", '[application]\nconfig/features=PackedStringArray("4.10")\n', "a newer Godot"],
    ["project.godot", "[rendering]\nanti_aliasing/quality/use_taa=true\n", "(TAA)"],
  ])("%s is named with its remedy (%#)", (name, content, remedy) => {
    const { notices } = planProject(filesOf({ [name]: content }));
    expect(notices).toEqual([expect.stringContaining(remedy)]);
    expect(notices[0]).toMatch(new RegExp(`^res://${name}: `));
  });

  test("a plugin's import and an import script are named", () => {
    const files = {
      "a.xyz": "",
      "a.xyz.import": 'importer="my.plugin"',
      "b.glb": "",
      "b.glb.import": 'import_script/path="res://fix.gd"',
    };
    expect(planProject(filesOf(files)).notices).toEqual([
      expect.stringContaining("res://a.xyz: an editor plugin"),
      expect.stringContaining("res://b.glb: its import script"),
    ]);
  });

  test("nothing is said of what Godot leaves out too", () => {
    const settings =
      '[filesystem]\nimport/blender/enabled=false\n[rendering]\nrenderer/rendering_method="gl_compatibility"\n';
    const files = {
      "project.godot": settings,
      "a.blend": "",
      "a.tscn": DECAL,
      "b.fbx": "",
      "b.fbx.import": 'importer="skip"',
    };
    expect(planProject(filesOf({ ...files, "addons/gdview/gdview.gdextension": "" })).notices).toEqual([]);
  });
});
