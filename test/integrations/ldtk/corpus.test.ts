import { readFileSync } from "node:fs";
import path from "node:path";
import { Node2D$, mount } from "gdview";
import { TileMapLayer } from "gdview/godot";
import { LDLevelView, LDProject } from "gdview/ldtk";
import { render } from "gdview/testing";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { corpusFiles, corpusRoot, hasCorpus } from "../../support/corpus.js";

const ABSENT_IMAGES = /(demo|Daweed|plage|SpaceWallpaper1280x448)\.png" was not found|Minecraft_texture_pack\.gif/;
const assets = path.join(corpusRoot, "ldtk");
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe.skipIf(!hasCorpus)("the corpus", () => {
  let app;
  beforeAll(async () => void (app = await render(null, { assets })));
  afterAll(() => app.unmount());

  const files = corpusFiles("ldtk", /\.ldtk$/).map((file) => path.relative(assets, file));
  it.each(files)("builds every tile and entity of %s, or lacks only an image that is not there", async (file) => {
    const project = LDProject.load(file);
    for (const level of project.levels) {
      let spawned = 0;
      let view = LDLevelView(project, { level }).onSpawned(() => spawned++);
      for (const name of new Set(level.entities.map((each) => each.identifier)))
        view = view.onSpawn(name, () => Node2D$());
      let unmount;
      try {
        unmount = mount(view, app.root);
      } catch (error) {
        expect(error.message).toMatch(ABSENT_IMAGES);
        continue;
      }
      await app.frames(1);
      const sheets = app.findAll(TileMapLayer).filter((sheet) => sheet.tileSet?.tileSize.x > 1);
      const cells = sum(sheets.map((sheet) => sheet.getUsedCells().length));
      unmount();
      const tiles = sum(level.layers.filter((layer) => layer.tileset?.path).map((layer) => layer.tiles.length));
      expect([cells, spawned]).toEqual([tiles, level.entities.length]);
    }
  });

  it("gives the IntGrid of LDtk's simplified export", () => {
    const csv = readFileSync(`${assets}/flame-simplified/world-simplified/simplified/Level_0/Collisions.csv`, "utf8");
    const rows = csv
      .trim()
      .split("\n")
      .map((line) => line.match(/\d+/g).map(Number));
    const layer = LDProject.load("flame-simplified/world-simplified.ldtk").level("Level_0").layer("Collisions");
    expect(rows.map((row, cy) => row.map((_, cx) => layer.valueAtCell({ cx, cy })))).toEqual(rows);
    expect(rows).toHaveLength(layer.rows);
  });
});
