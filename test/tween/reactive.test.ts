import { Color, If, Node2D$, Vector2, animated, component, mount, state, tween } from "gdview";
import { Engine, Node2D } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test, vi } from "vitest";
import { engineCallCount } from "../../src/godot/host.js";

const early = state(0);
const earlyFollower = animated(early);
early.value = 5;

async function stage(view: ReturnType<typeof Node2D$>) {
  const app = await render(view.name("Node"));
  return { app, node: app.find("Node", Node2D) };
}

describe("modifiers", () => {
  test("tweenToggle starts at its value, and an interruption goes on from the current one", async () => {
    const on = state(true);
    const options = { whenTrue: [4, 4], whenFalse: [1, 1], duration: 0.5 } as const;
    const { app, node } = await stage(Node2D$().tweenToggle(on, "scale", options));
    expect(node.scale).toEqual(Vector2(4, 4));
    on.value = false;
    await app.frames(20);
    expect(node.scale.x).toBeCloseTo(2);
    on.value = true;
    await app.frames(15);
    expect(node.scale.x).toBeCloseTo(3);
  });

  test("tweenWhen runs when the match changes, and at once on mount", async () => {
    const tab = state(1);
    const otherwise = vi.fn((node: Node2D) => tween(node, { positionX: 30 }, 0.5));
    const view = Node2D$().tweenWhen(tab, (node) => tween(node, { positionX: 60 }, 0.5), { equals: 0, otherwise });
    const { app, node } = await stage(view);
    expect(node.position.x).toBe(30);
    tab.value = 2;
    expect(otherwise).toHaveBeenCalledOnce();
    tab.value = 0;
    await app.frames(10);
    expect(node.position.x).toBeCloseTo(40);
  });

  test("an endless tween runs for as long as its condition holds", async () => {
    const spins = state(true);
    const { app, node } = await stage(Node2D$().tweenWhen(spins, (node) => tween(node, { positionX: 60 }, 1).loop()));
    await app.frames(10);
    spins.value = false;
    await app.frames(10);
    expect(node.position.x).toBeCloseTo(10);
  });

  test("tweenOnChange gets each value, and leaves out the calls of its sequence on mount", async () => {
    const health = state(50);
    const playSound = vi.fn();
    const { app, node } = await stage(
      Node2D$().tweenOnChange(health, (bar, hp) =>
        tween(bar, (seq) => seq.call(playSound).to({ scaleX: hp / 100 }, 0.5)),
      ),
    );
    await app.frames(2);
    expect([node.scale.x, playSound.mock.calls.length]).toEqual([0.5, 0]);
    health.value = 20;
    await app.frames(10);
    expect([node.scale.x, playSound.mock.calls.length]).toEqual([expect.closeTo(0.4), 1]);
  });

  test("bad options fail the mount", async () => {
    const on = state(true);
    // @ts-expect-error: a Node2D has no size
    const missing = Node2D$("Hero").tweenToggle(on, "size", { whenTrue: 1, whenFalse: 0 });
    await expect(render(missing)).rejects.toThrow(/Node2D "Hero".*no property "size"/);
    // @ts-expect-error: alpha is a number
    await expect(render(Node2D$().tweenToggle(on, "alpha", { whenTrue: 1, whenFalse: "red" }))).rejects.toThrow(
      "alpha: expected a number",
    );
    await expect(render(Node2D$().exit({ alpha: 0 }, -1))).rejects.toThrow("The duration of exit");
  });
});

describe("animated", () => {
  test("with no engine yet, it jumps", () => expect(earlyFollower.value).toBe(5));

  test("it starts at its source, glides, and turns from where it is", async () => {
    const x = state(30);
    const position = animated(() => [x.value, 0], { duration: 0.5, trans: "linear" });
    const { app, node } = await stage(Node2D$().position(position));
    expect(node.position.x).toBe(30);
    x.value = 90;
    await app.frames(15);
    expect(node.position.x).toBeCloseTo(60);
    x.value = 0;
    await app.frames(15);
    expect(node.position.x).toBeCloseTo(30);
    await app.frames(15);
    expect(position.value).toEqual(Vector2(0, 0));
  });

  test("it eases out by default, waits its delay, and takes colours, tuples and a start", async () => {
    const app = await render(null);
    const number = animated(() => 100, { from: 0, duration: 1, delay: 0.25 });
    const color = animated(() => "white", { from: Color.black, duration: 1.5, trans: "linear" });
    const triple = animated(() => [2, 4, 6], { from: [0, 0, 0], duration: 1.5, trans: "linear" });
    await app.frames(45);
    expect([number.value, color.value.g, ...triple.value]).toEqual([75, 0.5, 1, 2, 3].map((n) => expect.closeTo(n)));
    await app.frames(45);
  });

  test.each([4, 20, 90])(
    "a spring with damping %d obeys its equation, keeps its speed, and comes to rest",
    async (damping) => {
      const app = await render(null);
      const goal = state(0);
      const follower = animated(goal, { spring: { stiffness: 200, damping: damping * 2, mass: 2 } });
      let [x, speed] = [0, 0];
      for (const target of [100, -50]) {
        goal.value = target;
        await app.frames(12);
        for (let step = 0; step < 20_000; step++) x += (speed += (100 * (target - x) - damping * speed) * 1e-5) * 1e-5;
        expect(follower.value).toBeCloseTo(x, 1);
      }
      await app.until(() => follower.value === -50);
    },
  );

  test("it costs nothing at rest, or once its component has ended", async () => {
    const x = state(0);
    const app = await render(null);
    const callsOfFrames = async () => {
      const before = engineCallCount();
      await app.frames(5);
      return engineCallCount() - before;
    };
    await callsOfFrames();
    const idle = await callsOfFrames();
    const unmount = mount(component(() => Node2D$().rotation(animated(x)))(), app.root);
    x.value = 1;
    expect(await callsOfFrames()).toBeGreaterThan(idle);
    await app.frames(10);
    expect(await callsOfFrames()).toBe(idle);
    x.value = 2;
    unmount();
    expect(await callsOfFrames()).toBe(idle);
  });

  test("while the tree is paused, it moves only for a node that processes", async () => {
    const x = state(0);
    const Dot = component(() => Node2D$().position(animated(() => [x.value, 0], { duration: 1, trans: "linear" })));
    const app = await render([Dot().name("Menu").processMode("always"), Dot().name("World")]);
    Engine.getSceneTree().paused = true;
    x.value = 60;
    await app.frames(10);
    expect(["Menu", "World"].map((name) => app.find(name, Node2D).position.x)).toEqual([expect.closeTo(10), 0]);
  });

  test("its source rests in a closed branch", async () => {
    const target = state<{ x: number } | undefined>({ x: 1 });
    const app = await render(If(target, () => Node2D$().rotation(animated(() => target.value!.x))));
    target.value = undefined;
    expect(app.takeErrors()).toEqual([]);
  });

  test("bad input is an error", () => {
    expect(() => animated(() => true as never)).toThrow("animated needs a number, a Vector2");
    expect(() => animated(() => NaN)).toThrow("finite numbers");
    expect(() => animated(1 as never)).toThrow("needs a signal or a function");
    expect(() => animated(() => 1, { duration: -1 })).toThrow("The duration of animated");
    expect(() => animated(() => 1, { spring: { damping: 0 } })).toThrow("damping must be a finite number above 0");
  });
});
