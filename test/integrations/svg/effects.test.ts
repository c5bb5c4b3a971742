import { describe, expect, test } from "vitest";
import * as colors from "../../../src/integrations/svg/effects/colors.js";
import * as destruction from "../../../src/integrations/svg/effects/destruction.js";
import { Clock, Pose } from "../../../src/integrations/svg/effects/pose.js";
import * as warps from "../../../src/integrations/svg/effects/warps.js";
import { buildMesh } from "../../../src/integrations/svg/format/index.js";
import { state } from "../../../src/reactive/index.js";
import { areaOf, layersOf, svg } from "./support.js";

const square = svg('<rect width="100" height="100"/>');
const pair = svg(
  '<rect x="5" y="5" width="30" height="90" stroke="red"/><path d="M60 50H90" fill="none" stroke="red"/>',
);

/** Starts the effects at time 0 on a sprite of 100 pixels, and gives a function that shows them at a later time. */
function player(effects, file = square) {
  const clock = new Clock();
  const pose = new Pose(buildMesh(layersOf(file), effects[0].detail ?? "fine"), clock);
  const at = (time) => {
    clock.time = time;
    pose.reset(100);
    pose.apply(effects);
    const { points, mesh } = pose;
    const vertices = Array.from(mesh.layerOf, (_, vertex) => {
      const [x, y] = [mesh.points[vertex * 2] * 100, mesh.points[vertex * 2 + 1] * 100];
      const to = [points[vertex * 2], points[vertex * 2 + 1]];
      return { x, y, to, dx: to[0] - x, dy: to[1] - y, shard: mesh.shardOf[vertex], element: mesh.elementOf[vertex] };
    });
    const move = (x, y) =>
      vertices.find((v) => Math.hypot(v.x - x, v.y - y) < 1e-3).to.map((value) => +value.toFixed(2) + 0);
    const indices = mesh.indices.filter((_, at) => mesh.indices[at - (at % 3) + 1] < vertices.length);
    const area = areaOf({ points: points.map((value) => value / 100), indices });
    return { vertices, move, area, animated: pose.animated, colors: pose.colors.map((color) => color?.toHtml(false)) };
  };
  at(0);
  return at;
}

describe("vertex effects", () => {
  test.each([
    ["wobble", warps.SVGWobble({ amount: 4 }), 0, [50, 25], [54, 21]],
    ["wobble, later", warps.SVGWobble({ amount: 4, speed: 2 }), 0.25, [50, 25], [46, 29]],
    ["inflate", warps.SVGInflate({ amount: 6 }), 0, [0, -50], [0, -56]],
    ["inflate, settled", warps.SVGInflate({ amount: 6 }), 0.5, [0, -50], [0, -50]],
    ["skew", warps.SVGSkew({ amount: 0.2 }), 0.5, [50, -50], [40, -50]],
    ["skew, held", warps.SVGSkew({ amount: 0.2, animated: false }), 0.5, [50, -50], [60, -50]],
    ["ripple", warps.SVGRipple({ amplitude: 3, frequency: 2 }), 0.25, [50, 0], [47, 0]],
    ["twist", warps.SVGTwist({ amount: Math.PI / 2 }), 0, [50, 0], [0, 50]],
    ["twist, back", warps.SVGTwist({ amount: Math.PI / 2, speed: 1 }), 0.5, [50, 0], [0, -50]],
    ["wave", warps.SVGWave({ amplitude: 5 }), 0, [25, 50], [25, 55]],
    ["wave, later", warps.SVGWave({ amplitude: 5 }), 0.25, [50, 50], [50, 55]],
    ["pulse", colors.SVGPulse({ amplitude: 20 }), 0.25, [50, 50], [60, 60]],
    ["pulse about a base size", colors.SVGPulse({ amplitude: 20, baseSize: 40 }), 0.75, [50, 50], [10, 10]],
  ])("%s", (_, effect, time, from, to) => expect(player([effect])(time).move(...from)).toEqual(to));

  test("noise stays within its amount, varies across the drawing, and changes smoothly", () => {
    const at = player([warps.SVGNoise({ amount: 3 })]);
    const [first, next, later] = [at(0), at(0.001), at(1)].map(({ vertices }) =>
      vertices.flatMap(({ dx, dy }) => [dx, dy]),
    );
    const gap = (other) => Math.max(...first.map((value, index) => Math.abs(value - other[index])));
    expect(Math.max(...first.map(Math.abs))).toBeLessThanOrEqual(3);
    expect(Math.max(...first) - Math.min(...first)).toBeGreaterThan(3);
    expect(gap(next)).toBeLessThan(0.1);
    expect(gap(later)).toBeGreaterThan(1);
  });

  test("explode moves whole shards outwards", () => {
    const { vertices, area } = player([destruction.SVGExplode({ progress: 0.5, scale: 2 })])(0);
    expect(area).toBeCloseTo(10_000, 0);
    expect(new Set(vertices.map(({ dx }) => dx.toFixed(1))).size).toBeGreaterThan(15);
    for (const { x, y, dx, dy } of vertices) {
      expect(Math.abs(Math.hypot(dx, dy) - 80)).toBeLessThanOrEqual(20);
      if (Math.hypot(x, y) > 40) expect(x * dx + y * dy).toBeGreaterThan(0);
    }
  });

  test("scatter moves each element as one piece, and turns it unless told not to", () => {
    const moves = (rotate) => {
      const { vertices } = player([destruction.SVGScatter({ progress: 1, rotate })], pair)(0);
      return new Set(vertices.map(({ dx, dy }) => `${dx.toFixed(1)} ${dy.toFixed(1)}`)).size;
    };
    expect(moves(false)).toBe(2);
    expect(moves(true)).toBeGreaterThan(20);
    expect(player([destruction.SVGScatter({ progress: 1 })])(0).area).toBeCloseTo(10_000, 0);
  });

  test("melt sinks the top and spreads the foot, which stays down", () => {
    const melted = (options) => player([destruction.SVGMelt(options)])(0);
    const { move } = melted({ progress: 1, waviness: 0 });
    expect([move(0, -50), move(50, 50)]).toEqual([
      [0, 40],
      [75, 50],
    ]);
    expect(melted({ progress: 1, scale: 0.5, waviness: 0 }).move(0, -50)).toEqual([0, -5]);
    const wavy = melted({ progress: 0.5 });
    expect(wavy.move(25, -50)[1]).not.toBe(wavy.move(0, -50)[1]);
  });

  test.each(Object.entries(destruction))("%s is whole at 0, stops at 1 and never needs the time", (_, make) => {
    const progress = state(0);
    const at = player([make({ progress })]);
    expect(Math.max(...at(1).vertices.map(({ dx, dy }) => Math.hypot(dx, dy)))).toBeLessThan(1e-4);
    progress.value = 1;
    const done = at(2);
    progress.value = 7;
    expect(at(3).vertices).toEqual(done.vertices);
    expect(done.animated).toBe(false);
  });

  test("effects compose in order, a user's own among them", () => {
    const shift = ({ points }) => points.forEach((value, at) => (points[at] = value + (at % 2) * 10));
    const lean = warps.SVGSkew({ amount: 1, animated: false });
    expect(player([shift, lean])(0).move(50, 50)).toEqual([-10, 60]);
    expect(player([lean, shift])(0).move(50, 50)).toEqual([0, 60]);
  });

  test("a change of speed makes no jump, and speed 0 rests", () => {
    const speed = state(1);
    const at = player([warps.SVGWave({ speed, amplitude: () => 5 })]);
    const before = at(10.3);
    speed.value = 0;
    expect(at(10.3).vertices).toEqual(before.vertices);
    expect(at(10.7)).toMatchObject({ vertices: before.vertices, animated: false });
    expect(before.animated).toBe(true);
  });
});

describe("colour effects, on a fill, its stroke and a bare line", () => {
  test.each([
    ["colorCycle", colors.SVGColorCycle(["red", "blue"]), 0.2, ["cc0033", undefined, "cc0033"]],
    [
      "colorCycle wraps",
      colors.SVGColorCycle(state(["red", "blue"]), { speed: -2 }),
      0.4,
      ["3300cc", undefined, "3300cc"],
    ],
    ["strokeCycle", colors.SVGStrokeCycle(["black", "red", "blue"]), 2, [undefined, "0000ff", "0000ff"]],
    [
      "dualColorCycle",
      colors.SVGDualColorCycle({ fill: ["red", "blue"], stroke: ["white"] }),
      1,
      ["0000ff", "ffffff", "ffffff"],
    ],
    ["a user's own", (frame) => frame.paint("stroke", [frame.time, 0, 0], 1), 0.2, [undefined, undefined, "330000"]],
  ])("%s", (_, effect, time, wanted) =>
    expect(player([effect], pair)(time)).toMatchObject({ colors: wanted, animated: true }),
  );
});

test("mistakes in options are named", () => {
  expect(() => warps.SVGWobble({ amont: 2 })).toThrow('wobble has no option "amont". Did you mean "amount"?');
  expect(() => warps.SVGWobble(2)).toThrow('wobble takes an object of options ("amount", "speed"), not 2.');
  expect(() => warps.SVGWobble([2])).toThrow("wobble takes an object of options");
  expect(() => player([warps.SVGWave({ speed: () => NaN })])).toThrow("wave: speed must be a number, but is NaN.");
  expect(() => player([colors.SVGColorCycle("red")])).toThrow("colorCycle: expected a list of colours");
});
