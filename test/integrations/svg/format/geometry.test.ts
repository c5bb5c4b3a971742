import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildMesh } from "../../../../src/integrations/svg/format/index.js";
import { areaOf, colorOf, coverAt, layersOf, parse, readFixture, svg } from "../support.js";

const area = (body, attributes?) => areaOf(...layersOf(svg(body, attributes)));
const expectArea = (body, wanted) => expect(Math.abs(area(body) - wanted)).toBeLessThanOrEqual(wanted * 0.012);

describe("fills", () => {
  test.each([
    ['<rect x="10" y="10" width="50%" height="20"/>', 1000],
    ['<rect width="40" height="40" ry="10"/>', 1200 + Math.PI * 100],
    ['<rect width="40" height="20" rx="90"/>', Math.PI * 200],
    ['<circle cx="50" cy="50" r="30"/>', Math.PI * 900],
    ['<ellipse cx="50" cy="50" rx="30" ry="10"/>', Math.PI * 300],
    ['<polygon points="0,0 40,0 0,30 7"/>', 600],
    ['<polyline points="0 0 40 0 0 30"/>', 600],
    ['<path d="m10 10 20 0v20H10zl-10 0 0-10z"/>', 450],
    ['<path d="M0 50C0 0 100 0 100 50"/>', 3000],
    ['<path d="M0 50c0-30 50-30 50 0s50 30 50 0"/>', 1800],
    ['<path d="M0 50Q25 20 50 50T100 50"/>', 1000],
    ['<path d="M20 50a1 1 0 0160 0z"/>', Math.PI * 450],
    ['<path d="M0 0H2e1V.2e2H0z"/>', 400],
    ['<rect width="-5" height="5"/><circle r="0"/><path d=""/><path/>', 0],
    ['<rect x="90" y="-1e9" width="1e9" height="2e9"/>', 1000],
  ])("%s", expectArea);

  test("a curve traced in very many short lines keeps its shape", () => {
    const angles = Array.from({ length: 12_000 }, (_, at) => (at * Math.PI) / 6000);
    const points = angles.map((angle) => [50 + 20 * Math.cos(angle), 50 + 20 * Math.sin(angle)]);
    expectArea(`<polygon points="${points}"/>`, Math.PI * 400);
  });

  test("a hole depends on the rule and on the direction", () => {
    expectArea('<path d="M0 0h40v40H0zM10 10h20v20H10z"/>', 1600);
    expectArea('<path d="M0 0h40v40H0zM10 10v20h20V10z"/>', 1200);
    expectArea('<path d="M0 0h40v40H0zM10 10h20v20H10z" fill-rule="evenodd"/>', 1200);
  });

  // A coarse grid makes shared points and overlapping edges common.
  const point = fc.tuple(fc.nat(10), fc.nat(10)).map(([x, y]) => [x * 10, y * 10]);
  const rings = fc.array(fc.array(point, { minLength: 3, maxLength: 9 }), { minLength: 1, maxLength: 3 });
  const probes = Array.from({ length: 100 }, (_, at) => [((at * 37.31) % 99) + 0.43, ((at * 61.77) % 99) + 0.29]);
  const edgesOf = (ring) => ring.map((from, at) => [...from, ...ring[(at + 1) % ring.length]]);
  const distance = ([ax, ay, bx, by], x, y) => {
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0;
    const share = Math.max(0, Math.min(1, along));
    return Math.hypot(ax + (bx - ax) * share - x, ay + (by - ay) * share - y);
  };
  const dataOf = (all) => all.map((ring) => `M${ring.join(" ")}Z`).join("");

  test("any tangle is covered once where its winding number says so", () => {
    const property = fc.property(rings, fc.constantFrom("nonzero", "evenodd"), (all, rule) => {
      const [layer] = layersOf(svg(`<path d="${dataOf(all)}" fill-rule="${rule}"/>`));
      const edges = all.flatMap(edgesOf);
      return probes.every(([x, y]) => {
        if (edges.some((edge) => distance(edge, x, y) < 0.02)) return true;
        const crossed = edges.filter(
          ([ax, ay, bx, by]) => ay < y !== by < y && ax + ((y - ay) * (bx - ax)) / (by - ay) > x,
        );
        const winding = crossed.reduce((sum, [, ay, , by]) => sum + Math.sign(by - ay), 0);
        return (layer ? coverAt(layer, x, y) : 0) === Number((rule === "evenodd" ? winding % 2 : winding) !== 0);
      });
    });
    fc.assert(property, { seed: 8, numRuns: 150 });
  });

  test("any round stroke covers once what is within half its width", () => {
    const property = fc.property(rings, fc.integer({ min: 1, max: 40 }), (all, width) => {
      const pen = `stroke-width="${width}" stroke-linejoin="round" stroke-linecap="round"`;
      const [layer] = layersOf(svg(`<path d="${dataOf(all)}" fill="none" stroke="red" ${pen}/>`));
      return probes.every(([x, y]) => {
        const beyond = Math.min(...all.flatMap(edgesOf).map((edge) => distance(edge, x, y))) - width / 2;
        return Math.abs(beyond) < 0.1 || coverAt(layer, x, y) === Number(beyond < 0);
      });
    });
    fc.assert(property, { seed: 8, numRuns: 80 });
  });
});

describe("strokes", () => {
  test.each([
    ["M20 50H80", "", 600],
    ["M20 50H80", 'stroke-linecap="square"', 700],
    ["M20 50H80", 'stroke-linecap="round"', 600 + Math.PI * 25],
    ["M20 20H60V60", "", 800],
    ["M20 20H60V60", 'stroke-linejoin="bevel"', 787.5],
    ["M20 20H60V60", 'stroke-miterlimit="1.4"', 787.5],
    ["M20 20H60V60", 'stroke-linejoin="round"', 775 + Math.PI * 6.25],
    ["M20 20H60V60H20Z", "", 1600],
    ["M20 50H80M50 20V80", "", 1100],
    ["M20 50H80H30", "", 600],
    ["M50 50Z", 'stroke-linecap="round"', Math.PI * 25],
    ["M50 50h0", 'stroke-linecap="square"', 100],
    ["M50 50h0M9 9", "", 0],
    ["M10 50H90", 'stroke-dasharray="10"', 400],
    ["M10 50H90", 'stroke-dasharray="30,20" stroke-dashoffset="25"', 400],
    ["M10 50H90", 'stroke-dasharray="1 3" pathLength="4"', 200],
    ["M10 50H85", 'stroke-dasharray="0 20" stroke-linecap="square"', 400],
    ["M10 50H90", 'stroke-dasharray="0 0"', 800],
    ["M20 20H60V60H20Z", 'stroke-dasharray="20 140" stroke-dashoffset="10"', 200],
    ["M10 10H40", 'transform="scale(2 3)"', 1800],
    ["M10 10H40", 'transform="scale(2 3)" vector-effect="non-scaling-stroke"', 600],
  ])("%s %s", (data, pen, wanted) => {
    const actual = area(`<path d="${data}" fill="none" stroke="red" stroke-width="10" ${pen}/>`);
    expect(Math.abs(actual - wanted)).toBeLessThan(1.2);
  });

  test("a stroke wider than its circle leaves no hole", () => {
    expectArea('<circle cx="50" cy="50" r="5" fill="none" stroke="red" stroke-width="30"/>', Math.PI * 400);
  });

  test("paint-order puts the stroke under the fill", () => {
    const box = (order) =>
      layersOf(svg(`<rect x="20" y="20" width="40" height="40" stroke="red" stroke-width="10" ${order}/>`));
    expect(colorOf(box(""), 22, 40)).toBe("#ff0000");
    expect(colorOf(box('style="paint-order: markers stroke fill"'), 22, 40)).toBe("#000000");
  });

  test("an outline is added to shapes without a stroke, and may pass the page's edge", () => {
    const [, stroke] = layersOf(svg('<rect width="100" height="100"/>'), { width: 0.1, keepOwn: false });
    expect(areaOf(stroke)).toBeCloseTo(4000 - 100 + Math.PI * 25, -0.5);
  });
});

describe("placement", () => {
  const dot = '<rect width="10" height="10"/>';
  test.each([
    [`<g transform="translate(50,20)"><g transform="scale(2)rotate(90)">${dot}</g></g>`, 32, 38],
    [`<g transform="rotate(180 40 30)">${dot}</g>`, 75, 55],
    [`<g transform="matrix(1 0 0-1 30 60), skewX(45)">${dot}</g>`, 47, 51],
    [`<g style="transform: translate(50%, 2em) rotate(.25turn)">${dot}</g>`, 45, 37],
    [`<g transform="scale(-1)" transform-origin="center">${dot}</g>`, 95, 95],
    [`<defs><g id="a">${dot}</g></defs><use href="#a" x="10" y="20" transform="scale(2)"/>`, 38, 58],
    [`<symbol id="a" viewBox="0 0 10 10">${dot}</symbol><use xlink:href="#a" x="40" width="50" height="30"/>`, 78, 28],
    [`<svg x="50" y="50" width="5" height="5" overflow="visible">${dot}</svg>`, 58, 58],
  ])("%s", (body, x, y) => {
    const layers = layersOf(svg(body));
    expect([colorOf(layers, x, y), colorOf(layers, 5, 5)]).toEqual(["#000000", "#ffffff"]);
  });

  test.each([
    ['viewBox="5 5 40 20"', 1, 0.5],
    ['width="1in" height="192"', 0.5, 1],
    ['width="100%" height="100%" viewBox="0,0,10,40"', 0.25, 1],
    ['width="20" height="10" viewBox="0 0 5 5"', 1, 0.5],
    ["", 1, 1],
  ])("the page of %s", (attributes, width, height) => {
    expect(parse(svg(dot, attributes))).toMatchObject({ width, height });
  });

  test.each([
    ["xMidYMid", 2500],
    ["none", 5000],
    ["xMinYMin slice", 10_000],
  ])("preserveAspectRatio %s", (aspect, wanted) => {
    expect(area(dot, `width="9" height="9" viewBox="0 0 20 10" preserveAspectRatio="${aspect}"`)).toBeCloseTo(
      wanted,
      1,
    );
  });

  test("clip paths, nested viewports and masks cut the geometry", () => {
    const page = (cut) => `<rect width="100" height="100" ${cut}/>`;
    expectArea(
      `<clipPath id="c"><rect width="20" height="20" fill="none"/>${dot}</clipPath>${page('clip-path="url(#c)"')}`,
      400,
    );
    expectArea(`<clipPath id="c"/>${page('clip-path="url(#c)"')}`, 0);
    expectArea(`<svg width="5" height="8">${dot}</svg>`, 40);
    expectArea(
      `<mask id="m">${page('fill="#fff"')}<rect width="50" height="50"/></mask>${page('mask="url(#m)"')}`,
      7500,
    );
  });
});

describe("meshes", () => {
  const layers = layersOf(readFixture("paths.svg"));

  test.each(["plain", "fine", "shards"])(
    "the %s mesh covers the same area, with a rim as long as its outline",
    (detail) => {
      const measure = ({ points, rimSources, indices }) => {
        const all = [...points, ...[...rimSources].flatMap((source) => [points[source * 2], points[source * 2 + 1]])];
        let rim = 0;
        for (let at = 0; at < indices.length; at += 3) {
          const [a, b] = [indices[at + 1] * 2, indices[at + 2] * 2];
          if (a >= points.length && b >= points.length) rim += Math.hypot(all[a] - all[b], all[a + 1] - all[b + 1]);
        }
        return [areaOf({ points: all, indices }), rim * 100];
      };
      expect(measure(buildMesh(layers, detail))[0]).toBeCloseTo(areaOf(...layers), 1);
      const frame = layersOf(svg('<path d="M10 10h80v80H10zM20 20v20h20V20zM50 20v20h20V20z"/>'));
      expect(measure(buildMesh(frame, detail))[1]).toBeCloseTo(480, 2);
    },
  );

  test("the rim points outwards, and a thin bar has room for half its thickness", () => {
    const { points, edges } = buildMesh(layersOf(svg('<rect x="10" y="49" width="80" height="2"/>')), "plain");
    expect(points).toHaveLength(8);
    for (let vertex = 0; vertex < 4; vertex++) {
      const wanted = [Math.sign(points[vertex * 2]), Math.sign(points[vertex * 2 + 1]), 0.01];
      wanted.forEach((value, at) => expect(edges[vertex * 3 + at]).toBeCloseTo(value, 4));
    }
  });
});
