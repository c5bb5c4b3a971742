import fc from "fast-check";
import {
  Color,
  Transform3D,
  Vector2,
  createEventBus,
  createStore,
  effect,
  onError,
  Button$,
  If,
  sleep,
  state,
} from "gdview";
import { render } from "gdview/testing";
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { observeActivity } from "../../src/reactive/index.js";

/** A store whose events are the changes themselves. */
const storeOf = (initial, options?) =>
  createStore(initial, (draft, change: (draft) => unknown) => change(draft), options);
const counter = (options?) => createStore({ total: 0 }, (draft, amount: number) => (draft.total += amount), options);

function valuesOf(signal) {
  const seen = [];
  onTestFinished(effect(() => void seen.push(signal.value)));
  return seen;
}

function reportedErrors() {
  const messages = [];
  onTestFinished(onError((error) => messages.push(error.message)));
  return messages;
}

describe("commit", () => {
  test("a selection notifies only when it changes, also when the selector builds it", () => {
    const store = storeOf({ hp: 1, gold: 0, items: [{ on: true }] });
    const selectors = [(s) => s.hp, (s) => s.items.filter((item) => item.on), (s) => ({ at: Vector2(s.hp, 0) })];
    const seen = selectors.map((selector) => valuesOf(store.state(selector)));
    store.commit((s) => s.gold++);
    expect(seen.map((values) => values.length)).toEqual([1, 1, 1]);
    store.commit((s) => (s.hp++, s.items.push({ on: true })));
    expect(seen.map((values) => values.length)).toEqual([2, 2, 2]);
  });

  test("a reducer that throws changes nothing, and its own commits are dropped", () => {
    const store = storeOf({ list: [1] });
    const before = store.value;
    const fail = (s) => {
      s.list.push(2);
      store.commit((s) => s.list.push(3));
      throw new Error("no");
    };
    expect(() => store.commit(fail)).toThrow("no");
    expect(store.value).toBe(before);
    expect(store.canUndo.value).toBe(false);
    store.commit((s) => s.list.push(4));
    expect(store.value.list).toEqual([1, 4]);
  });

  test("commits from subscribers and effects run in order, and everyone sees each state", () => {
    const store = counter();
    const seen = [];
    store.subscribe((_, amount) => amount === 1 && (store.commit(10), store.commit(100)));
    store.subscribe((state, amount) => seen.push([amount, state.total]));
    onTestFinished(effect(() => store.value.total === 111 && store.commit(1000)));
    store.commit(1);
    expect(seen).toEqual([
      [1, 1],
      [10, 11],
      [100, 111],
      [1000, 1111],
    ]);
  });

  test("the error of a waiting commit is reported, and the next one still runs", () => {
    const errors = reportedErrors();
    const store = storeOf({ n: 0 });
    store.commit(() => (store.commit((s) => s.missing.x), store.commit((s) => s.n++)));
    expect([errors.length, store.value.n]).toEqual([1, 1]);
  });

  test.each([1, 2])("an endless chain of %i commits for each is an error", (count) => {
    const store = counter({ history: false });
    store.subscribe(() => Array.from({ length: count }, () => store.commit(1)));
    expect(() => store.commit(1)).toThrow("Break the cycle");
  });

  test("plain data is frozen, and instances are neither drafted nor frozen", () => {
    const sword = new (class Sword {
      stats = { damage: 1 };
    })();
    const store = storeOf({ bag: [], byId: new Map(), at: Vector2(1, 2) });
    store.commit((s) => (s.bag.push({ sword }), s.byId.set(1, { hp: 1 }), (s.at = s.at.add([1, 1]))));
    expect(() => store.value.bag.push(1)).toThrow(TypeError);
    expect(() => store.value.byId.get(1).hp++).toThrow(TypeError);
    store.undo();
    store.redo();
    expect(store.value.bag[0].sword).toBe(sword);
    expect([sword, sword.stats, store.value.at].map(Object.isFrozen)).toEqual([false, false, false]);
  });

  test("a reducer that returns its state instead of changing the draft is an error", () => {
    const store = storeOf({ n: 0, at: { x: 1 } });
    expect(() => store.commit((s) => ({ ...s, n: 1 }))).toThrow("Change the draft instead");
    for (const harmless of [(s) => s, (s) => s.at, () => ({ x: 1 }), (s) => (s.n++, { ...s })]) store.commit(harmless);
    expect(store.value).toEqual({ n: 1, at: { x: 1 } });
  });

  test("bad arguments are named", () => {
    expect(() => storeOf(5)).toThrow("not 5");
    expect(() => storeOf({}).commit(async () => {})).toThrow("cannot be async");
    expect(() => counter().state("total" as never)).toThrow("needs a selector");
  });

  test("middleware runs in order, and may change, drop or delay an event", async () => {
    const log = [];
    const logger = (amount, next, store) => (next(amount), log.push(store.value.total));
    const gate = async (amount, next) => (amount === 7 && (await null), amount > 0 && next(amount * 2));
    const store = counter({ middleware: [logger, gate] });
    [1, -1, 7].forEach(store.commit);
    expect(log).toEqual([2, 2, 2]);
    await null;
    expect(store.value.total).toBe(16);
  });

  test("what a middleware waits for outlives the button that committed", async () => {
    const slow = async (amount, next) => (await sleep(0.05), await sleep(0.05), next(amount));
    const [store, isShown] = [counter({ middleware: [slow] }), state(true)];
    const buy = () => (store.commit(5), (isShown.value = false));
    const app = await render(If(isShown, Button$("Buy").text("Buy").onSignal("pressed", buy)).mode("remove"));
    await app.click(app.find("Buy"));
    await app.frames(20);
    expect(store.value.total).toBe(5);
  });

  test.each([
    ["in a Pet", (s, Pet) => (s.pet = new Pet(s.hero))],
    ["in a Pet", (s, Pet) => s.list.push({ pet: new Pet({ friends: new Set([s.tags]) }) })],
    ["as the key of a Map", (s) => s.byHero.set(s.hero, 1)],
  ])("a draft that is kept %s refuses the commit, each time", (place, change) => {
    class Pet {
      constructor(public owner) {}
    }
    const store = storeOf({ hero: { hp: 1 }, tags: new Set(), pet: null, list: [], byHero: new Map() });
    const before = store.value;
    for (const _ of [1, 2]) expect(() => store.commit((s) => change(s, Pet))).toThrow(`draft ${place}`);
    expect([store.value === before, store.canUndo.value]).toEqual([true, false]);
    store.commit((s) => (s.pet = new Pet(store.value.hero)));
    expect(store.value.pet.owner.hp).toBe(1);
  });

  test("development tools see commits and events", () => {
    const seen = [];
    const stop = observeActivity(({ kind, name, event }) => seen.push([kind, name, event]));
    const store = counter({ name: "score" });
    store.commit(1);
    store.undo();
    createEventBus("sounds").publish("beep");
    stop();
    store.commit(2);
    expect(seen).toEqual([
      ["commit", "score", 1],
      ["undo", "score", 1],
      ["publish", "sounds", "beep"],
    ]);
  });
});

describe("history", () => {
  test("undo and redo walk through every state", () => {
    const edits = [
      (s, n) => s.list.push({ n }),
      (s, n) => s.list.splice(n % 3, 1),
      (s) => s.list.reverse(),
      (s, n) => s.list[0] && (s.list[0].n = n),
      (s, n) => s.map.set(n % 3, n),
      (s, n) => (s.set.has(n) ? s.set.delete(n) : s.set.add(n)),
    ];
    const property = fc.property(
      fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(5)), { maxLength: 25 }),
      (steps) => {
        const store = storeOf({ list: [], map: new Map(), set: new Set() });
        const states = [store.value];
        const stop = store.subscribe((state) => states.push(state));
        for (const [edit, n] of steps) store.commit((s) => edit(s, n));
        stop();
        for (const state of states.slice(0, -1).reverse()) expect((store.undo(), store.value)).toEqual(state);
        expect(store.canUndo.value).toBe(false);
        for (const state of states.slice(1)) expect((store.redo(), store.value)).toEqual(state);
        expect(store.canRedo.value).toBe(false);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 100 });
  });

  const KEYS = [{ id: 0 }, { id: 1 }, { id: 2 }];
  const nth = (collection, n) => [...collection][n % collection.size];
  const EDITS = [
    (s, n) => s.set.add({ n }),
    (s, n) => s.set.size && nth(s.set, n).n++,
    (s, n) => s.set.delete(nth(s.set, n)),
    (s, n) => (s.numbers.delete(n % 3), s.numbers.add(n % 3)),
    (s, n) => s.map.set(KEYS[n % 3], { n }),
    (s, n) => s.map.has(KEYS[n % 3]) && s.map.get(KEYS[n % 3]).n++,
    (s, n) => s.map.delete(KEYS[n % 3]),
    (s, n) => (s.record[`k${n % 3}`] = [n]),
    (s, n) => delete s.record[`k${n % 3}`],
    (s, n) => s.list.splice(n % 3, n % 2, { n }),
    (s) => s.list.reverse(),
  ];
  const collections = () => ({
    set: new Set([{ n: 0 }, { n: 9 }]),
    numbers: new Set([0, 1, 2]),
    map: new Map(KEYS.map((key) => [key, { n: 0 }])),
    record: { k0: [], k1: [] },
    list: [],
    time: 0,
  });

  test.each([false, true])("undo and redo give back each state in its order (ignored events: %s)", (isTicking) => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(5), fc.boolean()), { maxLength: 20 });
    const text = (state) => fc.stringify({ ...state, time: 0 });
    const property = fc.property(steps, (steps) => {
      const history = { ignore: (event) => event.isTick, merge: (_, event) => event.joins };
      const store = createStore(collections(), (draft, event: { edit; isTick?; joins? }) => event.edit(draft), {
        history,
      });
      const [states, plain] = [[store.value], collections()];
      let ticks = 0;
      const tick = () => isTicking && (ticks++, store.commit({ isTick: true, edit: (s) => s.time++ }));
      for (const [edit, n, joins] of steps) {
        const before = store.value;
        store.commit({ joins, edit: (s) => edit(s, n) });
        edit(plain, n);
        expect(text(store.value)).toBe(text(plain));
        if (store.value !== before) states.splice(states.length - Number(joins && states.length > 1), 1, store.value);
        tick();
      }
      const expectState = (state) => {
        expect([text(store.value), store.value.time]).toEqual([text(state), ticks]);
        if (!isTicking) expect(store.value).toBe(state);
        tick();
      };
      for (const state of states.slice(0, -1).reverse()) expectState((store.undo(), state));
      expect(store.canUndo.value).toBe(false);
      for (const state of states.slice(1)) expectState((store.redo(), state));
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test("an ignored change inside a list, a Set or a Map outlasts the undo of a step in the same one", () => {
    const units = () => ["a", "b"].map((name) => ({ name, hp: 1, age: 0 }));
    const everyUnit = (s) => [...s.list, ...s.set, ...s.map.values()];
    const grow = (s) => everyUnit(s).forEach((unit) => unit.age++);
    const initial = { list: units(), set: new Set(units()), map: new Map(units().entries()) };
    const store = storeOf(initial, { history: { ignore: (change) => change === grow } });
    store.commit((s) => s.list.reverse());
    store.commit((s) => everyUnit(s).forEach((unit) => unit.hp++));
    store.commit(grow);
    store.undo();
    store.undo();
    expect(everyUnit(store.value)).toEqual(everyUnit(initial).map((unit) => ({ ...unit, age: 1 })));
  });

  test("edits that cancel out are no step", () => {
    const store = storeOf({ at: { x: 1 }, list: [{}] });
    store.commit((s) => (s.at.x++, s.at.x--, s.list.push(1), s.list.pop()));
    expect(store.canUndo.value).toBe(false);
  });

  test("a commit ends redo, and the limit drops the oldest step", () => {
    const store = counter({ history: { limit: 2 } });
    [1, 10, 100].forEach(store.commit);
    for (let count = 0; count < 5; count++) store.undo();
    expect([store.value.total, store.canRedo.value]).toEqual([1, true]);
    store.commit(5);
    expect(store.canRedo.value).toBe(false);
  });

  test("merged events are one step, and ignored ones survive an undo", () => {
    const history = { merge: (a, b) => a === b, ignore: (key) => key === "time" };
    const store = createStore({ volume: 0, size: 0, time: 0 }, (draft, key: string) => draft[key]++, { history });
    ["size", "volume", "time", "volume"].forEach(store.commit);
    store.undo();
    expect(store.value).toEqual({ volume: 0, size: 1, time: 1 });
    store.commit("size");
    store.undo();
    expect(store.value.size).toBe(1);
  });
});

describe("snapshots", () => {
  test("any data comes back through JSON", () => {
    const anything = fc.anything({
      withMap: true,
      withSet: true,
      withBigInt: true,
      withDate: true,
      key: fc.constantFrom("$", "value", "a", "__proto__"),
    });
    const values = fc.constantFrom(Vector2(1.5, NaN), Color("#f80"), Transform3D.identity, new Uint8Array([1, 2]));
    const property = fc.property(fc.oneof(anything, values), (data) => {
      const copy = storeOf({ data: null });
      copy.restore(JSON.stringify(storeOf({ data }).snapshot()));
      // JSON has no negative zero.
      const text = (value) => fc.stringify(value).replaceAll(/-0\b(?!\.)/g, "0");
      expect(text(copy.value.data)).toBe(text(data));
      expect(copy.value.data?.constructor).toBe(data?.constructor);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test("a format 1 snapshot opens, is migrated, and gains new fields", () => {
    const migrate = ({ hp, ...rest }, version) => ({ ...rest, health: hp * 10, from: version });
    const store = storeOf({ health: 0, mana: 7 }, { version: 2, migrate });
    store.commit((s) => s.mana++);
    store.restore(readFileSync(new URL("../saving/fixtures/snapshot-1.json", import.meta.url), "utf8"));
    expect(store.value).toEqual({ health: 30, mana: 7, from: 1, at: Vector2(4, 8), seen: new Set(["cave"]) });
    expect([store.canUndo.value, store.snapshot().version]).toEqual([false, 2]);
  });

  test("an update's new fields are filled in at any depth, and removed entries stay removed", () => {
    const old = storeOf({ options: { sound: { music: 1 } }, bag: { potion: 1, sword: 1 }, quest: "find" });
    old.commit((s) => ((s.options.sound.music = 0), delete s.bag.potion, delete s.quest));
    const next = storeOf({
      options: { sound: { music: 1, voice: 1 } },
      bag: { potion: 1, sword: 1 },
      quest: "",
      xp: 0,
    });
    next.restore(JSON.stringify(old.snapshot()));
    expect(next.value).toEqual({ options: { sound: { music: 0, voice: 1 } }, bag: { sword: 1 }, xp: 0 });
  });

  test("a snapshot with no note of removals gains nested fields, except in what may be a record", () => {
    const store = storeOf({ video: { vsync: true, scale: 2 }, bag: { potion: 1, sword: 1 } });
    store.restore({ format: 1, version: 1, state: { video: { vsync: false }, bag: { sword: 1 } } });
    expect(store.value).toEqual({ video: { vsync: false, scale: 2 }, bag: { sword: 1 } });
  });

  test.each([
    ['{"format":1,"ver', "cut short"],
    [{ total: 1 }, "not of the form"],
    [{ format: 2, version: 2, state: {} }, "has format 2"],
    [{ format: 1, version: 3, state: {} }, "reads up to 2"],
    [{ format: 1, version: 1, state: {} }, "no migrate option"],
    [{ format: 1, version: 2, state: [] }, "no state of this store"],
    [{ format: 1, version: 2, state: { at: { $: "Vector2", value: "x" } } }, 'state.at is no valid "Vector2"'],
    [`{"format":1,"version":2,"state":${"[".repeat(3000)}${"]".repeat(3000)}}`, "deeper than 200"],
  ])("bad snapshot %# is refused, and the state stays", (snapshot, message) => {
    const store = counter({ version: 2 });
    store.commit(5);
    expect(() => store.restore(snapshot as never)).toThrow(message);
    expect([store.value.total, store.canUndo.value]).toEqual([5, true]);
  });

  test("what cannot be saved is named, unless it is transient", () => {
    const hero = new (class Hero {})();
    expect(() => storeOf({ party: [hero] }).snapshot()).toThrow("state.party.0 is a Hero");
    const store = storeOf({ hero: null, hp: 1 }, { transient: ["hero"] });
    store.commit((s) => (s.hero = hero));
    const snapshot = store.snapshot();
    expect(snapshot.state).toEqual({ hp: 1 });
    store.restore(snapshot);
    expect(store.value.hero).toBe(hero);
  });
});
