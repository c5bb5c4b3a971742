import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { types } from "../../../src/tooling/commands/types.js";
import { SCRIPTED_PROJECT } from "../../game/project/scripted-project.js";
import { tempFolder } from "../../support/folders.js";

// A line marked "wrong" must not compile, and every other must.
const USES = `
import { instantiateScene, load, projectAutoload, projectClass, type ProjectScripts } from "gdview";
import { Node, PackedScene, TextureLayered, Vector2, type Mesh, type Script } from "gdview/godot";
import type Player from "./player.js";
declare const some: Node;
const is = <T>(value: T) => value;

const Slime = projectClass("Slime");
const main = instantiateScene("res://main.tscn");
const slime = main.Slime.node;
is<number>(slime.takeDamage(2) + slime.hitPoints + slime.mood + Slime.maxHealth + Slime.Mood.veryAngry + Slime.double(2));
slime.healthChanged.connect((health) => is<number>(health));
slime.home = [1, 2];
is<Vector2>(slime.home);
is<string[]>(slime.tags);
is<string>(await slime.think());
slime.count([new Slime(3)], { a: 1 });
is<ProjectScripts["Slime"]>(load("res://slime.tscn").instantiate());
if (some instanceof Slime) some.bit.emit(1);
is<string>(projectAutoload("Music").node.playTrack("cave"));
is<number>(projectAutoload("Score").node.points + load("res://loot.tres").goldCoins + load("res://sword.tres").damage.value);
is<Player>(main.Player.node);
is<[Script, PackedScene, Mesh, TextureLayered]>([load("res://player.ts"), load("res://a.glb"), load("res://a.obj"), load("res://sky.png")]);
is<ProjectScripts["res://odd.gd"]>(new (projectClass("res://odd.gd"))()).delete("a", 1)?.hide();
is<number>(instantiateScene("res://other.tscn").Slime.node.onlyHere);

slime.takeDamage("2"); // wrong
slime.take_damage(2); // wrong
slime.hitPoints = "many"; // wrong
slime.healthChanged.connect((health: string) => health); // wrong
slime._secret; // wrong
slime.think().length; // wrong
some.takeDamage(1); // wrong
projectAutoload("Music").node.playTrak("cave"); // wrong
projectClass("Slim"); // wrong
new Slime("big"); // wrong
Slime.Mood.sad; // wrong
main.Player.node.takeDamage(); // wrong
`;

const MORE = {
  "a.glb": "",
  "a.obj": "",
  "sky.png": "",
  "sky.png.import": '[remap]\nimporter="cubemap_texture"\n',
  "odd.gd":
    "extends Node2D\n## Ends a */ comment\nfunc delete(default: String, new := 1) -> Odd:\n\treturn null\nfunc hide(a: int):\n\tpass\n",
  "named.gd": 'class_name Odd extends "odd.gd"\n',
  "circle.gd": 'extends "circle.gd"\nvar a\n',
  "other.gd": "extends Slime\nvar only_here := 1\n",
  "other.tscn": `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://slime.tscn" id="1"]
[ext_resource type="Script" path="res://other.gd" id="2"]
[node name="Other" type="Node"]
[node name="Slime" parent="." instance=ExtResource("1")]
script = ExtResource("2")
`,
  "package.json": '{ "type": "module" }',
  "uses.ts": USES,
};

test("TypeScript uses a project's GDScript and scripts without strings, and a slip does not compile", async () => {
  const folder = tempFolder({ ...SCRIPTED_PROJECT, ...MORE });
  await types(folder);
  const checkout = path.resolve(import.meta.dirname, "../../..");
  const { config } = ts.readConfigFile(path.join(checkout, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, checkout);
  const files = ["uses.ts", "player.ts", "gdview-assets.d.ts"].map((name) => path.join(folder, name));
  const program = ts.createProgram(files, { ...options, skipLibCheck: false });
  const problems = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  const lines = problems.map(
    ({ file, start }) => file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line],
  );
  expect([...new Set(lines)]).toEqual(USES.split("\n").filter((line) => line.endsWith("// wrong")));
});
