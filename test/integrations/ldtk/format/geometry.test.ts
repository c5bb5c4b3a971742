import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readLayers, readProject } from "../../../../src/integrations/ldtk/format/index.js";
import { solidOf } from "../../../../src/integrations/ldtk/format/solids.js";
import { LookTable } from "../../../../src/integrations/ldtk/format/tile-looks.js";
import { tileSheets } from "../../../../src/integrations/ldtk/format/tile-sheets.js";
import { stackTiles } from "../../../../src/integrations/ldtk/format/tile-stacking.js";
import { autoTiles, intGrid, json, level, project, tile } from "../fixture.js";

function read(layer) {
  const data = readProject(json(project([level("A", [layer])])), "res://game.ldtk");
  return readLayers(data, data.worlds[0].levels[0], undefined)[0];
}

function sheetsOf(list, more = {}) {
  const layer = read(autoTiles("Floor", list, more));
  return tileSheets(layer, layer.tileset, new LookTable(), "Floor");
}

describe("sheets", () => {
  it("puts a tile above each earlier one that it overlaps or shares a cell with", () => {
    const onGrid = fc.integer({ min: 0, max: 3 }).map((cell) => cell * 8);
    const corners = (pixel) => fc.array(fc.tuple(pixel, pixel), { maxLength: 30 });
    const lists = fc.oneof(corners(onGrid), corners(fc.integer({ min: -20, max: 40 })));
    fc.assert(
      fc.property(lists, fc.constantFrom(3, 8, 20), (list, size) => {
        const [left, top] = [0, 1].map((axis) => Int32Array.from(list, (corner) => corner[axis]));
        const { depths } = stackTiles({ left, top, size, gridSize: 8 }, 4, 4, "");
        list.forEach((corner, at) => {
          const beneath = list.slice(0, at).map((other, index) => {
            const overlaps = corner.every((pixel, axis) => Math.abs(pixel - other[axis]) < size);
            return overlaps || corner.every((pixel, axis) => pixel >> 3 === other[axis] >> 3) ? depths[index] : -1;
          });
          expect(depths[at]).toBe(Math.max(-1, ...beneath) + 1);
        });
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  it("needs one sheet for a field of tiles that are all half a cell off", () => {
    const list = Array.from({ length: 16 }, (_, at) => tile((at % 4) * 8 - 4, (at >> 2) * 8 - 4, 0));
    expect(sheetsOf(list)).toHaveLength(1);
  });

  it("states its limits", () => {
    expect(() => sheetsOf(Array(2049).fill(tile(0, 0, 0)))).toThrow("Floor: tiles overlap more than 2048 deep");
    expect(() => sheetsOf([tile(8 * 40000, 0, 0)])).toThrow("tile 0 lies past the limit of 32767 cells");
    const looks = Array.from({ length: 4096 }, (_, at) => tile(at * 8, 0, 0, { a: at / 5000 }));
    expect(() => sheetsOf(looks)).toThrow("tile 0 has over 4095 offsets and opacities");
  });
});

describe("solids", () => {
  const segments = ({ outline }) =>
    Array.from({ length: outline.length / 4 }, (_, at) => outline.slice(at * 4, at * 4 + 4).join(" ")).sort();

  it("gives one segment for a floor, whatever lies beneath and whichever values of the group it has", () => {
    const solid = solidOf("walls", [{ layer: read(intGrid(["1212", "1.3."])), origin: [0, 0] }]);
    expect(segments(solid)).toEqual(["0 0 0 16", "0 0 32 0", "0 16 8 16", "32 0 32 8", "8 8 32 8", "8 8 8 16"]);
  });

  it("joins a floor across two levels", () => {
    const layer = read(intGrid(["11"], { __pxTotalOffsetY: 3 }));
    const levels = [0, 16].map((x) => ({ layer, origin: [x, 0] }));
    expect(segments(solidOf("walls", levels))).toEqual(["0 11 32 11", "0 3 0 11", "0 3 32 3", "32 3 32 11"]);
  });

  it("fills exactly what lies over a pixel beneath the surface", () => {
    const grids = fc.array(fc.stringMatching(/^[01]{5}$/), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(grids, (rows) => {
        const fill = solidOf("walls", [{ layer: read(intGrid(rows)), origin: [0, 0] }])?.fill ?? [];
        const isSolid = (x, y) => rows[Math.floor(y / 8)]?.[Math.floor(x / 8)] === "1";
        const pixels = Array.from({ length: 40 * 32 }, (_, at) => [(at % 40) + 0.5, Math.floor(at / 40) + 0.5]);
        const filled = pixels.map(([x, y]) => fill.filter(([l, t, w, h]) => x > l && x < l + w && y > t && y < t + h));
        const deep = pixels.map(([x, y]) => [-1, 1].every((dx) => isSolid(x + dx, y - 1) && isSolid(x + dx, y + 1)));
        expect(filled.map((boxes) => boxes.length).join("")).toBe(deep.map(Number).join(""));
      }),
      { seed: 7, numRuns: 60 },
    );
  });
});
