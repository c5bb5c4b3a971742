import {
  Button$,
  GNode,
  Node$,
  Node2D$,
  customSignal,
  detached,
  nextFrame,
  nextPhysicsFrame,
  onNextFrame,
  effect,
  getOwner,
  withOwner,
  state,
} from "gdview";
import { mount, sleep, tween } from "gdview";
import { Button, Engine, Node, Node2D } from "gdview/godot";
import { collectGarbage, render } from "gdview/testing";
import { beforeAll, describe, expect, test } from "vitest";

const frameListeners = () => Engine.getSceneTree().getSignalConnectionList("process_frame").length;

async function helper() {
  await nextFrame();
  return nextFrame();
}

const nested = async (depth) => void (await (depth > 1 ? nested(depth - 1) : nextFrame()));

const waits = {
  "ten nested functions": () => nested(10),
  signal: (button) => button.pressed,
  sleep: () => sleep(1 / 60),
  nextFrame,
  nextPhysicsFrame,
  "a helper": helper,
  "a race": (button) => Promise.race([button.pressed, sleep(0.05)]),
};

/** Each starts `work` as the code of a node named "Owner". */
const places = {
  "a handler": (work) => Node$("Owner").onReady(work),
  "a virtual method": (work) =>
    GNode(
      class extends Node {
        async _ready() {
          await work();
        }
      },
      "Owner",
    ),
  "a method that another node calls": (work) => {
    class Worker extends Node {
      async start() {
        await work();
      }
    }
    return Node$("Caller", GNode(Worker, "Owner")).onReady((caller) => void caller.getChild(Worker).start());
  },
  "a handler that a component connects": (work) => () => {
    Engine.getSceneTree().processFrame.connect(work, { once: true });
    return Node$("Owner");
  },
};

// Somebody's function that awaits a plain promise, as during any download, must not cost the others their owners.
beforeAll(() => void detached(() => new Promise(() => {})));

describe.each(Object.entries(places))("in %s", (_, place) => {
  test.each(Object.entries(waits))("later awaits of %s stop with the node, and leave nothing", async (_, wait) => {
    const outer = await render(Button$("Button"));
    const button = outer.find("Button", Button);
    const step = async (frames) => {
      for (; frames > 0; frames--) await (button.pressed.emit(), outer.frames(1));
    };
    const listeners = frameListeners();
    let laps = 0;
    mount(
      place(async () => {
        for (; ; laps++) await wait(button);
      }),
      outer.root,
    );
    await step(8);
    expect(laps).toBeGreaterThan(2);
    outer.find("Owner").free();
    const before = laps;
    await step(6);
    expect([laps, frameListeners(), button.getSignalConnectionList("pressed")]).toEqual([before, listeners, []]);
  });
});

class Enemy extends Node2D {
  hit = customSignal(this, "hit");
  log = [];
  async die() {
    await sleep(0.05);
    this.log.push("died");
    return "loot";
  }
  async fail() {
    await nextFrame();
    throw new Error("failed");
  }
}

test("a method outlives the node that called it, but the caller's code does not", async () => {
  const log = [];
  const app = await render(
    Node$(
      GNode(Enemy, "Enemy"),
      ["Bullet", "Hero"].map((name) =>
        Node$(name).onReady(async (node) => {
          log.push(`${name} ${await node.getNode("../Enemy", Enemy).die()}`);
          await sleep(0.05);
          log.push(`${name} went on`);
        }),
      ),
    ),
  );
  app.find("Bullet").free();
  await app.frames(3);
  expect(app.find("Enemy").log).toEqual(["died", "died"]);
  app.find("Enemy").free();
  await app.frames(4);
  expect(log).toEqual(["Hero loot", "Hero went on"]);
});

test("of two that wake in one frame, the first may free the second", async () => {
  const woken = [];
  const duellist = (name, other) =>
    Node$(name).onReady(async (node) => {
      await sleep(0.05);
      woken.push(node.name);
      node.getNode(`../${other}`).free();
    });
  await (await render(Node$(duellist("A", "B"), duellist("B", "A")))).frames(5);
  expect(woken).toEqual(["A"]);
});

test("a node that is freed between the signal and the resumption does not resume", async () => {
  let resumed = false;
  const app = await render(Button$("Button").onReady(async (button) => (await button.pressed, (resumed = true))));
  app.find("Button").pressed.emit();
  app.find("Button").free();
  await app.frames(1);
  expect(resumed).toBe(false);
});

test("the guarantee carries past a tween and past waitFor, and detached lifts it", async () => {
  const log = [];
  const after = (name, first) =>
    Node2D$().onReady(async (node) => {
      await first(node);
      log.push(name);
      await sleep(0.2);
      log.push(`${name} again`);
    });
  const app = await render(
    Node$(
      "Top",
      after("tween", (node) => tween(node, { alpha: 0 }, 0.05)),
      after("promise", (node) => node.waitFor(new Promise((resolve) => setImmediate(resolve)))),
    ).onReady(() => detached(async () => (await sleep(0.1), await sleep(0.1), log.push("detached")))),
  );
  await app.until(() => log.length === 2);
  app.find("Top").free();
  await app.frames(20);
  expect(log).toEqual(["promise", "tween", "detached"]);
});

test("a signal gives nothing, its argument or all of them, and a freed emitter resumes nobody", async () => {
  const app = await render(GNode(Enemy, "Enemy"));
  const enemy = app.find("Enemy", Enemy);
  const results = [];
  for (const args of [[], [1], [1, "a"], undefined]) {
    void (async () => results.push(await enemy.hit))();
    if (args) enemy.hit.emit(...args);
  }
  enemy.free();
  await app.frames(1);
  expect(results).toEqual([undefined, 1, [1, "a"]]);
});

test("an async method's error is caught by its caller, or else reported once", async () => {
  const app = await render(GNode(Enemy, "Enemy"));
  const enemy = app.find("Enemy", Enemy);
  const caught = enemy.fail().catch((error) => error.message);
  await app.frames(1);
  expect(await caught).toBe("failed");
  void enemy.fail();
  await expect(app.frames(1)).rejects.toThrow(/^failed$/);
});

test("sleep counts game time: scaled, and paused unless its node runs in a pause", async () => {
  const woken = [];
  const sleeper = (name) => Node$(name).onReady(async () => (await sleep(1), woken.push(name)));
  const app = await render([sleeper("Game"), sleeper("Menu").processMode("always")]);
  Engine.timeScale = 2;
  Engine.getSceneTree().paused = true;
  await app.frames(29);
  expect(woken).toEqual([]);
  await app.frames(1);
  expect(woken).toEqual(["Menu"]);
  Engine.getSceneTree().paused = false;
  await app.frames(30);
  expect(woken).toEqual(["Menu", "Game"]);
  expect(() => sleep(NaN)).toThrow("a number of seconds");
});

test.skipIf(typeof WeakRef === "undefined")("an abandoned function is collected", async () => {
  let held;
  const app = await render(
    Node$("Owner").onReady(async () => {
      const local = {};
      held = new WeakRef(local);
      await sleep(1000);
      return local;
    }),
  );
  await collectGarbage();
  expect(held.deref()).toBeDefined();
  app.find("Owner").free();
  await app.frames(1);
  await collectGarbage();
  expect(held.deref()).toBeUndefined();
});

test("onNextFrame and onNextPhysicsFrame run once, and can be cancelled", async () => {
  const app = await render(null);
  const log = [];
  Engine.onNextFrame(() => (log.push("frame"), onNextFrame(() => log.push("second"))));
  Engine.onNextPhysicsFrame(() => log.push(Engine.isInPhysicsFrame() && "physics"));
  onNextFrame(() => log.push("cancelled"))();
  await app.frames(1);
  expect(log).toEqual(["physics", "frame"]);
  await app.frames(3);
  expect(log).toEqual(["physics", "frame", "second"]);
});

test("a handler that awaits what its component began still ends with it", async () => {
  let laps = 0;
  const app = await render(null);
  const unmount = mount(() => {
    const intro = helper();
    return Node$().onReady(async () => {
      for (await intro; ; laps++) await nextFrame();
    });
  }, app.root);
  await app.frames(5);
  unmount();
  await app.frames(5);
  expect(laps).toBe(3);
});

describe("a guess at the owner is never another node", () => {
  async function outlivesBystander(work) {
    let laps = 0;
    const busy = (name) =>
      Node$(name).onReady(async () => {
        for (;;) await nextFrame();
      });
    const app = await render([
      Node$("Worker").onReady(() => work(() => laps++)),
      Node$("Bystanders", busy("A"), busy("B"), busy("C")),
    ]);
    await app.frames(3);
    app.find("Bystanders").free();
    const before = laps;
    await app.frames(10);
    return laps > before;
  }

  test.each([0, 1, 11, 12, 13, 15, 24, 30])("after %i plain awaits", async (count) => {
    const survived = await outlivesBystander(async (lap) => {
      await nextFrame();
      for (let left = count; left > 0; left--) await undefined;
      await sleep(0.1);
      lap();
    });
    expect(survived).toBe(true);
  });

  test.each([
    ["goes on to wait", () => sleep(9)],
    ["finishes", () => {}],
  ])("after a plain promise that was resolved by a node that then %s", async (_, rest) => {
    let [open, isDone] = [undefined, false];
    const door = new Promise((resolve) => (open = resolve));
    const app = await render([
      Node$("Opener").onReady(async () => (await nextFrame(), open(), rest())),
      Node$("Walker").onReady(async () => (await door, await sleep(0.1), (isDone = true))),
    ]);
    await app.frames(2);
    app.find("Opener").free();
    await app.frames(10);
    expect(isDone).toBe(true);
  });
});

describe("withOwner", () => {
  test.each([
    ["what getOwner gave", () => getOwner()],
    ["a node", (node) => node],
  ])("ends waits and effects with %s, whatever was awaited before", async (_, ownerOf) => {
    const [count, seen] = [state(0), []];
    const app = await render(
      Node$("Owner").onReady(async (node) => {
        const owner = ownerOf(node);
        for (let left = 40; left > 0; left--) await undefined;
        withOwner(owner, () => effect(() => void seen.push(count.value)));
        await withOwner(owner, () => sleep(0.1));
        seen.push("woke");
      }),
    );
    await app.frames(2);
    count.value++;
    app.find("Owner").free();
    count.value++;
    await app.frames(10);
    expect(seen).toEqual([0, 1]);
    expect(() => withOwner({}, () => {})).toThrow("withOwner needs a node");
  });
});
