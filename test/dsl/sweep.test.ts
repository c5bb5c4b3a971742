import * as gdview from "gdview";
import * as G from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test, vi } from "vitest";
import { allMembers } from "../../src/godot/api-table.js";
import { enumValues } from "../../src/godot/enums.js";
import { camelCase } from "../../src/godot/names.js";
import { nodeCount } from "../support/nodes.js";

const instantiable = (base) =>
  [base, ...G.ClassDB.getInheritersFromClass(base)].filter((name) => G.ClassDB.canInstantiate(name) && name in G);

/** A value of a plain type that differs from `current`. */
function another(type, current) {
  if (type === "bool") return !current;
  if (type === "float") return current === 0.5 ? 0.25 : 0.5;
  if (/^[iu]\d+$/.test(type)) return current === 2 ? 1 : 2;
  if (type.startsWith("#")) return Object.values(enumValues(type.slice(1))).find((value) => value !== current);
  return {
    String: "abc",
    StringName: "abc",
    NodePath: "abc",
    Vector2: G.Vector2(70, 80),
    Vector2i: G.Vector2i(70, 80),
    Vector3: G.Vector3(0.5, 1, 1.5),
    Rect2: G.Rect2(1, 2, 3, 4),
    Color: G.Color(0.5, 0.25, 0.75, 1),
  }[type];
}

/** The engine complains of much that a sweep does. gdview must not. */
const ownErrors = (errors) =>
  errors.map(({ message }) => message).filter((message) => !/^Godot (\w+ )?error: /.test(message));

test("an error of gdview's own would fail the sweep, and one of the engine's would not", async () => {
  const app = await render(gdview.Node$("Subject").onSignal("renamed", (node) => node.call("nothing")));
  app.find("Subject").name = "Other";
  app.root.removeChild(app.root);
  const errors = app.takeErrors();
  expect([errors.length, ownErrors(errors)]).toEqual([2, [expect.stringContaining('has no method "nothing"')]]);
});

test("every node class builds, enters the tree and is freed", async () => {
  const app = await render(null);
  const names = instantiable("Node");
  expect(names.length).toBeGreaterThanOrEqual(230);
  const start = nodeCount();
  for (const name of names) {
    const unmount = gdview.mount(gdview[`${name}$`]("Subject"), app.root);
    expect(app.find("Subject").getClass()).toBe(name);
    expect(app.find("Subject")).toBeInstanceOf(G[name]);
    unmount();
  }
  // Some complain of having no parent of their kind, or no display.
  expect(ownErrors(app.takeErrors())).toEqual([]);
  await app.frames(2).catch((error) => expect(ownErrors(error.errors ?? [error])).toEqual([]));
  expect(nodeCount()).toBe(start);
});

test("every resource class builds", async () => {
  const app = await render(null);
  const names = instantiable("Resource");
  expect(names.length).toBeGreaterThan(300);
  for (const name of names) expect(gdview[`${name}$`]().toResource().getClass()).toBe(name);
  expect(ownErrors(app.takeErrors())).toEqual([]);
});

// The engine clamps or refuses some values, so its own `set` and `get` on a twin say what is right.
test("every plain property round-trips as the engine's own set and get do", async () => {
  const app = await render(null);
  const quiet = vi.spyOn(console, "warn").mockImplementation(() => {});
  const counts = { compared: 0, changed: 0 };
  for (const name of instantiable("Node")) {
    const [node, twin] = [new G[name](), new G[name]()];
    const parent = G.ClassDB.getParentClass(name);
    for (const { owner, row } of allMembers(name, "properties").values()) {
      const [engineName, type, , , isReadOnly] = row;
      // An inherited property is tried on the first class that can be made with it.
      if (isReadOnly || (owner !== name && G.ClassDB.canInstantiate(parent))) continue;
      const member = camelCase(engineName);
      const before = node[member];
      const value = another(type, before);
      if (value === undefined) continue;
      node[member] = value;
      twin.set(engineName, value);
      expect(node[member], `${name}.${member}`).toEqual(twin.get(engineName));
      counts.compared++;
      if (String(node[member]) === String(value)) counts.changed++;
    }
    node.free();
    twin.free();
  }
  quiet.mockRestore();
  expect(ownErrors(app.takeErrors())).toEqual([]);
  expect(counts.compared).toBeGreaterThan(2000);
  expect(counts.changed / counts.compared).toBeGreaterThan(0.85);
});
