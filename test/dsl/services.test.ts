import {
  Button$,
  ForEach,
  HSlider$,
  If,
  Label$,
  Node$,
  ServiceLocator,
  VBoxContainer$,
  component,
  createContext,
  createEventBus,
  createStore,
  inject,
  isAlive,
  mount,
  provide,
  state,
  tryInject,
} from "gdview";
import { Node } from "gdview/godot";
import { engineCalls, render } from "gdview/testing";
import { afterEach, describe, expect, test } from "vitest";

const texts = (app) => app.findAll(/./).flatMap((node) => node.text ?? []);

describe("contexts and services", () => {
  const Team = createContext<string>("Team");
  const Badge = component("Badge", () => Label$().text(inject(Team)));
  afterEach(() => ServiceLocator.reset());

  test("the nearest provider wins, then the locator", async () => {
    ServiceLocator.register(Team, "global");
    const Squad = component(() => (provide(Team, "squad"), [Badge(), Badge().provide(Team, "own")]));
    const Inner = component(() => Node$(Badge()).provide(Team, "inner"));
    const app = await render([
      Node$(Badge(), Squad(), Inner().provide(Team, "unseen")).provide(Team, "outer"),
      Badge(),
    ]);
    expect(texts(app)).toEqual(["outer", "squad", "own", "inner", "global"]);
  });

  test("rows, branches, mounts and handlers that come later are reached", async () => {
    const [rows, shown] = [state<number[]>([]), state(false)];
    const late = [
      ForEach(rows, () => Label$().text(inject(Team))).provide(Team, "row"),
      If(shown, Badge()),
      Button$("Go").onSignal("pressed", (button) => (button.text = inject(Team))),
    ];
    const app = await render(VBoxContainer$("Box", late).provide(Team, "red"));
    rows.value = [1];
    shown.value = true;
    mount(Badge(), app.find("Box"));
    await app.click(app.find("Go"));
    expect(texts(app)).toEqual(["row", "red", "red", "red"]);
  });

  test("a missing one is named with its view, unless it has a default", async () => {
    await expect(render(Node$("Level", Badge()))).rejects.toThrow('Badge in Level: "Team" is not provided');
    expect(() => ServiceLocator.resolve(class Audio {})).toThrow('"Audio" is not registered');
    expect(() => inject("Team" as never)).toThrow("named by a class or by createContext");
    expect([tryInject(Team), inject(createContext("Lives", 3))]).toEqual([undefined, 3]);
  });

  test("a test's substitutes win over the game's own, and end with the app", async () => {
    class Dice {
      roll = () => "random";
    }
    const Game = component(() => {
      ServiceLocator.register(Dice, new Dice());
      return Node$(Badge(), Label$().text(ServiceLocator.resolve(Dice).roll())).provide(Team, "real");
    });
    expect(
      texts(
        await render(Game, {
          services: [
            [Team, "fake"],
            [Dice, { roll: () => "six" }],
          ],
        }),
      ),
    ).toEqual(["fake", "six"]);
    const app = await render(Game);
    expect(texts(app)).toEqual(["real", "random"]);
    app.unmount();
    expect(ServiceLocator.tryResolve(Dice)).toBeUndefined();
  });
});

describe("onEvent", () => {
  test("events arrive in publish order, through every kind of match, until the node is freed", async () => {
    const bus = createEventBus<{ type: "hit" | "died" | "won" }>();
    const seen = [];
    const note = (label) => (_, event) => seen.push(`${label} ${event.type}`);
    const app = await render([
      Node$().onEvent(bus, () => bus.publish({ type: "died" }), { match: "hit" }),
      Node$("Ear")
        .onEvent(bus, note("all"))
        .onEvent(bus, note("test"), { match: (event) => event.type === "died" })
        .onEvent(bus, { match: (event) => event.type === "won" }, note("first"))
        .onEvent(bus, note("list"), { match: ["hit", "won"] }),
    ]);
    bus.publish({ type: "hit" });
    bus.publish({ type: "won" });
    app.find("Ear").free();
    bus.publish({ type: "hit" });
    expect(seen).toEqual(["all hit", "list hit", "all died", "test died", "all won", "first won", "list won"]);
  });

  test("a handler's error names its node, and stops no other", async () => {
    const bus = createEventBus<number>();
    let heard = 0;
    const app = await render([Node$("Bad").onEvent(bus, () => JSON.parse("{")), Node$().onEvent(bus, () => heard++)]);
    bus.publish(1);
    expect([heard, app.takeErrors()[0].message]).toEqual([1, expect.stringContaining('Node "Bad"')]);
  });
});

describe("a store in views", () => {
  test("changing one field under 10,000 bound rows writes one property", async () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, note: "" }));
    const store = createStore({ rows }, (draft, id: number) => (draft.rows[id].note = "changed"));
    const list = ForEach(
      store.state((s) => s.rows),
      (row) => Node$().editorDescription(() => row.value.note),
    );
    const app = await render(Node$("List", list));
    expect(engineCalls(() => store.commit(5000))).toBe(1);
    expect(app.find("List").getChild(5000).editorDescription).toBe("changed");
  });

  test("engine objects stay themselves, also when freed", async () => {
    await render(null);
    const node = new Node();
    const store = createStore({ party: [] }, (draft, member: Node) => draft.party.push({ member }));
    store.commit(node);
    store.value.party[0].member.name = "Hero";
    node.free();
    store.undo();
    store.redo();
    expect([store.value.party[0].member === node, Object.isFrozen(node), isAlive(node)]).toEqual([true, false, false]);
  });

  test("a binding commits edits, follows undo, and puts back what the reducer refuses", async () => {
    const store = createStore({ volume: 10 }, (draft, volume: number) => (draft.volume = Math.min(volume, 50)));
    const app = await render(
      HSlider$("Volume").value(
        store.binding(
          (s) => s.volume,
          (volume) => volume,
        ),
      ),
    );
    const slider = app.find("Volume");
    slider.value = 50;
    slider.value = 80;
    await app.frames();
    expect([store.value.volume, slider.value]).toEqual([50, 50]);
    store.undo();
    expect([slider.value, store.canUndo.value]).toEqual([10, false]);
  });
});
