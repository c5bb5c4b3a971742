import { Area2D$, Camera2D$, Camera3D$, CircleShape2D$, CollisionShape2D$, Label$, Node2D$, Sprite2D$ } from "gdview";
import {
  Color,
  Label,
  Node,
  Node2D,
  RegEx,
  Sprite2D,
  StaticBody2D,
  Timer,
  Vector2,
  customSignal,
  isAlive,
} from "gdview/godot";
import { readJson, readText, required, trait, writeBytes, writeJson, writeText } from "gdview/godot";
import { readBytes } from "gdview";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { compileScript } from "../../src/godot/gdscript.js";

const names = (nodes) => nodes.map((node) => node.name).join(" ");

async function world() {
  const app = await render([
    Node2D$(
      "World",
      Label$("Score").meta("type", "spawn").group("seen"),
      Node2D$("Cave", Sprite2D$("Bat", Sprite2D$("Wing")).group("seen").meta("at", Vector2(1, 2))).meta(
        "type",
        "spawn",
      ),
      Sprite2D$("Hero").meta("coins", 100),
    ),
    Sprite2D$("Outside").group("seen"),
  ]);
  return app.find("World");
}

describe("queries", () => {
  test("narrow by class, and the engine's own forms still work", async () => {
    const root = await world();
    expect(names(root.getChildren(Node2D))).toBe("Cave Hero");
    expect(names([root.getChild(Sprite2D), root.getNode("Cave/Bat", Sprite2D), root.getNodeByName("Wing")])).toBe(
      "Hero Bat Wing",
    );
    expect(names([root.getChild(-1), root.getNode("Score"), ...root.getChildren(true)])).toBe(
      "Hero Score Score Cave Hero",
    );
    const wing = root.getNodeByName("Wing", Sprite2D);
    expect(names([...wing.getParents(Node2D), wing.getAncestor(Sprite2D)])).toBe("Bat Cave World Bat");
    expect(names(root.getDescendants(Sprite2D))).toBe("Bat Wing Hero");
    expect(names(root.getClosestDescendants(Sprite2D))).toBe("Bat Hero");
    expect(names(root.getClosestDescendants(Sprite2D, (node) => node.name !== "Bat"))).toBe("Wing Hero");
    expect(names(root.getNodes(Sprite2D, { inGroup: "seen" }))).toBe("Bat Outside");
    expect(names(root.getNodes(Node, { inGroup: "seen", below: true }))).toBe("Score Bat");
    expect(names(root.getNodes({ inGroup: "seen" }))).toBe("Score Bat Outside");
    expect(names(root.getTree().getNodesInGroup("seen", Label))).toBe("Score");
  });

  test("a miss is null, or an error that shows what is there", async () => {
    const root = await world();
    const misses = [
      root.getNodeOrNull("Score", Sprite2D),
      root.getChildOrNull(Timer),
      root.getNodeByNameOrNull("Nope"),
    ];
    expect([...misses, root.getAncestorOrNull(Timer)]).toEqual([null, null, null, null]);
    expect(() => root.getNode("Cave/Bta/Wing", Sprite2D)).toThrow(
      /Did you mean "Bat"\? Below Node2D "Cave".*\n {2}Sprite2D "Bat"\n/,
    );
    expect(() => root.getNode("Score", Sprite2D)).toThrow('Label "Score" is no Sprite2D');
    expect(() => root.getChild(Timer)).toThrow('Sprite2D "Hero"');
    expect(() => root.getNodeByName("Wign")).toThrow('Did you mean "Wing"');
    expect(() => root.getAncestor(Timer)).toThrow('Above it there is Control "App"');
    expect(() => root.getChildren("Sprite2D")).toThrow("a class or a trait");
  });

  test("find and read metadata", async () => {
    const root = await world();
    const hero = root.getNode("Hero", Node);
    expect(names(root.queryMeta("type", "spawn"))).toBe("Score Cave");
    expect(names([...root.queryMeta({ key: "type", value: "spawn" }, Node2D), ...root.queryMeta("at", [1, 2])])).toBe(
      "Cave Bat",
    );
    expect(names([...root.queryMetaKey("coins"), ...root.queryMeta("at", "text")])).toBe("Hero");
    expect([
      hero.getMetaValue("coins", "number"),
      hero.getMetaValue("coins", "string"),
      hero.getMetaValue("x"),
    ]).toEqual([100, null, null]);
    const bat = root.getNodeByName("Bat");
    expect([bat.getMetaValueOrThrow("at", Vector2), bat.getMetaValue("at", Color)]).toEqual([Vector2(1, 2), null]);
    expect(() => hero.getMetaValueOrThrow("cions")).toThrow('It has "coins"');
    expect(() => hero.getMetaValueOrThrow("coins", "string")).toThrow("is 100, and no string");
  });
});

describe("traits", () => {
  const Damageable = trait("Damageable", {
    base: Node2D,
    requires: { health: required.property(), takeDamage: required.method(1), wasHit: required.signal() },
    defaults: {
      kill() {
        this.takeDamage(this.health);
      },
    },
  });

  class Crate extends Damageable.mixInto(StaticBody2D) {
    health = 4;
    wasHit = customSignal(this, "wasHit");
    takeDamage(amount) {
      this.health -= amount;
    }
  }

  function scripted(root, name, source) {
    const node = new Node2D();
    node.name = name;
    node.setScript(compileScript(`extends Node2D\nsignal was_hit\n${source}\n`));
    root.addChild(node);
    return node;
  }

  test("TypeScript and GDScript nodes are found, and used alike", async () => {
    const root = await world();
    const crate = new Crate();
    crate.name = "Crate";
    root.addChild(crate);
    crate.kill();
    const source = "var health = 9\nfunc take_damage(amount, _cause = null):\n\thealth -= amount\n\twas_hit.emit()";
    const barrel = scripted(root, "Barrel", source);
    const own = scripted(root, "Own", `${source}\nfunc kill(): health = -1`);
    const found = root.getChildren(Damageable);
    expect(names(found)).toBe("Crate Barrel Own");
    let hits = 0;
    found[1].wasHit.connect(() => hits++);
    found[1].health = 20;
    found[1].takeDamage(5);
    expect(barrel.get("health")).toBe(15);
    found.forEach((node) => node.kill());
    expect([crate.health, barrel.get("health"), own.get("health"), hits]).toEqual([0, 0, -1, 2]);
    expect([barrel instanceof Damageable, Damageable.is(root), Damageable.is(null)]).toEqual([true, false, false]);
    barrel.setScript(null);
    crate.free();
    expect([Damageable.is(barrel), Damageable.is(crate)]).toEqual([false, false]);
  });

  test("an error lists all that is missing", async () => {
    const root = await world();
    expect(() => Damageable.assert(root.getNode("Score"))).toThrow(
      'Label "Score" is no Damageable. It lacks the base class Node2D, the property health, the method takeDamage (arguments: 1), the signal wasHit.',
    );
    scripted(root, "Odd", "var health = 1\nfunc take_damage(): pass");
    expect(() => root.getNode("Odd", Damageable)).toThrow("It lacks the method takeDamage (arguments: 1).");
    expect(() => Damageable.mixInto(Label)).toThrow("is or extends Node2D");
    expect(() => trait("Bad", { requires: { health: 3 } })).toThrow('"health" must be required.');
  });
});

describe("helpers", () => {
  test("move, remove and free", async () => {
    const root = await world();
    const [cave, hero, loose] = [root.getNode("Cave", Node2D), root.getNode("Hero", Node2D), new Node()];
    cave.position = [10, 0];
    hero.moveToParent(cave);
    loose.moveToParent(cave);
    expect([hero.position, cave.getChildCount()]).toEqual([Vector2(-10, 0), 3]);
    expect(() => cave.moveToParent(hero)).toThrow("cannot move into itself");
    expect(names(cave.getChildren(Sprite2D))).toBe("Bat Hero");
    const copy = cave.clone();
    expect(names(copy.getDescendants(Sprite2D))).toBe("Bat Wing Hero");
    copy.free();
  });

  test("a node may be moved or freed while the engine reports its collision", async () => {
    const area = (name) => Area2D$(name, CollisionShape2D$().shape(CircleShape2D$()));
    const app = await render(
      Node2D$(
        Node2D$("Bag"),
        area("Coin").onSignal("areaEntered", (coin) => coin.removeAndFree()),
        area("Key").onSignal(
          "areaEntered",
          (key) => key.name === "Key" && key.getParent().name !== "Bag" && key.moveToParent(key.getNode("../Bag")),
        ),
      ),
    );
    const coin = app.find("Coin");
    await app.frames(4);
    expect([isAlive(coin), app.find("Key").getParent().name]).toEqual([false, "Bag"]);
  });

  test("world to screen and back, in 2D and 3D", async () => {
    const app = await render([Camera2D$().position([100, 50]).zoom([2, 2]), Camera3D$("Eye").position([0, 0, 5])]);
    await app.frames(1);
    const viewport = app.root.getViewport();
    expect([viewport.worldToScreen([110, 50]), viewport.screenToWorld([340, 180])]).toEqual([
      Vector2(340, 180),
      Vector2(110, 50),
    ]);
    expect(viewport.worldToScreen([0, 0, 0])).toEqual(Vector2(320, 180));
    expect(viewport.screenToWorld(viewport.worldToScreen([1, 2, 0]), 5).distanceTo([1, 2, 0])).toBeLessThan(1e-4);
    app.find("Eye").free();
    expect(() => viewport.worldToScreen([0, 0, 0])).toThrow("no current Camera3D");
  });

  test("text, JSON and byte files", async () => {
    await render(null, { assets: new URL("./fixtures", import.meta.url) });
    writeText("user://notes/today.txt", "héllo 🙂");
    writeText("user://empty.txt", "");
    writeJson("user://data.json", { list: [1, null] });
    writeBytes("user://raw.bin", Uint8Array.of(0, 255));
    expect([readText("user://notes/today.txt"), readText("user://empty.txt")]).toEqual(["héllo 🙂", ""]);
    expect([readJson("user://data.json"), readBytes("user://raw.bin")]).toEqual([
      { list: [1, null] },
      Uint8Array.of(0, 255),
    ]);
    expect(readJson("res://level.json")).toEqual({ name: "Cave" });
    writeBytes(
      "user://windows.json",
      new Uint8Array(Uint16Array.from('\uFEFF{\r\n"a": 1}', (unit) => unit.charCodeAt(0)).buffer),
    );
    expect([readText("user://windows.json"), readJson("user://windows.json")]).toEqual(['{\n"a": 1}', { a: 1 }]);

    expect(() => readJson("user://notes/today.txt")).toThrow("user://notes/today.txt: not valid JSON");
    expect(() => readText("levle.json")).toThrow('Did you mean "res://level.json"');
    for (const path of ["res://level.json", "plain.txt", "user://../up.txt", "user://"])
      expect(() => writeText(path, "x")).toThrow("only under user://");
    expect(() => writeJson("user://data.json", undefined)).toThrow("was not written");
    expect(readJson("user://data.json")).toEqual({ list: [1, null] });
  });
});

test("RegEx searches, names groups and substitutes", async () => {
  await render(null);
  const dice = RegEx.createFromString("(?<count>\\d+)d(?<sides>\\d+)");
  const match = dice.search("röll 2d6 and 10d20");
  expect([match.getString("count"), match.getString(2), match.getStart(), match.names]).toEqual([
    "2",
    "6",
    5,
    { count: 1, sides: 2 },
  ]);
  expect(dice.searchAll("2d6 10d20").map((found) => found.strings)).toEqual([
    ["2d6", "2", "6"],
    ["10d20", "10", "20"],
  ]);
  expect([dice.sub("2d6 1d4", "$2x$1", true), dice.search("none")]).toEqual(["6x2 4x1", null]);
  expect(RegEx.createFromString("(", false).isValid()).toBe(false);
});
