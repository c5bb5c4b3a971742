import { describe, expect, test } from "vitest";
import { GNode, customSignal, exported, listExports, sleep } from "gdview";
import { Node2D } from "gdview/godot";
import { render } from "gdview/testing";
import { gdscript } from "./gdscript.js";

describe("classes", () => {
  test("virtual methods run in the engine's order", async () => {
    const seen = [];
    class Probe extends Node2D {}
    for (const name of ["_enterTree", "_ready", "_physicsProcess", "_process", "_exitTree"]) {
      Probe.prototype[name] = () => void seen.push(name);
    }
    const app = await render(GNode(Probe));
    await app.frames(1);
    app.unmount();
    expect(seen).toEqual(["_enterTree", "_ready", "_physicsProcess", "_process", "_exitTree"]);
  });

  test("GDScript hears a custom signal, and an exported value has its hint", async () => {
    class Hero extends Node2D {
      healthChanged = customSignal(this, "healthChanged");
      speed = exported(200, { range: [0, 500] });
    }
    const hero = (await render(GNode(Hero, "Hero"))).find("Hero");
    const listener = gdscript(
      'var heard\nfunc listen(node): node.connect("health_changed", func(value): heard = value)',
    );
    listener.call("listen", hero);
    hero.healthChanged.emit(7);
    expect([listener.get("heard"), listExports(hero)[0].hintString]).toEqual([7, "0,500"]);
  });

  test("code after an await runs in game time, and never against a freed node", async () => {
    const woken = [];
    class Sleeper extends Node2D {
      async _ready() {
        await sleep(0.1);
        woken.push(this.name);
      }
    }
    const app = await render([GNode(Sleeper, "Kept"), GNode(Sleeper, "Freed")]);
    app.find("Freed").free();
    await app.frames(4);
    expect(woken).toEqual([]);
    await app.frames(5);
    expect(woken).toEqual(["Kept"]);
  });
});
