import {
  Area2D$,
  Button$,
  CanvasLayer$,
  Case,
  CharacterBody2D$,
  CircleShape2D$,
  CollisionShape2D$,
  Control$,
  ForEach,
  If,
  Label$,
  Node$,
  Node2D$,
  StaticBody2D$,
  Switch,
  TabContainer$,
  VBoxContainer$,
  Vector2,
  mount,
  onCleanup,
  state,
} from "gdview";
import { Label, PhysicsPointQueryParameters2D, isAlive } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { describe, expect, test } from "vitest";
import { nodeCount, shownTexts } from "../support/nodes.js";

const circle = CollisionShape2D$().shape(CircleShape2D$().radius(10));
const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));

describe.each(["hide", "remove", "destroy"])("a branch in mode %s", (mode) => {
  test("is built when first shown, and kept or freed when closed", async () => {
    const open = state(false);
    let builds = 0;
    const app = await render(If(open, () => (builds++, Label$("Inner"))).mode(mode));
    expect(builds).toBe(0);
    open.value = true;
    const label = app.find("Inner");
    open.value = false;
    const fate = isAlive(label) ? [label.isInsideTree(), label.visible] : "freed";
    expect(fate).toEqual({ hide: [true, false], remove: [false, true], destroy: "freed" }[mode]);
    open.value = true;
    expect([builds, app.find("Inner").visible]).toEqual([mode === "destroy" ? 2 : 1, true]);
  });

  test("rests while closed, and catches up when it opens", async () => {
    const [open, text] = [state(true), state("a")];
    let calls = 0;
    const app = await render(
      If(
        open,
        Label$("Inner")
          .text(text)
          .processMode("always")
          .onProcess(() => calls++)
          .onInput(() => calls++),
      ).mode(mode),
    );
    open.value = false;
    expect(engineCalls(() => (text.value = "b"))).toBe(0);
    await app.key("a");
    expect(calls).toBe(0);
    open.value = true;
    await app.frames(1);
    expect([app.find("Inner").text, calls]).toEqual(["b", 1]);
  });

  test("does not collide while closed", async () => {
    const open = state(true);
    const app = await render(
      Node2D$(
        "World",
        If(open, Node2D$(StaticBody2D$(circle).processMode("always"))).mode(mode),
        StaticBody2D$(If(open, circle).mode(mode)),
      ),
    );
    const hits = async () => (
      await app.frames(2),
      app.find("World").getWorld2d().directSpaceState.intersectPoint(new PhysicsPointQueryParameters2D()).length
    );
    expect(await hits()).toBe(2);
    open.value = false;
    expect(await hits()).toBe(0);
    open.value = true;
    expect(await hits()).toBe(2);
  });

  test("never runs a binding on the state that closed it", async () => {
    const target = state({ name: "Orc" });
    const app = await render(
      If(target, (narrowed) => [
        Label$("A").text(() => narrowed.value.name),
        Label$("B").text(() => target.value.name),
      ]).mode(mode),
    );
    for (const next of [{ name: "Imp" }, null, { name: "Bat" }, null, { name: "Elf" }]) target.value = next;
    await app.frames(1);
    expect([app.find("A").text, app.find("B").text]).toEqual(["Elf", "Elf"]);
  });

  test("can be closed by its own button, and by its own onReady", async () => {
    const page = state("start");
    const app = await render(
      Switch(
        page,
        Case(
          "start",
          Button$()
            .text("Go")
            .onSignal("pressed", () => (page.value = "splash")),
        ),
        Case(
          "splash",
          Label$().onReady(() => (page.value = "other")),
        ),
      )
        .default(Label$().text("End"))
        .mode(mode),
    );
    await app.click(app.findByText("Go"));
    expect(shownTexts(app.root)).toEqual(["End"]);
  });
});

describe("hiding", () => {
  test("a root that cannot be hidden leaves the tree, and comes back to its place", async () => {
    const open = state(true);
    const app = await render([Node$("A"), If(open, Node$("B")), Node$("C")]);
    const names = () =>
      app.root
        .getChildren()
        .map((child) => child.name)
        .join("");
    open.value = false;
    expect(names()).toBe("AC");
    open.value = true;
    expect(names()).toBe("ABC");
  });

  test("reaches what would stay visible, and keeps the user's own visibility", async () => {
    const open = state(true);
    const app = await render(
      If(open, Node2D$(CanvasLayer$("Layer"), Node$(Label$("Deep"))), Label$("Unseen").visible(false)),
    );
    const visible = () => [app.find("Layer").visible, app.find("Deep").isVisibleInTree(), app.find("Unseen").visible];
    open.value = false;
    expect(visible()).toEqual([false, false, false]);
    open.value = true;
    expect(visible()).toEqual([true, true, false]);
  });

  test("a closed page of a TabContainer has no tab", async () => {
    const open = state(true);
    const app = await render(TabContainer$("Tabs", Control$("A"), If(open, Control$("B"))));
    open.value = false;
    expect(app.find("Tabs").getTabCount()).toBe(1);
  });

  test("cases compare value types by value, and may not repeat", async () => {
    const app = await render(Switch(() => Vector2(1, 2), Case(Vector2(1, 2), Label$().text("hit"))));
    expect(shownTexts(app.root)).toEqual(["hit"]);
    expect(() => Switch(1, Case(1), Case(1))).toThrow(/two cases for 1/);
  });
});

describe("ForEach", () => {
  test("swapping 2 of 1,000 rows makes at most 2 moves and creates nothing", async () => {
    const rows = state(numbered(1000));
    const app = await render(
      Node$(
        "List",
        ForEach(rows, () => Node$()),
      ),
    );
    const list = app.find("List");
    const [before, count] = [list.getChildren(), nodeCount()];
    let changes = 0;
    list.childOrderChanged.connect(() => changes++);
    const swapped = (items) => items.with(1, items[998]).with(998, items[1]);
    expect(engineCalls(() => (rows.value = swapped(rows.value)))).toBeLessThanOrEqual(12);
    expect([changes, nodeCount()]).toEqual([2, count]);
    expect(list.getChildren()).toEqual(swapped(before));
  });

  test("one removal disposes exactly one row, and moved rows never leave the tree", async () => {
    const [rows, log] = [state(numbered(5)), []];
    await render(
      ForEach(
        rows,
        (row) => (
          onCleanup(() => log.push(`end ${row.value.id}`)),
          Node$().onExitTree(() => log.push(`exit ${row.value.id}`))
        ),
      ),
    );
    rows.value = rows.value.filter(({ id }) => id !== 2).reverse();
    expect(log).toEqual(["end 2", "exit 2"]);
  });

  test("a removed row's binding never sees the shorter list", async () => {
    const rows = state(["a", "b"]);
    const app = await render(ForEach(rows, (_, index) => Label$().text(() => rows.value[index.value].toUpperCase())));
    rows.value = ["b"];
    await app.frames(1);
    expect(shownTexts(app.root)).toEqual(["B"]);
  });

  test("a repeated id or key is an error that names it, and the rows stay", async () => {
    const row = (item) => Label$().text(() => `${item.value.id}`);
    await expect(render(VBoxContainer$("List", ForEach(numbered(2), row, { key: () => "same" })))).rejects.toThrow(
      'VBoxContainer "List": ForEach has two items with the key "same"',
    );
    const rows = state(numbered(2));
    const app = await render(ForEach(rows, row));
    rows.value = [{ id: 7 }, { id: 7 }];
    expect(app.takeErrors()[0].message).toMatch(/two items with the id 7/);
    expect(shownTexts(app.root)).toEqual(["0", "1"]);
    rows.value = [{ id: 7 }];
    expect(shownTexts(app.root)).toEqual(["7"]);
  });

  test.each([
    ["one takes another's place", [0, 1, 0], 0],
    ["two trade places, and a third repeats one", [1, 0, 1], 1],
    ["both are new", [0, 5, 5], 5],
    ["the list is shorter", [2, 2], 2],
    ["the list is shorter at its end", [0, 0], 0],
  ])("a repeated id is found where the others were checked before: %s", async (_, ids, repeated) => {
    const rows = state(numbered(3));
    const app = await render(ForEach(rows, (row) => Label$().text(`${row.value.id}`)));
    for (const attempt of [1, 2]) {
      rows.value = ids.map((id) => ({ id, attempt }));
      expect(app.takeErrors()[0].message).toContain(`two items with the id ${repeated}`);
    }
    expect(shownTexts(app.root)).toEqual(["0", "1", "2"]);
  });

  test("an id of null is no id", async () => {
    const app = await render(ForEach([{ id: null }, { id: null }], () => Node$()));
    expect(app.root.getChildCount()).toBe(2);
  });

  test("ids may not repeat where equal primitives did", async () => {
    const rows = state([7, 7]);
    const app = await render(ForEach(rows, () => Node$()));
    rows.value = [{ id: 7 }, { id: 7 }];
    expect(app.takeErrors()[0].message).toContain("two items with the id 7");
  });

  test("rows are freed from the front, which the renderer does far more quickly", async () => {
    const log = [];
    const rows = state([1, 2, 3]);
    const app = await render(Node2D$());
    const view = ForEach(rows, (row) => Node2D$().onExitTree(() => log.push(row.value)));
    const unmount = mount(view, app.root);
    rows.value = [];
    rows.value = [4, 5, 6];
    unmount();
    expect(log).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("a node that replaces another of its name gets the name", async () => {
    const rows = state([1]);
    const app = await render([ForEach(rows, () => Node$("Floor")), Button$("Swap")]);
    rows.value = [2];
    expect(app.root.hasNode("Floor")).toBe(true);
    const unmount = mount(Node$("Page"), app.root);
    app.find("Swap").pressed.connect(() => (unmount(), mount(Node$("Page"), app.root)));
    app.find("Swap").pressed.emit();
    expect(app.root.hasNode("Page")).toBe(true);
  });

  test("items may be views", async () => {
    const app = await render(ForEach([Label$().text("a"), Label$().text("b")], (view) => view.value));
    expect(shownTexts(app.root)).toEqual(["a", "b"]);
  });

  test("a row that fails to build costs only that row", async () => {
    const rows = state(["a"]);
    const app = await render(ForEach(rows, (row) => [Label$().text("+"), Label$().text(row)]));
    rows.value = ["a", 5, "c"];
    expect([shownTexts(app.root).join(""), app.takeErrors().length]).toEqual(["+a+c", 1]);
  });

  test("rows that the user freed or took away, and nodes added by hand, upset nothing", async () => {
    const rows = state(["a", "b", "c", "d"]);
    const app = await render([
      VBoxContainer$(
        "List",
        ForEach(rows, (row) => Label$().text(row)),
      ),
      Control$("Elsewhere"),
    ]);
    const own = new Label();
    own.text = "own";
    app.find("List").addChild(own);
    app.findByText("b").free();
    app.findByText("d").reparent(app.find("Elsewhere"));
    rows.value = ["d", "c", "b", "a", "e"];
    expect(shownTexts(app.find("List"))).toEqual(["c", "a", "e", "own"]);
    rows.value = ["x"];
    expect([shownTexts(app.find("List")), app.find("Elsewhere").getChildCount()]).toEqual([["x", "own"], 0]);
  });

  test("rows may come and go while the engine flushes physics queries", async () => {
    const rows = state([0]);
    const app = await render([
      CharacterBody2D$(circle),
      ForEach(rows, (row) =>
        Area2D$("Pickup", circle).onSignal("bodyEntered", () => (rows.value = row.value < 3 ? [row.value + 1] : [])),
      ),
    ]);
    await app.until(() => rows.value.length === 0);
    expect(app.findAll("Pickup")).toEqual([]);
  });
});
