// What a user has: the built package in node_modules, a project from `gdview init`, and its own compiler settings.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { classRows } from "../../../src/godot/generated/table.js";
import { declareAssets } from "../../../src/tooling/types/declaration.js";
import { corpusRoot, hasCorpus } from "../../support/corpus.js";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { AWKWARD_NAMES, RESERVED_NAMES, sceneText } from "../../support/scenes.js";
import { AWKWARD_FILE, assetsOf } from "./fixture.js";

const quoted = JSON.stringify;

// A line marked "wrong" never compiles. One marked "renamed" compiles until the assets' names change.
const USES = `
import { Area2D$, AudioStreamPlayer$, Node2D$, Sprite2D$, instantiateScene, load, loadResource, readBytes } from "gdview";
import { projectActions, projectAutoload, projectLayers, sceneNodes, state, type ResourcePath } from "gdview";
import { Actions, Action, type SceneNodes } from "gdview";
import { AseSprite$ } from "gdview/aseprite";
import { BfxrSound$ } from "gdview/bfxr";
import { Button, Control, InstancePlaceholder, Label, LinkButton, Node, PackedScene, Texture2D, Timer } from "gdview/godot";
import { LDProject } from "gdview/ldtk";
import { SVGIcon$, SVGSprite$ } from "gdview/svg";
declare const computed: string;
declare const some: Node;
declare const packed: PackedScene;
const is = <T>(value: T) => value;

load("res://hero.png").getWidth(); // renamed
load("hero.png").getWidth(); // renamed
loadResource("./hero.png", Texture2D); // renamed
load(${quoted(AWKWARD_FILE)}).getWidth();
load(state<ResourcePath<Texture2D>>("coin.svg").value, Texture2D).getWidth();
load("box.tres").borderWidthLeft = 1;
load("res://ui/counter.tscn").instantiate().alignment = "center";
load(computed).resourcePath + load(\`res://\${computed}.png\`, Texture2D).getWidth() + load("user://shot.png").resourcePath;
load("res://tune.ogg").getWidth(); // wrong
load("res://tune.ogg", Texture2D); // wrong
load("res://hero.txt"); // wrong
readBytes("res://hero.txt"); // renamed
readBytes("res://hero.png.import"); // wrong
Sprite2D$().texture("hero.png"); // renamed
Sprite2D$().texture(state<ResourcePath<Texture2D>>("res://hero.png")); // renamed
Sprite2D$().res("texture", "res://hero.png"); // renamed
Sprite2D$().res("texture", computed).res("texture", () => computed).res("texture", state("any.png"));
Sprite2D$().res("texture", "res://tune.ogg"); // wrong
Sprite2D$().texture("res://ui/menu.tscn"); // wrong
AudioStreamPlayer$().stream("tune.ogg").res("stream", "res://tune.ogg");
Node2D$().withResource("hero.png", (_, texture) => texture.getWidth()); // renamed
SVGSprite$("res://hero.svg"); // renamed
SVGIcon$().path("hero.svg"); // renamed
SVGSprite$("Name", Node2D$()).path(() => "any.svg").path(computed).path(state(computed)), SVGSprite$(() => computed), SVGIcon$(Node2D$());
SVGSprite$().path(${quoted(AWKWARD_FILE)}); // wrong
BfxrSound$("res://hero.bfxr"); // renamed
BfxrSound$({ path: "hero.bfxr" }); // renamed
BfxrSound$().path("hero.bfxr"); // renamed
BfxrSound$("jump"), BfxrSound$(computed), BfxrSound$({ masterVolume: 0.5 }), BfxrSound$(() => computed);
BfxrSound$("res://tune.ogg"); // wrong

const menu = instantiateScene("res://ui/menu.tscn");
const pause: SceneNodes<"res://ui/pause.tscn"> = sceneNodes("ui/pause.tscn", some);
is<Control>(menu.node).grabFocus(), is<Control>(pause.node);
is<Button>(menu.Panel.Start.node); // renamed
is<Button>(pause.get("Panel/Start")); // renamed
is<Button>(pause.get("%Start")); // renamed
is<Button | null>(pause["%Panel"].getOrNull("Start")); // renamed
is<Label>(pause.Panel.Coins.Amount.node); // renamed
is<Label>(menu.get("%Coins/%Amount")); // renamed
is<Label>(menu.Gems["%Amount"].node); // renamed
is<LinkButton>(pause.Panel.Quit.node), is<InstancePlaceholder>(menu.Later.node), menu.Gems.Icon.Glow.node.flipH;
is<Label>(pause.Panel.Quit.node); // wrong
menu.Panel.Quit; // wrong
menu.Panel.Coins.Icon.Glow; // wrong
menu.get("%Amount"); // wrong
menu.get("%Panel"); // wrong
pause.get("%Score"); // wrong
menu.Panel.nodeOrNull.show(); // wrong
menu.getOrNull("Panel").show(); // wrong
instantiateScene("res://tune.ogg"); // wrong
is<Node>(instantiateScene(computed).get("Any/Path"));
Node2D$().fromScene("ui/menu.tscn", (root, nodes) => root.grabFocus() ?? nodes.Panel.Start.node.text); // renamed
Node2D$().fromScene("ui/menu.tscn", Control, (root, nodes) => nodes.get("%Start").text); // renamed
Node2D$().fromScene(packed, (root, nodes) => nodes.get(root.name)).fromScene(computed);
Node2D$().fromScene("res://ui/menus.tscn"); // wrong
const names = instantiateScene("names.tscn");
${AWKWARD_NAMES.map((name) => `is<Timer>(names[${quoted(name)}].node);`).join("\n")}
${RESERVED_NAMES.map((name) => `is<Timer>(names.get(${quoted(name)}));`).join("\n")}
names.勇者.node.start(), names.class.node.start(), names.get("Two words/AB").start(), names.node.getChildCount();
names.constructor.node; // wrong
is<Timer>(instantiateScene("deep.tscn").get("${"N/".repeat(19)}N"));

projectActions.isPressed("jump"); // renamed
projectActions.axis("ui_left", "jump"); // renamed
Node2D$().onAction(projectActions, "jump", (node) => node.position); // renamed
projectActions.get('say "hi"').strength;
Node2D$().onAction(Actions(Action("own")), "ui_left", () => {}); // wrong
Area2D$().collisionMask(projectLayers("2d_physics", "player", "far away")); // renamed
projectLayers("3d_render", "far away"); // wrong
projectLayers("3d_physics", "player"); // wrong
projectAutoload("Hud").node.alignment; // renamed
projectAutoload("Score").node.position;

const cave = LDProject.load("res://cave.ldtk");
LDProject.load("res://caves.ldtk"); // wrong
cave.level("Gate"); // renamed
cave.levels[0].entitiesOf("Chest"); // renamed
cave.levels[0].entities[0].field("gold"); // renamed
cave.enumValues("Item").includes("Knife"); // renamed
AseSprite$("res://bat.aseprite", { autoplay: "Flap" }); // renamed
AseSprite$("res://bat.aseprite", { layer: "Wings" }); // renamed
AseSprite$(computed), AseSprite$(\`res://\${computed}.aseprite\`, { autoplay: computed });
AseSprite$("res://bats.aseprite"); // wrong
`;

const rename = (text) =>
  text.replace(/\b(hero|Start|Amount|jump|player|Hud|Gate|Chest|gold|Knife|Flap|Wings)\b/g, "$&2");
const marked = (pattern) => USES.split("\n").filter((line) => pattern.test(line));

/** Every class that the engine has, whether a node or not, as a node's type and as a resource's. */
const CLASSES = Object.keys(classRows).filter(Boolean);
const EVERY_CLASS = {
  "all.tscn": sceneText(
    'name="Root" type="Node"',
    ...CLASSES.map((name) => `name="${name}" type="${name}" parent="."`),
  ),
  ...Object.fromEntries(CLASSES.map((name) => [`all/${name}.tres`, `[gd_resource type="${name}" format=3]`])),
};

const EXTRA = {
  "assets/deep.tscn": sceneText(
    'name="Root" type="Node"',
    ...Array.from({ length: 20 }, (_, at) => `name="N" type="Timer" parent=".${"/N".repeat(at)}"`),
  ),
  // The compiler gives up on some types only when there are hundreds of files.
  ...Object.fromEntries(
    Array.from({ length: 400 }, (_, at) => [`assets/many/${at}.tscn`, sceneText('name="A" type="Node"')]),
  ),
};

const checkout = path.resolve(import.meta.dirname, "../../..");
const game = tempFolder();
const installed = path.join(game, "node_modules/gdview");
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: game });
const gdview = (...args) => node(path.join(installed, "dist/tooling/cli.js"), ...args);

const parsed = new Map();

/** The lines that do not compile, of the project's own files and of the declaration. */
function failingLines(folder = game) {
  const { config } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const files = fileNames.filter((file) => !file.endsWith(".test.ts"));
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (files.includes(file) || !parsed.has(file)) parsed.set(file, read(file, ...rest));
    return parsed.get(file);
  };
  const program = ts.createProgram(files, { ...options, skipLibCheck: false }, host);
  const problems = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  const lines = problems.map(
    ({ file, start }) => file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line],
  );
  return [...new Set(lines)];
}

beforeAll(async () => {
  await node(path.join(checkout, "scripts/build.mjs"), "--no-generate", "--no-check", "--out", `${installed}/dist`);
  for (const name of ["package.json", "template"])
    cpSync(path.join(checkout, name), path.join(installed, name), { recursive: true });
  symlinkSync(path.join(checkout, "node_modules"), path.join(installed, "node_modules"), "junction");
  await gdview("init");
}, 400_000);

test("a new project has current types", async () => {
  expect(readFileSync(path.join(game, "gdview-assets.d.ts"), "utf8")).toContain('"res://coin.svg": Godot.Texture2D');
  expect((await gdview("types", "--check")).stdout).toBe("gdview-assets.d.ts is up to date\n");
});

test("every use of an asset is checked, and breaks when a name changes", async () => {
  writeFiles(game, { ...assetsOf(), ...EXTRA, "src/uses.ts": USES });
  await expect(gdview("types", "--check")).rejects.toMatchObject({ code: 1 });
  await gdview("types");
  expect(failingLines()).toEqual(marked(/\/\/ wrong$/));

  for (const name of Object.keys(assetsOf())) rmSync(path.join(game, name));
  writeFiles(game, assetsOf(rename));
  await gdview("types");
  expect(failingLines()).toEqual(marked(/\/\/ (wrong|renamed)$/));
}, 400_000);

test("a declaration that names every class of the engine compiles", () => {
  const folder = writeFiles(path.join(game, "classes"), {
    "gdview-assets.d.ts": declareAssets(tempFolder(EVERY_CLASS)).text,
    "tsconfig.json": quoted({ extends: "../tsconfig.json", include: ["."] }),
  });
  expect(readFileSync(path.join(folder, "gdview-assets.d.ts"), "utf8")).toContain(
    '"res://all/Curve.tres": Godot.Curve;',
  );
  expect(failingLines(folder)).toEqual([]);
});

const examples = path.join(checkout, "examples");
const withAssets = readdirSync(examples).filter((name) => existsSync(path.join(examples, name, "assets")));

test.each(withAssets)("a copy of the example %s compiles with its generated types", (name) => {
  const copy = path.join(game, "examples", name);
  cpSync(path.join(examples, name), copy, { recursive: true });
  writeFiles(copy, {
    "gdview-assets.d.ts": declareAssets(path.join(copy, "assets")).text,
    "tsconfig.json": quoted({ extends: "../../tsconfig.json", include: ["."] }),
  });
  expect(failingLines(copy)).toEqual([]);
});

test.skipIf(!hasCorpus)("the declaration of the whole corpus compiles", async () => {
  rmSync(path.join(game, "src/uses.ts"));
  cpSync(corpusRoot, path.join(game, "assets/corpus"), { recursive: true });
  // Away from the roots of their own projects, scenes miss those that they instance.
  // The Yarn scripts in ParseFailures are faulty on purpose.
  const { stderr } = await gdview("types").catch((failure) => failure);
  expect(
    stderr
      .split("\n")
      .filter((line) => !line.includes("/ParseFailures/") && !/the scene \S+ was not found|incomplete|^$/.test(line)),
  ).toEqual([]);
  expect(readFileSync(path.join(game, "gdview-assets.d.ts"), "utf8")).toContain('"Text direction": {');
  expect(failingLines()).toEqual([]);
});
