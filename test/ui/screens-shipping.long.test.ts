import { writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { sourceAliases } from "../../scripts/source-aliases.mjs";
import { gdview } from "../../src/tooling/vite/index.js";
import { tempFolder } from "../support/folders.js";

/** The folders of `src/ui` that the game's build holds code from. */
async function foldersShipped(root: string) {
  const folder = tempFolder();
  const main = `import * as G from "gdview"; export default G.defineGame({ root: ${root} });`;
  writeFileSync(path.join(folder, "main.ts"), main);
  const config = { root: folder, configFile: false, logLevel: "error", resolve: { alias: sourceAliases } };
  const { output } = await build({ ...config, plugins: gdview(), build: { write: false, minify: false } });
  const files = output.flatMap(({ modules = {} }) =>
    Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
  );
  const ours = /\/src\/ui\/(accessibility\/mirror|async|focus|motion|navigation|overlays)\//;
  return [...new Set(files.flatMap((file) => ours.exec(file)?.[1] ?? []))].sort();
}

test("a game without menus ships nothing of screens, sheets, focus or the mirror", async () => {
  expect(await foldersShipped(`G.Node2D$(G.Sprite2D$(), G.Label$().text("0").anchors("center"))`)).toEqual([]);
});

test("a game with a button ships the mirror, and still no screens or sheets", async () => {
  const folders = await foldersShipped(`G.Button$().text("Play")`);
  expect(folders).toContain("accessibility/mirror");
  expect(folders.filter((name) => ["async", "navigation", "overlays"].includes(name))).toEqual([]);
});
