import {
  BoxMesh$,
  Instances2D,
  Instances3D,
  Node$,
  PlaceholderTexture2D$,
  Basis,
  Transform2D,
  Vector2,
  state,
} from "gdview";
import { engineCallCount } from "../../src/godot/host.js";
import { render } from "gdview/testing";
import { expect, test } from "vitest";

const texture = PlaceholderTexture2D$().size([8, 4]);
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 4));

test("each 2D instance keeps its position, rotation, scale and colour, as a Node2D would compose them", async () => {
  let isFirst = true;
  const view = Instances2D({ texture, count: 2 })
    .name("All")
    .onInstances((all) => {
      if (!isFirst) return all.setPosition(1, 5, 6);
      all.setScale(1, 2, 3);
      all.setRotation(1, 0.5);
      all.setColor(1, "red");
      isFirst = false;
    });
  const app = await render(view);
  await app.frames(2);
  const { multimesh } = app.find("All");
  const { x, y } = Transform2D(0.5, [2, 3], 0, [5, 6]);
  expect([...multimesh.buffer]).toEqual(
    closeTo([1, 0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1, x.x, y.x, 0, 5, x.y, y.y, 0, 6, 1, 0, 0, 1]),
  );
  expect(multimesh.mesh.size).toEqual(Vector2(8, -4));
});

test("a 3D instance turns as a Node3D does", async () => {
  const app = await render(
    Instances3D({ mesh: BoxMesh$(), count: 1 })
      .name("All")
      .onInstances((all) => {
        all.setRotation(0, 0.3, 1.1, -0.7);
        all.setScale(0, 1, 2, 3);
        all.setPosition(0, 7, 8, 9);
        all.setColor(0, 0.5, 0.25, 1);
      }),
  );
  await app.frames(1);
  const { x, y, z } = Basis.fromEuler([0.3, 1.1, -0.7]).scaledLocal([1, 2, 3]);
  expect([...app.find("All").multimesh.buffer]).toEqual(
    closeTo([x.x, y.x, z.x, 7, x.y, y.y, z.y, 8, x.z, y.z, z.z, 9, 0.5, 0.25, 1, 1]),
  );
});

test("the count follows a signal, and a frame is one write whatever the count", async () => {
  const count = state(3);
  const app = await render(
    Instances2D({ texture, count })
      .name("All")
      .onInstances((all) => {
        for (let at = 0; at < all.count; at++) all.setPosition(at, at, 0);
      }),
  );
  async function callsInAFrame() {
    await app.frames(1);
    const before = engineCallCount();
    await app.frames(1);
    return engineCallCount() - before;
  }
  const few = await callsInAFrame();
  count.value = 5000;
  expect(await callsInAFrame()).toBe(few);
  expect(app.find("All").multimesh.buffer[4999 * 12 + 3]).toBe(4999);
  count.value = 1;
  await app.frames(1);
  expect(app.find("All").multimesh.visibleInstanceCount).toBe(1);
});

test.each([
  [(all) => all.setPosition(2, 0, 0), "Instances2D: setPosition: there is no instance 2 among 2"],
  [(all) => all.setPosition(0.5, 0, 0), "there is no instance 0.5"],
  [(all) => all.setPosition(0, "1", 0), "expected finite numbers"],
  [(all) => all.setRotation(0, NaN), "setRotation: expected finite numbers, got [NaN]"],
])("a wrong call is an error: %s", async (handler, message) => {
  const app = await render(Instances2D({ texture, count: 2 }).onInstances(handler));
  await expect(app.frames(1)).rejects.toThrow(message);
});

test("wrong options are errors", async () => {
  await expect(render(Instances2D({ texture, count: -1 }))).rejects.toThrow("count must be a whole number");
  await expect(render(Instances2D({ count: 1 }))).rejects.toThrow("it needs a texture");
  await expect(render(Node$().onInstances(() => {}))).rejects.toThrow("belongs on Instances2D");
  expect(() => Instances3D({ mesh: BoxMesh$(), cuont: 1 })).toThrow('Did you mean "count"?');
});
