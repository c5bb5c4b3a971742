// GodotJS cannot attach scripts. This runs the code for such a host on the web engine, by withholding that one operation.
import { GNode, Node$ } from "gdview";
import { Engine, Node, Node2D } from "gdview/godot";
import { render } from "gdview/testing";
import { beforeAll, expect, test } from "vitest";
import { compileScript } from "../../../src/godot/gdscript.js";
import { host } from "../../../src/godot/host.js";

beforeAll(async () => {
  await render(null);
  host().attachScript = undefined;
});

test("the common virtual methods run, and the others are refused", async () => {
  const log = new Set();
  const STAGES = [
    "_enterTree",
    "_ready",
    "_draw",
    "_input",
    "_unhandledInput",
    "_physicsProcess",
    "_process",
    "_exitTree",
  ];
  class Teller extends Node2D {}
  for (const stage of STAGES) Teller.prototype[stage] = () => log.add(stage);
  const app = await render(GNode(Teller, "Teller"));
  expect(app.find("Teller").getScript()).toBe(null);
  await app.key("a");
  app.unmount();
  expect([...log]).toEqual(STAGES);
  class Hearer extends Node {
    _notification() {}
  }
  expect(() => new Hearer()).toThrow("would never be called");
});

test("per-frame handlers follow order, pause, removal and a GDScript's process mode", async () => {
  const log = [];
  const ticking = (name) => Node$(name).onProcess(() => log.push(name));
  const app = await render([ticking("a"), ticking("b"), ticking("c").processMode("always")]);
  async function frame() {
    await app.frames(1);
    return log.splice(0).join("");
  }
  expect(await frame()).toBe("abc");
  app.root.moveChild(app.find("c"), 0);
  expect(await frame()).toBe("cab");
  Engine.getSceneTree().paused = true;
  expect(await frame()).toBe("c");
  Engine.getSceneTree().paused = false;
  app.find("c").free();
  expect(await frame()).toBe("ab");
  const script = compileScript(
    "extends RefCounted\nfunc stop(node): node.process_mode = Node.PROCESS_MODE_DISABLED",
  ).duplicate();
  script.reload();
  script.new().call("stop", app.find("a"));
  expect(await frame()).toBe("b");
});
