import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { Node2D$, instantiateScene } from "gdview";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { declareAssets } from "../../../src/tooling/types/declaration.js";
import { readProjectNames } from "../../../src/tooling/types/project-settings.js";
import { readSceneFile } from "../../../src/tooling/types/scene-file.js";
import { resolveScenes } from "../../../src/tooling/types/scene-tree.js";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";
import { tempFolder } from "../../support/folders.js";
import { GODOT_PROJECT, external, sceneText } from "../../support/scenes.js";

const ROOT = 'name="Root" type="Node"';
const declared = (files) => declareAssets(tempFolder(files));

function treesOf(files) {
  const paths = Object.keys(files).filter((name) => name.endsWith(".tscn"));
  const scenes = new Map(
    paths.map((name) => [`res://${name}`, readSceneFile(Buffer.from(files[name]), `res://${name}`)]),
  );
  return resolveScenes({ scenes, locate: (reference) => reference.path, report: expect.unreachable });
}

const linesOfTree = (node, at = ".") => [
  `${at}: ${node.type}`,
  ...[...node.uniques].map(([name, way]) => `${at}/%${name} is ${way.join("/")}`),
  ...[...node.children].flatMap(([name, child]) => linesOfTree(child, `${at}/${name}`)),
];

const linesOfNode = (node, at = ".") => [
  `${at}: ${node.getClass()}`,
  ...node
    .findChildren("*")
    .filter((each) => each.uniqueNameInOwner && each.owner === node)
    .map((each) => `${at}/%${each.name} is ${node.getPathTo(each)}`),
  // Some controls make children of their own, which have no owner.
  ...node
    .getChildren()
    .filter((child) => child.owner)
    .flatMap((child) => linesOfNode(child, `${at}/${child.name}`)),
];

/** The engine instances each of `loaded`, and must build what was read from `files`. */
async function expectEngineToAgree(files, loaded = files) {
  await render(Node2D$(), { assets: tempFolder(loaded) });
  const trees = treesOf(files);
  for (const [scene, tree] of trees) {
    const root = instantiateScene(scene).node;
    expect(linesOfTree(tree).sort(), scene).toEqual(linesOfNode(root).sort());
    root.free();
  }
  return trees.size;
}

describe("the tree of a scene", () => {
  test("is the one that the engine builds", async () => {
    expect(await expectEngineToAgree(GODOT_PROJECT)).toBe(4);
  });

  test("finds a parent that its own scene renamed by its id, as the engine does", async () => {
    await expectEngineToAgree({
      "base.tscn": sceneText(ROOT, 'name="Renamed" type="Node2D" parent="." unique_id=32'),
      "heir.tscn": sceneText(
        external(1, "base.tscn"),
        'name="Heir" instance=ExtResource("1")',
        'name="Kid" type="Timer" parent="Old" parent_id_path=PackedInt32Array(32) unique_id=5',
      ),
    });
  });

  test("follows a scene that was moved by its uid", () => {
    const { text, problems } = declared({
      "moved/bat.tscn": sceneText('[gd_scene format=3 uid="uid://bat"]', 'name="Bat" type="Area2D"'),
      "cave.tscn": sceneText(
        external(1, "bat.tscn", 'uid="uid://bat"'),
        ROOT,
        'name="Bat" parent="." instance=ExtResource("1")',
      ),
    });
    expect(problems).toEqual([]);
    expect(text).toContain('"Bat": Scenes["res://moved/bat.tscn"];');
  });

  test("has plain nodes for an extension's class and a binary scene", () => {
    const { text, problems } = declared({
      "ship.scn": "RSRC",
      "a.tscn": sceneText(
        external(1, "ship.scn"),
        'name="Root" type="Terrain3D; evil"',
        'name="Ship" parent="." instance=ExtResource("1")',
        'name="Lamp" type="OmniLight3D" parent="Ship/Mast"',
      ),
    });
    expect(problems).toEqual([]);
    expect(text).toContain('"res://a.tscn": PackedSceneOf<Godot.Node>;');
    expect(text).toMatch(/"Mast": {\s+"\.": Godot\.Node;\s+"Lamp": { "\.": Godot\.OmniLight3D }/);
  });

  test("refers to the scenes that it instances, so that the text does not grow with their nesting", () => {
    const instances = ["A", "B"].map((name) => `name="${name}" parent="." instance=ExtResource("1")`);
    const levels = Array.from({ length: 40 }, (_, at) => [
      `${at + 1}.tscn`,
      sceneText(external(1, `${at}.tscn`), ROOT, ...instances),
    ]);
    const { text, problems } = declared({ "0.tscn": sceneText(ROOT), ...Object.fromEntries(levels) });
    expect(problems).toEqual([]);
    expect(text.length).toBeLessThan(10_000);
  });

  test("notes each node's script", () => {
    expect(declared(GODOT_PROJECT).text).toMatch(/\/\*\* Script: res:\/\/score\.gd \*\/\s+"Score": /);
  });
});

describe("reading", () => {
  test.each([
    ["Windows line ends and a byte-order mark", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["trailing blanks and no last line end", (text) => text.replaceAll("\n", " \t\n").trimEnd()],
  ])("gives the same types with %s", (_, save) => {
    const saved = Object.fromEntries(Object.entries(GODOT_PROJECT).map(([name, text]) => [name, save(text)]));
    expect(declared(saved)).toEqual({ text: declared(GODOT_PROJECT).text, problems: [] });
  });

  test("takes any name that Godot writes for a section or a property", () => {
    const { text, problems } = declared({
      "project.godot": '[My Plugin]\nkey=1\n[it\'s "a" (b; c=\\]]\nkey=2\n[input]\njump={}\n',
      "a.tscn": `${sceneText(ROOT)}states/1)Idle/node = null\nstates/{(/node = 1\n"a ]=b" = 2\n[node name="A" type="Timer" parent="."]\n`,
    });
    expect(problems).toEqual([]);
    expect(text).toContain('"jump": true;');
    expect(text).toContain('"A": { ".": Godot.Timer };');
  });

  const chain = Array.from({ length: 101 }, (_, at) => `name="N" type="Node" parent=".${"/N".repeat(at)}"`);
  test.each([
    ["", "not a scene"],
    [sceneText(), "the scene has no node"],
    [`${sceneText(ROOT)}text = "cut`, "line 4: a string is never closed"],
    [`${sceneText(ROOT)}size = Vector2(1,`, 'line 4: ")" is missing'],
    [`${sceneText(ROOT)}[node name="A"`, 'line 4: "]" is missing'],
    [`${sceneText(ROOT)}<<<<<<< HEAD\n`, "line 4: a merge conflict is unresolved"],
    [sceneText(ROOT, ROOT), 'line 5: "Root" has no parent'],
    [sceneText(ROOT, 'name="A" type="Node" parent="B"'), 'line 5: "A" has the parent "B", which is not there'],
    [sceneText(ROOT, chain[0], chain[0]), 'line 7: there are two nodes at "N"'],
    [sceneText('name="A" instance=ExtResource("9")'), 'line 3: no [ext_resource] has the id "9"'],
    [sceneText(external(1, "b.tscn"), 'name="A" instance=ExtResource("1")'), "line 5: the scene res://b.tscn was not"],
    [
      sceneText(external(1, "a.tscn"), 'name="A" instance=ExtResource("1")'),
      "line 5: res://a.tscn > res://a.tscn would",
    ],
    [sceneText(ROOT, ...chain), "line 205: nodes are nested more than 100 deep"],
  ])("names the fault of broken scene %#, and keeps the rest", (scene, fault) => {
    const { text, problems } = declared({ "a.tscn": scene, "good.tscn": sceneText(ROOT) });
    expect(problems).toEqual([expect.stringContaining(`res://a.tscn: ${fault}`)]);
    expect(text).toContain('"res://a.tscn": ');
    expect(text).toContain('"res://good.tscn": { ".": Godot.Node };');
  });

  test("names each other kind of broken file", () => {
    const names = ["a.ase", "b.ldtk", "c.tres", "project.godot"];
    const { problems } = declared({ ...Object.fromEntries(names.map((name) => [name, "{ oops"])), "d.json": "{" });
    expect(problems).toEqual(names.map((name) => expect.stringContaining(`res://${name}`)));
  });

  test("a scene that is damaged anywhere is read, or refused with its line", () => {
    const text = GODOT_PROJECT["ui/menu.tscn"];
    const damage = fc.tuple(fc.nat(text.length), fc.nat(30), fc.constantFrom(...'"[]()=;\\\n ', ""));
    const property = fc.property(damage, ([at, length, filling]) => {
      const bytes = Buffer.from(text.slice(0, at) + filling + text.slice(at + length));
      try {
        expect(readSceneFile(bytes, "a.tscn").nodes.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error.message).toMatch(/^a\.tscn: (line \d+: |not a scene|the scene has no node)/);
      }
    });
    fc.assert(property, { seed: 9, numRuns: 500 });
  });
});

describe.skipIf(!hasCorpus)("the corpus", () => {
  const projects = ["2d/platformer", "2d/dynamic_tilemap_layers", "2d/role_playing_game"]
    .concat("gui/bidi_and_font_features", "misc/large_world_coordinates")
    .map((name) => `tscn/godot-demos/${name}`)
    .concat("tscn/pixelorama", "tscn/cheaty");

  /** The scripts and art that the scenes name are absent, so the engine gets only their nodes. */
  function skeleton(text) {
    const kept = text.match(/^\[(gd_scene|node|editable|ext_resource type="PackedScene").*|^unique_name_in_owner.*/gm);
    return `${kept.join("\n")}\n`;
  }

  test("every scene has the tree that the engine builds of it", async () => {
    let count = 0;
    for (const project of projects) {
      const root = path.join(corpusRoot, project);
      const texts = corpusFiles(project, /\.tscn$/).map((file) => [
        path.relative(root, file),
        readFileSync(file, "utf8"),
      ]);
      expect(declareAssets(root).problems).toEqual([]);
      const skeletons = texts.map(([name, text]) => [name, skeleton(text)]);
      count += await expectEngineToAgree(Object.fromEntries(texts), Object.fromEntries(skeletons));
    }
    expect(count).toBe(corpusFiles("tscn", /\.tscn$/).length);
  });

  test("a project file gives its actions, autoloads and layers", () => {
    const file = path.join(corpusRoot, projects[0], "project.godot");
    const { actions, autoloads, layers } = readProjectNames(readFileSync(file), file);
    expect(actions).toEqual(expect.arrayContaining(["jump", "move_left", "toggle_pause"]));
    expect(autoloads.get("Music").path).toBe("res://music.tscn");
    expect(layers.get("2d_physics").slice(0, 3)).toEqual(["player", "enemies", "coins"]);
  });
});
