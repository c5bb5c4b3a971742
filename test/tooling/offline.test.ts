import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { iconOf, manifestOf } from "../../src/tooling/offline/manifest.js";
import { findProject } from "../../src/tooling/project.js";
import { solidPng, tempFolder } from "../support/folders.js";

const gameOf = (files) => findProject(tempFolder({ "main.ts": "", ...files }));
const ICON = { bytes: new Uint8Array(), extension: "svg", sizes: "any" };

test.each([
  [
    { "main.ts": `const page = { title: "No" };\r\ndefineGame({\r\n  root,\r\n  title: 'Zoë\\'s "game"' })` },
    `Zoë's "game"`,
  ],
  [{ "main.ts": "defineGame({ title: `Part ${part}` })" }, "game"],
  [{ "project.godot": 'config_version=5\n[application]\nconfig/name="From Godot"' }, "From Godot"],
])("the app is named after the game: %#", (files, name) => {
  const game = gameOf(files);
  expect(JSON.parse(manifestOf(game, {}, ICON, "icon.svg")).name).toBe(name);
  expect(JSON.parse(manifestOf(game, { name: "Mine" }, ICON, "icon.svg")).name).toBe("Mine");
});

test("an icon that browsers would refuse is passed over if it was found, and an error if it was named", () => {
  const game = gameOf({ "icon.png": solidPng(64, 64), "art/big.png": solidPng(256, 256), "art/photo.jpg": "x" });
  expect(PNG.sync.read(Buffer.from(iconOf(game, {}).bytes)).width).toBe(512);
  expect(iconOf(game, { icon: "art/big.png" }).sizes).toBe("256x256");
  expect(iconOf(gameOf({ "assets/icon.svg": "<svg/>" }), {}).extension).toBe("svg");
  expect(() => iconOf(game, { icon: "icon.png" })).toThrow("is 64 by 64 pixels");
  expect(() => iconOf(game, { icon: "art/photo.jpg" })).toThrow("neither a PNG nor an SVG");
  expect(() => iconOf(game, { icon: "gone.png" })).toThrow("does not exist");
});
