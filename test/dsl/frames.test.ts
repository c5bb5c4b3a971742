import { ForEach, If, Label$, Node$, Node2D$, state } from "gdview";
import { Engine, GDScript, InputEventKey, Node } from "gdview/godot";
import { render } from "gdview/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileScript } from "../../src/godot/gdscript.js";
import { engineCallCount } from "../../src/godot/host.js";

function recorder() {
  const log = [];
  return {
    log,
    ticking: (name, ...children) => Node$(name, ...children).onProcess(() => log.push(name)),
    async frame(app) {
      log.length = 0;
      await app.frames(1);
      return log.join("");
    },
  };
}

test("an idle frame costs no engine call for any view", async () => {
  const rows = Array.from({ length: 200 }, (_, id) => id);
  async function callsPerFrame(view) {
    const app = await render(view);
    await app.frames(2);
    const before = engineCallCount();
    await app.frames(10);
    return (engineCallCount() - before) / 10;
  }
  const empty = await callsPerFrame(null);
  expect(
    await callsPerFrame(
      ForEach(state(rows), (id) =>
        If(
          id,
          Label$()
            .text(() => `${id.value}`)
            .onInput(() => {}),
        ),
      ),
    ),
  ).toBe(empty);
  // One call fetches the delta for all of them.
  expect(await callsPerFrame(ForEach(rows, () => Node2D$().onProcess(() => {})))).toBe(empty + 1);
});

test("lifecycle handlers run in the engine's order, with the right deltas", async () => {
  const log = [];
  const logged = (name, ...children) =>
    Node$(name, ...children)
      .onEnterTree(() => log.push(`enter ${name}`))
      .onReady(() => log.push(`ready ${name}`))
      .onExitTree(() => log.push(`exit ${name}`));
  const app = await render(
    logged("a", logged("b"))
      .onProcess((_, delta) => log.push(`process ${Math.round(1 / delta)}`))
      .onPhysicsProcess((_, delta) => log.push(`physics ${Math.round(1 / delta)}`)),
  );
  await app.frames(1);
  app.unmount();
  expect(log).toEqual(["enter a", "enter b", "ready b", "ready a", "physics 60", "process 60", "exit b", "exit a"]);
});

test("per-frame handlers obey tree order, priority, pause, process mode and setProcess", async () => {
  const { ticking, frame } = recorder();
  const app = await render([
    ticking("a", ticking("b")),
    ticking("c").processMode("always"),
    ticking("d").processPriority(-1),
  ]);
  expect(await frame(app)).toBe("dabc");
  app.root.moveChild(app.find("c"), 0);
  expect(await frame(app)).toBe("dcab");
  app.find("d").set("process_priority", 1);
  expect(await frame(app)).toBe("cabd");
  Engine.getSceneTree().paused = true;
  expect(await frame(app)).toBe("c");
  Engine.getSceneTree().paused = false;
  app.find("a").processMode = "disabled";
  expect(await frame(app)).toBe("cd");
  app.find("d").setProcess(false);
  expect([await frame(app), app.find("c").isProcessing(), app.find("d").isProcessing()]).toEqual(["c", true, false]);
});

test.each([
  ["frees", (node) => node.free()],
  ["removes", (node) => node.getParent().removeChild(node)],
  ["pauses", (node) => (node.getTree().paused = true)],
])("a handler that %s a later node stops it in the same frame", async (_, stop) => {
  const { ticking, frame } = recorder();
  const later = state(null);
  let done = false;
  const app = await render([
    ticking("a").onProcess(() => done || ((done = true), stop(later.value))),
    ticking("b").ref(later),
  ]);
  expect(await frame(app)).toBe("a");
});

test("a GDScript that disables a node is obeyed", async () => {
  const { ticking, frame } = recorder();
  const app = await render(ticking("a"));
  const script = new GDScript();
  script.sourceCode = "extends Node\nfunc stop(node): node.process_mode = PROCESS_MODE_DISABLED";
  script.reload();
  const other = new Node();
  other.setScript(script);
  app.root.addChild(other);
  expect(await frame(app)).toBe("a");
  other.call("stop", app.find("a"));
  expect(await frame(app)).toBe("");
});

test("input goes from the last node to the first, stops when handled, and adds no visible child", async () => {
  const log = [];
  const pressed = (name) => (node, event) => {
    if (!(event instanceof InputEventKey && event.pressed)) return;
    log.push(name);
    if (event.asText() === "X" && name === "child") node.getViewport().setInputAsHandled();
  };
  const app = await render(
    Node$("Top", Node$().onInput(pressed("child")))
      .onInput(pressed("top"))
      .onUnhandledInput(pressed("unhandled")),
  );
  await app.key("a");
  await app.key("x");
  expect(log).toEqual(["child", "top", "unhandled", "child"]);
  expect(app.find("Top").getChildCount()).toBe(1);
});

describe.each([
  ["a plain node", () => {}],
  ["a node with a GDScript", (node) => node.setScript(compileScript("extends Node"))],
])("the handler of %s, among thousands,", (_, prepare) => {
  test("stops in the very frame in which the engine disables or pauses it", async () => {
    let ran = 0;
    const others = Array.from({ length: 2000 }, () => Node$().onProcess(() => {}));
    const app = await render([
      others,
      Node$(
        "Top",
        Node$()
          .onProcess(() => ran++)
          .configure(prepare),
      ),
    ]);
    const script = compileScript("extends RefCounted\nfunc put(on, key, value): on.set(key, value)").new();
    async function runsAfter(object, key, value) {
      script.call("put", object, key, value);
      const before = ran;
      await app.frames(1);
      return ran > before;
    }
    await app.frames(1);
    expect(await runsAfter(app.find("Top"), "process_mode", Node.ProcessMode.disabled)).toBe(false);
    expect(await runsAfter(app.find("Top"), "process_mode", Node.ProcessMode.inherit)).toBe(true);
    expect(await runsAfter(Engine.getSceneTree(), "paused", true)).toBe(false);
    expect(await runsAfter(app.find("Top"), "process_mode", Node.ProcessMode.whenPaused)).toBe(true);
  });
});

test("handlers keep tree order and priority through any changes, by TypeScript or GDScript", async () => {
  const app = await render(null);
  const script = compileScript("extends RefCounted\nfunc move(node, to): node.get_parent().move_child(node, to)").new();
  const step = fc.tuple(
    fc.constantFrom("add", "add", "free", "move", "scriptMove", "reparent", "priority", "frame"),
    fc.nat(),
    fc.nat(),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 80 }), async (steps) => {
    const [top, log] = [new Node(), []];
    app.root.addChild(top);
    const add = (parent) =>
      parent.addChild(
        Node$()
          .onProcess((node) => log.push(node))
          .toNode(),
      );
    for (let count = 0; count < 30; count++) add(top);
    for (const [kind, a, b] of [["frame"], ...steps, ["frame"]]) {
      const all = top.getDescendants();
      const [node, other] = [all[a % all.length], all[b % all.length]];
      if (kind === "frame") {
        log.length = 0;
        await app.frames(1);
        const expected = all.toSorted((x, y) => x.processPriority - y.processPriority);
        expect(log.map((ran) => all.indexOf(ran))).toEqual(expected.map((due) => all.indexOf(due)));
      } else if (!node) add(top);
      else if (kind === "add") add(node);
      else if (kind === "free") node.free();
      else if (kind === "move") node.getParent().moveChild(node, b % node.getParent().getChildCount());
      else if (kind === "scriptMove") script.call("move", node, b % node.getParent().getChildCount());
      else if (kind === "priority") node.processPriority = (b % 3) - 1;
      else if (other !== node && !node.isAncestorOf(other)) node.reparent(other);
    }
    top.free();
  });
  await fc.assert(property, { seed: 16, numRuns: 40 });
});

test("a frame in which a few rows come and go costs the same among 200 rows as among 2,000", async () => {
  async function calls(count) {
    const rows = state(Array.from({ length: count }, (_, id) => id));
    const app = await render(ForEach(rows, () => Node2D$().onProcess(() => {})));
    await app.frames(2);
    const before = engineCallCount();
    rows.value = [...rows.value.toSpliced(50, 3), -1, -2, -3];
    await app.frames(1);
    return engineCallCount() - before;
  }
  expect(await calls(2000)).toBeLessThan((await calls(200)) + 10);
});

test.each(["hide", "remove", "destroy"])(
  "a handler rests from the moment that an earlier one closes a branch around it, in %s mode",
  async (mode) => {
    const { ticking, frame } = recorder();
    const [outer, inner, closing] = [state(true), state(true), state()];
    const app = await render([
      Node$().onProcess(() => closing.value && (closing.value.value = false)),
      If(outer, () =>
        ticking(
          "A",
          ForEach([1], () => If(inner, () => ticking("B")).mode(mode)),
        ),
      ).mode(mode),
      ticking("Z"),
    ]);
    const frames = [await frame(app)];
    for (const change of [
      () => (closing.value = inner),
      () => (closing.value = outer),
      () => ((closing.value = undefined), (inner.value = true)),
      () => (outer.value = true),
    ]) {
      change();
      frames.push(await frame(app));
    }
    expect(frames).toEqual(["ABZ", "AZ", "Z", "Z", "ABZ"]);
  },
);

test("among thousands of busy handlers each runs once and in order, though nodes just ahead are freed", async () => {
  const ids = Array.from({ length: 1500 }, (_, id) => id);
  const [nodes, log] = [[], []];
  let isCulling = false;
  const Busy = (id) =>
    Node2D$()
      .configure((node) => (nodes[id] = node))
      .onProcess((node) => {
        log.push(id);
        node.position = node.position.add([1, 0]);
        node.scale = node.scale.mul(2);
        if (isCulling && id % 3 === 0) nodes[id + 1].free();
      });
  const app = await render(Node2D$(ids.map(Busy)));
  await app.frames(2);
  const { x } = nodes[0].position;
  [log.length, isCulling] = [0, true];
  await app.frames(1);
  const kept = ids.filter((id) => id % 3 !== 1);
  expect(log).toEqual(kept);
  expect(kept.map((id) => nodes[id].position.x)).toEqual(kept.map(() => x + 1));
});
