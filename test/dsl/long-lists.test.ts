import {
  Area2D$,
  CharacterBody2D$,
  CircleShape2D$,
  CollisionShape2D$,
  ForEach,
  If,
  Label$,
  Node2D$,
  StaticBody2D$,
  Vector2,
  batch,
  computed,
  effect,
  mount,
  selector,
  state,
} from "gdview";
import { Engine, Node2D, isAlive } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { shownTexts } from "../support/nodes.js";

const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));
const circle = CollisionShape2D$().shape(CircleShape2D$().radius(10));

describe("selector", () => {
  test("selecting one of 1,000 rows wakes two bindings", async () => {
    const selected = state(3);
    const isSelected = selector(selected);
    const woken = [];
    const row = (item) => Node2D$().visible(() => (woken.push(item.value.id), isSelected(item.value.id)));
    const app = await render(ForEach(numbered(1000), row));
    woken.length = 0;
    selected.value = 700;
    expect(woken.toSorted()).toEqual([3, 700]);
    expect(app.root.getChildren().flatMap((node, at) => (node.visible ? [at] : []))).toEqual([700]);
  });

  test("a row follows its new key, and one that rested catches up", async () => {
    const [selected, id, shown] = [state("a"), state("a"), state(true)];
    const isSelected = selector(() => selected.value);
    const app = await render(
      If(
        shown,
        Label$().text(() => String(isSelected(id.value))),
      ),
    );
    const seen = [
      () => (id.value = "b"),
      () => (selected.value = "b"),
      () => ((shown.value = false), (selected.value = "c"), (selected.value = "a"), (shown.value = true)),
      () => (selected.value = "b"),
    ].map((change) => (change(), shownTexts(app.root)[0]));
    expect(seen).toEqual(["false", "true", "false", "true"]);
  });

  test("answers at once inside a batch, and in a computed whether or not that is followed", () => {
    const selected = state(1);
    const isSelected = selector(selected);
    const isTwo = computed(() => isSelected(2));
    expect(isTwo.value).toBe(false);
    selected.value = 2;
    expect(isTwo.value).toBe(true);
    const stop = effect(() => void isTwo.value);
    batch(() => ((selected.value = 3), expect([isSelected(2), isSelected(3)]).toEqual([false, true])));
    expect(isTwo.value).toBe(false);
    stop();
    selected.value = 2;
    expect(isTwo.value).toBe(true);
  });

  test("lets go of its source with its last reader", () => {
    const selected = state(1);
    let reads = 0;
    const isSelected = selector(() => (reads++, selected.value));
    effect(() => void isSelected(1))();
    selected.value = 2;
    expect(reads).toBe(1);
  });

  test("a source that throws is reported by its readers, which recover", async () => {
    const target = state({ id: 1 });
    const isSelected = selector(() => target.value.id);
    const app = await render(Label$("Row").text(() => String(isSelected(2))));
    target.value = null;
    await expect(app.frames(1)).rejects.toThrow('Label "Row"');
    target.value = { id: 2 };
    expect(shownTexts(app.root)).toEqual(["true"]);
    expect(() => selector(2)).toThrow("selector needs a signal or a function, not 2");
  });
});

describe("a ForEach that recycles", () => {
  const recycling = (items, body) => ForEach(items, body, { recycle: true });

  test("hands a row's nodes to the next item, in the item's place, without running the body", async () => {
    const items = state(numbered(3));
    let builds = 0;
    const row = (item, index) => (
      builds++,
      Label$()
        .text(() => `${item.value.id}@${index.value}`)
        .group("rows")
    );
    const app = await render([recycling(items, row), Label$().text("end")]);
    const [first] = app.root.getChildren();
    items.value = items.value.slice(1);
    expect([isAlive(first), first.isInsideTree(), Engine.getSceneTree().getNodeCountInGroup("rows")]).toEqual([
      true,
      false,
      2,
    ]);
    items.value = [{ id: 1 }, { id: 7 }, { id: 8 }];
    expect([shownTexts(app.root), builds]).toEqual([["1@0", "7@1", "8@2", "end"], 3]);
    expect(app.root.getChildren()).toContain(first);
    items.value = numbered(4).reverse();
    expect([shownTexts(app.root), builds]).toEqual([["3@0", "2@1", "1@2", "0@3", "end"], 4]);
  });

  test("writes every binding again, then runs onReuse on nodes that are in the tree", async () => {
    const start = Vector2(5, 5);
    const items = state([{ id: 1, start }]);
    const log = [];
    const reset = (node) => log.push([node.name, node.isInsideTree(), node.globalPosition.x]);
    const row = (item) =>
      Node2D$("Bullet", Node2D$("Trail").onReuse(reset))
        .position(() => item.value.start)
        .onReuse(reset);
    const app = await render(recycling(items, row));
    app.find("Bullet").position = [900, 0];
    expect(log).toEqual([]);
    items.value = [{ id: 2, start }];
    expect(log).toEqual([
      ["Bullet", true, 5],
      ["Trail", true, 5],
    ]);
  });

  test("a spare row rests, and is freed with its list", async () => {
    const app = await render(null);
    const items = state(numbered(5));
    let calls = 0;
    const unmount = mount(
      recycling(items, () => Node2D$().onProcess(() => calls++)),
      app.root,
    );
    const nodes = app.root.getChildren();
    items.value = numbered(2);
    await app.frames(1);
    expect([calls, nodes.filter(isAlive).length]).toEqual([2, 5]);
    items.value = numbered(4);
    await app.frames(1);
    expect(calls).toBe(6);
    unmount();
    expect(nodes.filter(isAlive)).toEqual([]);
  });

  test.each([
    ["freed", (node) => node.free()],
    ["queued to be freed", (node) => node.queueFree()],
    ["robbed of a child", (node) => node.getChild(0).free()],
  ])("a row that was %s is not used again", async (_, damage) => {
    const items = state([{ id: 1 }]);
    const app = await render(recycling(items, () => Node2D$(Node2D$())));
    damage(app.root.getChild(0));
    items.value = [{ id: 2 }];
    await app.frames(2);
    expect(app.root.getChildren().map((node) => node.getChildCount())).toEqual([1]);
  });

  test("a row plays its exit before it is kept, and comes back whole with its entrance", async () => {
    const items = state([{ id: 1 }]);
    const row = () => StaticBody2D$().group("walls").enter({ rotation: 1 }, 0.1).exit({ alpha: 0 }, 0.1);
    const app = await render(recycling(items, row));
    const wall = app.root.getChild(0);
    items.value = [];
    expect(wall.isInsideTree()).toBe(true);
    await app.frames(10);
    expect(wall.isInsideTree()).toBe(false);
    items.value = [{ id: 2 }];
    expect([wall.modulate.a, wall.rotation, wall.collisionLayer, wall.isInGroup("walls")]).toEqual([1, 1, 1, true]);
    await app.frames(10);
    expect(wall.rotation).toBe(0);
  });
});

describe("a row that plays its exit", () => {
  test("stops colliding and leaves its groups, until its key returns", async () => {
    const [items, team] = [state([1]), state("red")];
    const enemy = () => Node2D$(CharacterBody2D$("Body", circle).group(team), Area2D$("Hurt", circle)).group("enemies");
    const app = await render([Area2D$("Sensor", circle), ForEach(items, enemy).exit({ alpha: 0 }, 5)]);
    const [sensor, body] = [app.find("Sensor"), app.find("Body")];
    async function look() {
      await app.frames(3);
      const enemies = Engine.getSceneTree().getNodeCountInGroup("enemies");
      return [sensor.hasOverlappingBodies(), sensor.hasOverlappingAreas(), enemies, body.getGroups()];
    }
    expect(await look()).toEqual([true, true, 1, ["red"]]);
    items.value = [];
    expect(await look()).toEqual([false, false, 0, []]);
    team.value = "blue";
    items.value = [1];
    expect(await look()).toEqual([true, true, 1, ["blue"]]);
  });
});

describe.each(["hide", "remove", "destroy"])("many branches that flip together in mode %s", (mode) => {
  test("keep their order among fixed rows, whichever decides first", async () => {
    const flags = numbered(6).map(() => state(true));
    const row = (flag, at) => [
      If(flag, Label$().text(`on${at}`))
        .Else(Label$().text(`off${at}`))
        .mode(mode),
      at % 3 === 0 && Label$().text("-"),
    ];
    const app = await render(flags.map(row));
    for (const order of [
      [5, 4, 3, 2, 1, 0],
      [2, 0, 5],
      [0, 1, 2, 3, 4, 5],
      [4, 1],
    ]) {
      batch(() => order.forEach((at) => (flags[at].value = !flags[at].value)));
      const wanted = flags.flatMap((flag, at) => [`${flag.value ? "on" : "off"}${at}`, ...(at % 3 === 0 ? ["-"] : [])]);
      expect(shownTexts(app.root)).toEqual(wanted);
    }
  });

  test("ask the engine for no index between two removals, which would sort the children each time", async () => {
    const flag = state(true);
    const log = [];
    const side = Node2D$().onExitTree(() => log.push("exit"));
    const app = await render(
      Node2D$(
        "List",
        ForEach(numbered(20), () => If(flag, side).Else(side).mode(mode)),
      ),
    );
    flag.value = false;
    const list = app.find("List");
    for (const [holder, name] of [[list, "getChildCount"], ...list.getChildren().map((node) => [node, "getIndex"])])
      holder[name] = () => (log.push("ask"), Node2D.prototype[name].call(holder));
    log.length = 0;
    flag.value = true;
    expect(log.join(" ")).not.toMatch(/ask.*exit/);
    expect(log.filter((entry) => entry === "exit")).toHaveLength(mode === "hide" ? 0 : 20);
  });
});
