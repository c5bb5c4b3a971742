import { GDScript, Node, RigidBody2D } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";

async function fall(app, body) {
  app.root.addChild(body);
  await app.frames(5);
  const { y } = body.position;
  body.free();
  await app.frames(2);
  return y;
}

test("a body falls alike in a space that was resting, whoever makes it", async () => {
  const app = await render(null);
  const awake = new RigidBody2D();
  const expected = await fall(app, new RigidBody2D());
  expect(expected).toBeGreaterThan(0);
  awake.free();
  await app.frames(2);
  expect(await fall(app, new RigidBody2D())).toBe(expected);

  const script = new GDScript();
  script.sourceCode = "extends Node\nfunc make(): return RigidBody2D.new()";
  script.reload();
  const maker = new Node();
  maker.setScript(script);
  app.root.addChild(maker);
  expect(await fall(app, maker.call("make"))).toBe(expected);
});
