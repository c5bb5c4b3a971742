import { HBoxContainer$, If, Label$, Node2D$, Rect2, state } from "gdview";
import { Engine, FileAccess } from "gdview/godot";
import { SVGIcon$, SVGSkew, SVGSprite, SVGSprite$ } from "gdview/svg";
import { engineCalls, render } from "gdview/testing";
import { afterEach, expect, test, vi } from "vitest";
import { assetsChanged } from "../../../src/godot/assets/loader.js";
import { counters } from "../../../src/godot/host.js";
import { Surface } from "../../../src/integrations/svg/render/surface.js";
import { tempFolder } from "../../support/folders.js";
import { readFixture, svg } from "./support.js";

const assets = tempFolder({
  "wide.svg": svg('<rect width="100" height="50"/>', 'viewBox="0 0 100 50"'),
  "busy.svg": readFixture("strokes.svg"),
  "empty.svg": svg(""),
  "words.svg": svg('<text>a</text><rect width="100" height="100" filter="url(#f)"/>'),
});
const wide = SVGSprite$("Art").path("res://wide.svg");

const rectOf = (node) => {
  const { position, size } = node.getPaintedRect();
  return [position.x, position.y, size.x, size.y].map((value) => +value.toFixed(1) + 0);
};

async function show(view) {
  const app = await render(view, { assets });
  await app.frames(2);
  return app;
}

/** Engine calls in one frame. */
async function frameCost(app) {
  await app.frames(2);
  const before = counters.engineCalls;
  await app.frames(10);
  return (counters.engineCalls - before) / 10;
}

afterEach(() => vi.restoreAllMocks());

test("size, centring and stroke follow their signals", async () => {
  const [size, centered, width] = [state(32), state(true), state(0)];
  const node = (await show(wide.size(size).centered(centered).stroke("red", { width }))).find("Art", SVGSprite);
  expect(rectOf(node)).toEqual([-16, -8, 32, 16]);
  size.value = [100, 10];
  expect(rectOf(node)).toEqual([-10, -5, 20, 10]);
  centered.value = false;
  width.value = 2;
  expect(rectOf(node)).toEqual([-1, -1, 22, 12]);
  expect(node.getChildCount(true)).toBe(0);
});

test("effects apply in the order written, and a number skews the node itself", async () => {
  const drop = ({ points }) => points.forEach((value, at) => (points[at] = value + (at % 2) * 10));
  const lean = { amount: 1, animated: false };
  const app = await show([
    wide.svgEffects(drop).skew(lean),
    wide.svgEffects(SVGSkew(lean), false, [drop]),
    wide.skew(0.5),
  ]);
  const nodes = app.findAll(SVGSprite);
  expect(nodes.slice(0, 2).map(rectOf)).toEqual([
    [-34, 2, 48, 16],
    [-24, 2, 48, 16],
  ]);
  expect([nodes[2].skew, nodes[2].svg.effects]).toEqual([expect.closeTo(0.5), []]);
});

test.each([
  ...["pulse", "wobble", "inflate", "skew", "noise", "ripple", "twist", "wave"].map((name) => [name, undefined, 1]),
  ...["colorCycle", "strokeCycle"].map((name) => [name, ["red", "blue"], 1]),
  ["dualColorCycle", { fill: ["red", "blue"], stroke: ["white"] }, 1],
])("one more sprite with %s costs one engine call a frame, whatever its vertex count", async (name, options, calls) => {
  const [small, large] = [wide[name](options), wide.path("busy.svg")[name](options)];
  const cost = await frameCost(await show(small));
  expect(await frameCost(await show([small, name === "dualColorCycle" ? small : large]))).toBe(cost + calls);
});

test("still, hidden and finished sprites cost nothing in a frame", async () => {
  const idle = await frameCost(await show(null));
  const [progress, speed, visible] = [state(0.1), state(1), state(true)];
  const melting = ["melt", "explode", "scatter"].map((name) => wide[name]({ progress }));
  const app = await show([wide, melting, wide.wave({ speed }), Node2D$(wide.wobble()).visible(visible)]);
  expect(await frameCost(app)).toBeGreaterThan(idle);
  speed.value = 0;
  visible.value = false;
  expect(await frameCost(app)).toBe(idle);
  expect(engineCalls(() => (progress.value = 0.5))).toBe(3);
  visible.value = true;
  expect(await frameCost(app)).toBeGreaterThan(idle);
});

test("animation stops while the game is paused or its branch is closed", async () => {
  const open = state(true);
  const app = await show(If(open, wide.pulse({ amplitude: 16 })).mode("remove"));
  const node = app.find("Art");
  const moves = async () => {
    const before = rectOf(node);
    await app.frames(3);
    return `${rectOf(node)}` !== `${before}`;
  };
  Engine.getSceneTree().paused = true;
  expect(await moves()).toBe(false);
  Engine.getSceneTree().paused = false;
  open.value = false;
  expect(await moves()).toBe(false);
  open.value = true;
  expect(await moves()).toBe(true);
});

test("still sprites share one mesh, and every mesh is freed with its last user", async () => {
  await show(null);
  const [shares, owns] = [vi.spyOn(Surface, "share"), vi.spyOn(Surface, "own")];
  const app = await show([wide, wide.size(90), wide.colors(["red"]), wide.wobble()]);
  const made = new Set([...shares.mock.results, ...owns.mock.results].map((result) => result.value));
  expect(made.size).toBe(3);
  expect(new Set([...made].map((surface) => surface.mesh.layers)).size).toBe(1);
  app.unmount();
  expect([...made].map((surface) => surface.users)).toEqual([0, 0, 0]);
});

test("a sprite redraws when its file changes, and outlives a broken save", async () => {
  const save = (text) => {
    const file = FileAccess.open("user://live.svg", "write");
    file.storeString(text);
    file.close();
    assetsChanged(["user://live.svg"]);
  };
  await show(null);
  save(svg('<rect width="50" height="50"/>'));
  const drawn = vi.fn();
  const app = await show(wide.path("user://live.svg").onSignal("draw", drawn));
  save("<svg");
  expect(app.takeErrors().map((error) => error.message)).toEqual([
    expect.stringMatching(/^SVGSprite "Art".*live.svg: line 1/),
  ]);
  drawn.mockClear();
  save(svg('<rect width="100" height="50"/>'));
  await app.frames(1);
  expect(drawn).toHaveBeenCalled();
  expect(rectOf(app.find("Art"))).toEqual([-16, -16, 32, 16]);
});

test("a container lays an icon out, and the drawing is fitted in its rectangle", async () => {
  const size = state(20);
  const icon = SVGIcon$("res://wide.svg").size(size);
  const app = await show([
    HBoxContainer$(icon.name("Coin"), Label$("Cost")).customMinimumSize([0, 50]),
    icon.name("Free"),
  ]);
  expect(app.find("Cost").position.x).toBe(24);
  expect(rectOf(app.find("Coin"))).toEqual([0, 20, 20, 10]);
  size.value = 8;
  await app.frames(2);
  expect([rectOf(app.find("Coin")), rectOf(app.find("Free"))]).toEqual([
    [0, 23, 8, 4],
    [0, 2, 8, 4],
  ]);
});

test("an icon is 32 pixels unless it is given a size or a minimum", async () => {
  const icon = SVGIcon$("wide.svg").name("Icon").position([5, 5]);
  const app = await show([icon, icon.size(16), icon.customMinimumSize([10, 12])]);
  expect(app.root.getChildren().map(({ size }) => [size.x, size.y])).toEqual([
    [32, 32],
    [16, 16],
    [10, 12],
  ]);
});

test("an icon takes anchors and size flags like any control", async () => {
  const icon = SVGIcon$("wide.svg");
  const row = HBoxContainer$(icon.name("Wide").size("expandFill")).minSize([200, 0]);
  const app = await show([icon.name("Middle").size(20).anchors("center"), row]);
  expect(app.find("Middle").getRect().toString()).toBe(Rect2(310, 170, 20, 20).toString());
  expect(app.find("Wide").size.x).toBe(200);
});

test("a node made by hand works, with an empty file or none too", async () => {
  const app = await show([SVGSprite$(), SVGSprite$("empty.svg").wobble()]);
  const node = new SVGSprite();
  node.svg.path = "wide.svg";
  node.svg.effects = [SVGSkew()];
  app.root.addChild(node);
  await app.frames(16);
  expect(rectOf(node)[2]).toBeCloseTo(32, -0.5);
  node.free();
  await app.frames(1);
});

test("what cannot be drawn is named in one warning for all the sprites", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await show([SVGSprite$("words.svg"), SVGIcon$("words.svg")]);
  expect(warn.mock.calls).toEqual([["gdview: res://words.svg: cannot draw text, filters. The rest is drawn."]]);
});

test.each([
  [wide.path("wid.svg"), /SVGSprite "Art": "res:\/\/wid.svg" was not found. Did you mean "res:\/\/wide.svg"/],
  [wide.size(-1), /size must be a number of pixels/],
  [wide.stroke("red", { widht: 2 }), /Did you mean "width"/],
  [wide.colors(["gren"]), /Did you mean "green"/],
  [wide.svgEffects("wobble"), /An SVG effect is a function/],
  [wide.wobble({ amount: "2" }), /SVGSprite "Art": wobble: amount must be a number/],
])("mistake %# is named", (view, message) => expect(show(view)).rejects.toThrow(message));
