import { solidPng, tempFolder } from "../../support/folders.js";

/** A game that uses an npm package, an image and data files, prints what it finds, and quits. */
export function reportingGame(files = {}) {
  return tempFolder({
    "node_modules/shout/package.json": '{ "name": "shout", "version": "1.0.0", "license": "MIT", "main": "index.js" }',
    "node_modules/shout/index.js":
      'exports.shout = (text) => (process.env.NODE_ENV === "production" ? text.toUpperCase() : text);',
    "assets/art/hero.png": solidPng(3, 2),
    "assets/level.dat": "12345",
    "assets/notes.txt": "123",
    "assets/table.csv": "a,b\n1,2\n",
    "main.ts": `import { shout } from "shout";
import { Node$, Sprite2D$, defineGame, mount } from "gdview";
import { Engine, FileAccess, ProjectSettings } from "gdview/godot";

let builds = 0;

function build() {
  builds++;
  mount(Node$("Overlay"), Engine.getSceneTree().root);
}

function report(hero) {
  const sizes = ["level.dat", "notes.txt", "table.csv"].map((name) => FileAccess.getFileAsBytes("res://" + name).length);
  const title = ProjectSettings.getSetting("application/config/name");
  console.log("@@" + JSON.stringify({ word: shout("hi"), width: hero.texture.getWidth(), sizes, title, builds, hasOverlay: hero.hasNode("/root/Overlay") }));
  hero.getTree().quit();
}

export default defineGame({
  title: 'The "Hero"',
  size: [320, 180],
  background: "black",
  root: Sprite2D$().texture("res://art/hero.png").configure(build).onProcess(report),
});
`,
    ...files,
  });
}

export const REPORT = { word: "HI", width: 3, sizes: [5, 3, 8], title: 'The "Hero"', builds: 1, hasOverlay: true };

export const TEAM_PROJECT =
  '; Ours\nconfig_version=5\n\n[application]\n\nconfig/name="Team"\nrun/main_scene="res://level.tscn"\n';
