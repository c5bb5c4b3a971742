import { isAlive } from "gdview";
import { InputMap, Label, Node } from "gdview/godot";
import { expect, test } from "vitest";
import { listExports } from "../../../src/scripting/index.js";
import { originOf } from "../../../src/devtools/hot/index.js";
import { project } from "./project.js";

const game = (root: string, more = "") => `export default defineGame({ root: ${root}, ${more} });`;
const counter = (format = "name + count.value", start = 0) => `export const Counter = component((name) => {
  const count = (m[name] = state(${start}));
  return Label$(name).text(() => ${format});
});`;
const screen = (...children: string[]) => `export const Screen = component(() => Node$("Screen", ${children}));`;

async function counters(...children: string[]) {
  const { m, load, play } = project();
  await load("counter", counter());
  await load("screen", screen(...children));
  return { m, ...(await play(game("m.Screen"))) };
}

test("a save remounts only that file's components, in place and with their modifiers", async () => {
  const { m, app, save, texts } = await counters(
    'Label$("A").text("A")',
    'm.Counter("a").visible(false)',
    'Label$("Z").text("Z")',
  );
  const [first, old, last] = app.findAll(Label);
  const own = Object.assign(new Label(), { text: "own" });
  app.find("Screen").addChild(own);
  app.find("Screen").moveChild(own, 1);
  m.a.value = 7;
  await save("counter", counter('name + "=" + count.value'));
  expect(texts()).toEqual(["A", "own", "a=7", "Z"]);
  expect([first, old, last].map(isAlive)).toEqual([true, false, true]);
  expect(app.find("a").visible).toBe(false);
  await save("counter", counter(undefined, 100));
  expect(texts()).toEqual(["A", "own", "a100", "Z"]);
});

test("children keep their state when their parent adds, reorders or renames them", async () => {
  const { m, save, texts } = await counters('m.Counter("a")', 'm.Counter("b")');
  [m.a.value, m.b.value] = [1, 2];
  await save("screen", screen('m.Counter("new")', 'm.Counter("b")', 'Node$(m.Counter("a"))'));
  expect(texts()).toEqual(["new0", "b2", "a1"]);
  await save("screen", screen('m.Counter("new")', 'm.Counter("B")', 'm.Counter("a")'));
  expect(texts()).toEqual(["new0", "B2", "a1"]);
});

test("rows that have moved keep their own state, and a later row starts afresh", async () => {
  const { m, play } = project();
  const main = (mark) => `const ids = (m.ids = state(["a", "b", "c"]));
    const List = component(() => ForEach(ids, (id) => {
      const count = (m[id.value] = state(0));
      return Label$().text(() => id.value + "${mark}" + count.value);
    }));${game("List")}`;
  const { app, save, texts } = await play(main(":"));
  [m.a.value, m.b.value, m.c.value] = [1, 2, 3];
  m.ids.value = ["c", "a", "b"];
  await app.frames(1);
  await save("main", main("="));
  m.ids.value = [...m.ids.value, "d"];
  expect(texts()).toEqual(["c=3", "a=1", "b=2", "d=0"]);
});

test("a closed branch gets the new version, and its old state, when it opens", async () => {
  const { m, load, play } = project();
  await load("open", "export const open = state(true);");
  await load("counter", counter());
  const branches = 'If(m.open, () => m.Counter("a")).Else(() => m.Counter("b"))';
  await load("screen", screen(branches));
  const { app, save } = await play(game("m.Screen"));
  const shown = () => app.findAll(Label).flatMap((label) => (label.visible ? label.text : []));
  m.a.value = 1;
  m.open.value = false;
  m.b.value = 2;
  await save("counter", counter('name + "=" + count.value'));
  expect(shown()).toEqual(["b=2"]);
  m.open.value = true;
  await app.frames(1);
  expect(shown()).toEqual(["a=1"]);
  await save("screen", screen(branches));
  await save("screen", screen(branches));
  m.open.value = false;
  expect(shown()).toEqual(["b=2"]);
});

test("a component may change its number of roots inside another that shares them", async () => {
  const { load, play } = project();
  const inner = (body) => `export const Inner = component(() => ${body});`;
  const outer = "export const Outer = component(() => m.Inner());";
  await load("inner", inner("null"));
  await load("outer", outer);
  const { save, texts } = await play(game('Node$(Label$().text("<"), m.Outer(), Label$().text(">"))'));
  for (const roots of [["x", "y"], [], ["z"]]) {
    await save("inner", inner(`[${roots.map((text) => `Label$().text("${text}")`)}]`));
    expect(texts()).toEqual(["<", ...roots, ">"]);
    await save("outer", outer);
    expect(texts()).toEqual(["<", ...roots, ">"]);
  }
});

test("freeing a swapped root still ends the components around it", async () => {
  const { m, load, play } = project();
  await load("counter", counter());
  const main = `const Outer = component(() => (effect(() => () => (m.ended = true)), m.Counter("a")));${game("Node$(Outer())")}`;
  const { app, save, texts } = await play(main);
  await save("counter", counter());
  expect(m.ended).toBeUndefined();
  app.find("a").free();
  expect(m.ended).toBe(true);
  await save("counter", counter());
  expect(texts()).toEqual([]);
});

test("a node from toNode is swapped with the component that made it", async () => {
  const { save, texts } = await counters('m.Counter("a").toNode()');
  await save("counter", counter('"new"'));
  expect(texts()).toEqual(["new"]);
});

test("a single file keeps its state, store, bus and context, and its effects do not double", async () => {
  const { m, play } = project();
  const main = (step, start = 1) => `
    const START = ${start};
    const make = () => ({ lives: state(START) });
    export const one = make(), two = make(), bus = createEventBus(), Skin = createContext("skin", "plain");
    export const store = createStore({ gold: 0 }, (draft) => void (draft.gold += ${step}));
    bus.subscribe(() => store.commit({}));
    ${game("() => Label$().text(() => [one.lives.value, two.lives.value, store.value.gold].join())")}`;
  const { save, texts } = await play(main(1));
  const { bus, Skin, store } = m;
  m.two.lives.value = 5;
  bus.publish({});
  await save("main", main(10));
  bus.publish({});
  expect(texts()).toEqual(["1,5,11"]);
  expect([m.bus === bus, m.Skin === Skin, m.store === store]).toEqual([true, true, true]);
  store.undo();
  await save("main", main(10, 3));
  expect(texts()).toEqual(["3,3,1"]);
});

test("state that holds a freed node starts afresh, and a tweaked export stays", async () => {
  const { m, play } = project();
  const main = `const Hero = component(() => {
    m.held = state([]);
    exported("speed", 1);
    return Node$("Hero", Node$("Child"));
  });${game("Hero")}`;
  const { app, save } = await play(main);
  m.held.value = [app.find("Child")];
  listExports(app.find("Hero"))[0].signal.value = 9;
  await save("main", main);
  expect([m.held.value, listExports(app.find("Hero"))[0].signal.value]).toEqual([[], 9]);
});

test("a failing version is reported with its path and place, and the next one has the state", async () => {
  const { m, app, save, texts } = await counters('m.Counter("a")', 'Label$().text("Z")');
  m.a.value = 4;
  const error = await save("counter", counter().replace(".text(", ".txet(")).catch((thrown) => thrown);
  expect(error.message).toMatch(/^Label "a" in Counter > .*Screen: .*"txet"/);
  expect(originOf(error)).toMatch(/counter-\d+\.mjs:6:/);
  await expect(save("screen", screen('m.Counter("a")'))).rejects.toThrow("txet");
  expect(app.findAll(Node).map((node) => node.name)).not.toContain("Screen");
  await save("counter", counter());
  expect(texts()).toEqual(["a4"]);
});

test("a row that failed while the game ran comes back with the fix", async () => {
  const { m, load, play } = project();
  await load("counter", counter("missing"));
  const { app, save, texts } = await play(`m.ids = state([]);${game("ForEach(m.ids, (id) => m.Counter(id.value))")}`);
  m.ids.value = ["a"];
  expect(app.takeErrors()).toHaveLength(1);
  await save("counter", counter());
  expect(texts()).toEqual(["a0"]);
});

test("a module that throws half way changes no component", async () => {
  const { save, texts } = await counters('m.Counter("a")');
  await expect(save("counter", `${counter('"new"')} throw new Error("no");`)).rejects.toThrow("no");
  await save("screen", screen('m.Counter("a")'));
  expect(texts()).toEqual(["a0"]);
});

test("new actions are installed, and new settings ask for a reload", async () => {
  const actions = (name) => `actions: Actions(Action("${name}", Key("space")))`;
  const { save } = await project().play(game("Node$()", actions("jump")));
  expect(await save("main", game("Node$()", actions("dash")))).toBeUndefined();
  expect(["jump", "dash"].map((name) => InputMap.hasAction(name))).toEqual([false, true]);
  expect(await save("main", game("Node$()", 'background: "red"'))).toBe("reload");
});
