import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readLayers, readProject } from "../../../../src/integrations/ldtk/format/index.js";
import { corpusFiles, hasCorpus } from "../../../support/corpus.js";
import { entities, entity, field, intGrid, json, level, project, tile, tiles, tileset } from "../fixture.js";

const PATH = "res://maps/game.ldtk";

function readAll(bytes, readFile = undefined) {
  const data = readProject(bytes, PATH);
  const levels = data.worlds.flatMap((world) => world.levels);
  return { data, levels, layers: levels.flatMap((each) => readLayers(data, each, readFile)) };
}

const sample = () =>
  project([
    level("Cave", [
      entities([entity("Bat", [8, 16], { fieldInstances: [field("name", "String", "Zoë\n蝙蝠")] })]),
      tiles("Floor", [tile(0, 0, 1), tile(8, 0, 6, { f: 3 })]),
      intGrid(["10", "03"]),
    ]),
  ]);

function failure(change) {
  const file = sample();
  change(file, file.levels[0].layerInstances);
  return () => readAll(json(file));
}

describe("a file as people save it", () => {
  const text = JSON.stringify(sample(), null, 2);
  it.each([
    ["with a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["in UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["with CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["minified", Buffer.from(JSON.stringify(sample()))],
  ])("reads the same %s", (_, bytes) => {
    expect(readAll(bytes)).toEqual(readAll(json(sample())));
    expect(readAll(bytes).layers[2].entities[0].fields[0].items).toEqual(["Zoë\n蝙蝠"]);
  });

  it("resolves backslashes, .., spaces and other alphabets in paths", () => {
    const file = project([], { defs: { tilesets: [tileset({ relPath: "..\\art work\\.\\草地.png" })] } });
    expect(readProject(json(file), PATH).tilesets.get(1).path).toBe("res://art work/草地.png");
  });
});

describe("versions", () => {
  it("fills in what 0.9 lacks: iids, tags, tile opacity and rectangles", () => {
    const bat = entity("Bat", [8, 8], { __tile: { tilesetUid: 1, srcRect: [8, 0, 8, 8] } });
    const file = project(
      [
        level("A", [entities([bat, bat]), tiles("Floor", [tile(0, 0, 1)])], {
          __neighbours: [{ levelUid: 7, dir: "e" }],
        }),
        level("B", [], { uid: 7 }),
      ],
      { jsonVersion: "0.9.3" },
    );
    file.defs.entities[0].tags = ["enemy"];
    const old = JSON.stringify(file, (key, value) => (["iid", "__tags", "a"].includes(key) ? undefined : value));
    const { levels, layers } = readAll(Buffer.from(old));
    expect(levels[0].neighbours).toEqual([{ iid: levels[1].iid, direction: "e" }]);
    expect([...layers[0].tiles.alpha]).toEqual([1]);
    expect(layers[1].entities[0]).toMatchObject({ tags: ["enemy"], tile: { region: [8, 0, 8, 8] } });
    expect(layers[1].entities[0].iid).not.toBe(layers[1].entities[1].iid);
  });

  it("blames an unknown version only when the file does not fit", () => {
    expect(readAll(json({ ...sample(), jsonVersion: "2.0.0" })).levels).toHaveLength(1);
    expect(() => readAll(json({ jsonVersion: "0.5.1" }))).toThrow("saved by LDtk 0.5.1; versions 0.9 to 1.5 are read");
  });
});

describe("bad input", () => {
  it.each([
    ["cut short", json(sample()).subarray(0, 300), "not valid JSON, or cut short"],
    ["empty", new Uint8Array(0), "the file is empty"],
    ["other JSON", json({ frames: [] }), "not an LDtk project"],
    ["null", json(null), "not an LDtk project"],
    ["one level", json(sample().levels[0]), "not an LDtk project. It holds one level: load its .ldtk file"],
    ["too large", new Uint8Array(256 * 2 ** 20 + 1), "the file is over the limit of 256 MiB"],
  ])("names a file that is %s", (_, bytes, message) => {
    expect(() => readAll(bytes)).toThrow(`${PATH}: ${message}`);
  });

  it.each([
    [(file) => (file.levels[0].pxWid = "wide"), `${PATH}: levels["Cave"].pxWid is "wide". Expected number.`],
    [(file) => delete file.defs.tilesets[0].spacing, `defs.tilesets["Ground"].spacing is missing.`],
    [(file) => (file.defs.tilesets[0].pxWid = 20000), `defs.tilesets["Ground"].pxWid is 20000. Expected <=16384.`],
    [(file) => (file.defs.tilesets = []), `layer "Floor": ${PATH} does not define its tileset (uid 1).`],
    [(file) => file.defs.layers.pop(), `layer "Solid": ${PATH} does not define it.`],
    [(_, [, floor]) => (floor.__gridSize = 0), `level "Cave": layerInstances["Floor"].__gridSize is 0.`],
    [(_, [, floor]) => (floor.__cWid = 40000), `__cWid is 40000. Expected <=32767.`],
    [(_, [, floor]) => (floor.__cWid = floor.__cHei = 5000), `5000 × 5000 cells is over the limit of 16777216`],
    [(_, [, floor]) => (floor.gridTiles[1].px = [1]), `level "Cave", layer "Floor": tile 1 needs whole numbers`],
    [(_, [, , solid]) => solid.intGridCsv.pop(), `layer "Solid": intGridCsv has 3 values for 2 × 2 cells.`],
    [(_, [, , solid]) => (solid.intGridCsv[2] = "x"), `intGridCsv[2] is "x", not a whole number.`],
    [
      (_, [things]) => (things.entityInstances[0].fieldInstances[0].__value = 5),
      `layer "Things", entity "Bat", field "name": the value is 5. Expected string.`,
    ],
  ])("names the place of a fault (%#)", (change, message) => {
    expect(failure(change)).toThrow(message);
  });

  it("refuses a level file that holds another level, or none", () => {
    const file = sample();
    Object.assign(file.levels[0], { layerInstances: null, externalRelPath: "game\\Cave.ldtkl" });
    const other = () => json(level("Lake"));
    expect(() => readAll(json(file), other)).toThrow(`res://maps/game/Cave.ldtkl: it holds another level ("Lake")`);
    expect(() => readAll(json(file), () => json({}))).toThrow("Cave.ldtkl: not an LDtk level");
  });

  it("either reads a file with any one value replaced, or names the file", () => {
    const slots = (node) =>
      Object.entries(node).flatMap(([key, value]) => [[node, key], ...(Object(value) === value ? slots(value) : [])]);
    const odd = fc.constantFrom(null, undefined, -1, 0.5, 1e12, "", "x", [], [null], {}, true);
    fc.assert(
      fc.property(fc.nat(), odd, (index, value) => {
        const file = sample();
        const all = slots(file);
        const [node, key] = all[index % all.length];
        node[key] = value;
        try {
          readAll(json(file), () => json({}));
        } catch (error) {
          expect(error.message).toMatch(/^res:\/\/maps/);
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });
});

describe.skipIf(!hasCorpus)("the corpus", () => {
  it.each(corpusFiles("ldtk", /\.ldtk$/))("gives LDtk's own tile ids and contents for %s", (file) => {
    const read = (path) => readFileSync(path.replace("res://", "/"));
    const data = readProject(read(file), `res:/${file}`);
    const levels = data.worlds.flatMap((world) => world.levels);
    const placed = new Map();
    expect(levels.length).toBeGreaterThan(0);
    for (const each of levels) {
      const stored = each.file ? JSON.parse(read(each.file).toString()).layerInstances : each.unreadLayers;
      readLayers(data, each, read).forEach((layer, index) => {
        const { gridTiles, autoLayerTiles } = stored.at(-1 - index);
        expect([...layer.tiles.id]).toEqual([...gridTiles, ...autoLayerTiles].map(({ t }) => t));
        for (const { iid, position } of layer.entities) {
          placed.set(iid, [position[0] - layer.offset[0], position[1] - layer.offset[1]]);
        }
      });
    }
    for (const { reference, summary } of data.toc) expect(summary.position).toEqual(placed.get(reference.entityIid));
  });
});
