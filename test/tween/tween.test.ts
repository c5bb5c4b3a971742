import { Color, ColorRect$, Control$, Node2D$, VBoxContainer$, Vector2, component, mount, state, tween } from "gdview";
import type { TweenHandle } from "gdview";
import * as G from "gdview/godot";
import { render } from "gdview/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { engineCallCount } from "../../src/godot/host.js";

async function stage() {
  const app = await render(Node2D$("Node"));
  return { app, node: app.find("Node", G.Node2D) };
}

function shaded(code: string) {
  const material = new G.ShaderMaterial();
  material.shader = Object.assign(new G.Shader(), { code: `shader_type canvas_item;\n${code}` });
  return material;
}

describe("values", () => {
  test("whole numbers work as goals of floats, and the outcome is awaited", async () => {
    const { app, node } = await stage();
    const finished = vi.fn();
    const handle = tween(node, { rotation: 2, scale: [3, 5], alpha: 0 }, 1).onFinished(finished);
    await app.frames(15);
    expect([node.rotation, node.scale.x, node.scale.y, node.modulate.a]).toEqual(
      [0.5, 1.5, 2, 0.75].map((value) => expect.closeTo(value)),
    );
    expect(handle.outcome).toBeUndefined();
    await app.frames(46);
    expect([await handle, await handle, node.rotation]).toEqual(["finished", "finished", 2]);
    expect(finished.mock.calls).toEqual([[node]]);
  });

  test("every trans and ease follows the engine's curve", async () => {
    const { app } = await stage();
    const curves = Object.keys(G.Tween.TransitionType).flatMap((trans) =>
      Object.keys(G.Tween.EaseType).map((ease) => {
        const node = new G.Node2D();
        app.root.addChild(node);
        tween(node, { positionX: 100 }, 1)
          .trans(trans as never)
          .ease(ease as never);
        return { trans, ease, node };
      }),
    );
    await app.frames(20);
    expect(curves).toHaveLength(48);
    for (const { trans, ease, node } of curves) {
      const expected = G.Tween.interpolateValue(
        0.5,
        G.variant("float", 100),
        1 / 3,
        1,
        trans as never,
        ease as never,
      ) as number;
      expect(node.position.x, `${trans} ${ease}`).toBeCloseTo(expected - 0.5, 2);
    }
    expect(curves.find(({ trans, ease }) => trans === "quad" && ease === "in")?.node.position.x).toBeCloseTo(100 / 9);
  });

  test("each named property reaches its goal", async () => {
    const { app } = await stage();
    const cases = [
      [G.Node2D, "scaleX", 2, "scale:x"],
      [G.Node2D, "scaleY", 2, "scale:y"],
      [G.Node2D, "positionY", 2, "position:y"],
      [G.Node2D, "globalPosition", Vector2(3, 4), "position"],
      [G.Node2D, "rotationDegrees", 90, "rotation_degrees"],
      [G.Node2D, "modulate", Color(1, 0, 0), "modulate"],
      [G.Node2D, "selfModulate", Color(0, 1, 0), "self_modulate"],
      [G.Node2D, "selfAlpha", 0.5, "self_modulate:a"],
      [G.Node2D, "skew", 0.5, "skew"],
      [G.Node2D, "zIndex", 7, "z_index"],
      [G.Control, "size", Vector2(3, 4), "size"],
      [G.Control, "minSize", Vector2(3, 4), "custom_minimum_size"],
      [G.Control, "pivotOffset", Vector2(3, 4), "pivot_offset"],
      [G.AudioStreamPlayer, "volumeDb", -6, "volume_db"],
      [G.AudioStreamPlayer, "pitchScale", 2, "pitch_scale"],
      [G.Node3D, "positionZ", 2, "position:z"],
      [G.SubViewport, "sizeX", 64, "size:x"],
    ] as const;
    const nodes = cases.map(([Type, name, goal]) => {
      const node = new Type();
      app.root.addChild(node);
      tween(node, { [name]: goal }, 0.05);
      return node;
    });
    await app.frames(4);
    expect(nodes.map((node, at) => node.getIndexed(cases[at][3]))).toEqual(cases.map(([, , goal]) => goal));
  });

  test("shader uniforms and the engine's paths can be animated", async () => {
    const material = shaded("uniform float glow; uniform float seen; uniform vec4 tint : source_color;");
    material.setShaderParameter("seen", 1);
    material.setShaderParameter("tint", Color.black);
    const app = await render(ColorRect$("Rect").material(material));
    const rect = app.find("Rect", G.ColorRect);
    rect.setMeta("speed", G.variant("float", 0));
    const custom = { "metadata/speed": 1, "color:r": 0 };
    tween(rect, { shader: { glow: 1, seen: 0, tint: "white" }, custom }, 1);
    await app.frames(30);
    const values = ["glow", "seen", "tint:g"].map((name) => material.getIndexed(`shader_parameter/${name}`));
    expect([...values, rect.getMeta("speed"), rect.color.r]).toEqual(Array(5).fill(expect.closeTo(0.5)));
    expect(() => tween(rect, { shader: { glwo: 1 } }, 1)).toThrow('no uniform "glwo". Did you mean "glow"?');
  });

  test("from is written at once, and holds through the delay", async () => {
    const { app, node } = await stage();
    tween(node, { positionX: 0 }, 1).delay(0.5).from({ positionX: 60 });
    expect(node.position.x).toBe(60);
    await app.frames(29);
    expect(node.position.x).toBe(60);
    await app.frames(11);
    expect(node.position.x).toBeCloseTo(50);
  });

  test("pause, resume, kill and killing", async () => {
    const { app, node } = await stage();
    const finished = vi.fn();
    const handle = tween(node, { positionX: 60 }, 1).onFinished(finished);
    await app.frames(10);
    handle.pause();
    await app.frames(10);
    expect([handle.isRunning, node.position.x]).toEqual([false, expect.closeTo(10)]);
    handle.resume();
    await app.frames(10);
    tween(node, { rotation: 1 }, 1, { killing: handle });
    await app.frames(60);
    expect([await handle, node.position.x]).toEqual(["killed", expect.closeTo(20)]);
    expect(finished).not.toHaveBeenCalled();
  });
});

describe("sequences", () => {
  test("steps run in turn, or in parallel", async () => {
    const { app, node } = await stage();
    const seen: number[] = [];
    tween(node, (seq) =>
      seq
        .to({ positionX: 40 }, 0.5)
        .trans("quad")
        .ease("in")
        .parallel()
        .to({ positionY: 60 }, 1)
        .call(({ position }) => seen.push(position.y))
        .wait(0.5)
        .to({ positionX: 0 }, 0.5),
    ).trans("linear");
    await app.frames(15);
    expect([node.position.x, node.position.y]).toEqual([expect.closeTo(10), expect.closeTo(15)]);
    await app.frames(90);
    expect([node.position.x, seen]).toEqual([expect.closeTo(20), [60]]);
  });

  test("loop(n) plays n times, waits its delay once, and restarts a property that has one goal", async () => {
    const { app, node } = await stage();
    const handle = tween(node, (seq) => seq.to({ positionX: 30 }, 0.5))
      .delay(0.11)
      .loop(3);
    await app.frames(76);
    expect(node.position.x).toBeCloseTo(76 - 6.6 - 60);
    await app.frames(21);
    expect([handle.outcome, node.position.x]).toEqual(["finished", 30]);
  });

  test("a call that throws is reported, and the sequence goes on", async () => {
    const { app, node } = await stage();
    const handle = tween(node, (seq) => seq.call(() => JSON.parse("{")).to({ positionX: 1 }, 0.05));
    await expect(app.frames(1)).rejects.toThrow('Node2D "Node"');
    await app.frames(3);
    expect(handle.outcome).toBe("finished");
  });
});

describe("two tweens on one property", () => {
  test("the newer goes on from the current value, and the older is killed", async () => {
    const { app, node } = await stage();
    const older = tween(node, { rotationDegrees: 60 }, 1);
    await app.frames(30);
    tween(node, { rotation: 0 }, 0.25);
    await app.frames(5);
    expect([await older, node.rotationDegrees]).toEqual(["killed", expect.closeTo(20)]);
  });

  test("what is not taken over goes on as if nothing had happened", async () => {
    const { app } = await stage();
    const seconds = fc.integer({ min: 1, max: 9 }).map((n) => n * 0.0213);
    const trans = fc.constantFrom("linear", "quad", "bounce", "back");
    const step = fc.record({ kind: fc.constantFrom("to", "to", "wait", "call"), seconds, trans, goal: fc.nat(99) });
    const scenario = fc.record({
      steps: fc.array(step, { maxLength: 4 }),
      passes: fc.constantFrom(1, 2, Infinity),
      delay: fc.constantFrom(0, 0.04),
      takenAt: fc.nat(20),
    });
    const pairs = fc.sample(scenario, { seed: 5, numRuns: 120 }).map(({ steps, passes, delay, takenAt }) => {
      const twins = [0, 1].map(() => {
        const twin = { node: new G.Node2D(), calls: 0, handle: undefined as TweenHandle | undefined };
        app.root.addChild(twin.node);
        twin.handle = tween(twin.node, (seq) => {
          seq.to({ position: [50, 50] }, 0.107);
          for (const { kind, seconds, trans, goal } of steps) {
            if (kind === "to") seq.to({ position: [goal, goal] }, seconds).trans(trans);
            else if (kind === "wait") seq.wait(seconds);
            else seq.call(() => twin.calls++);
          }
        })
          .delay(delay)
          .loop(passes);
        return twin;
      });
      return { twins, takenAt };
    });
    for (let frame = 0; frame < 45; frame++) {
      for (const { twins, takenAt } of pairs) if (takenAt === frame) tween(twins[1].node, { positionX: -7 }, 0);
      await app.frames(1);
      for (const {
        twins: [alone, robbed],
        takenAt,
      } of pairs) {
        expect(robbed.node.position.y).toBeCloseTo(alone.node.position.y, 1);
        expect([robbed.calls, robbed.handle?.outcome]).toEqual([alone.calls, alone.handle?.outcome]);
        if (frame >= takenAt) expect(robbed.node.position.x).toBe(-7);
      }
    }
  });

  test("a sequence's own call may take a property from it", async () => {
    const { app, node } = await stage();
    const steal = vi.fn(() => tween(node, { alpha: 0.25 }, 0));
    const handle = tween(node, (seq) => seq.wait(0.04).call(steal).to({ alpha: 0, positionX: 9 }, 0.1));
    await app.frames(12);
    expect([handle.outcome, node.position.x, node.modulate.a]).toEqual(["finished", 9, 0.25]);
    expect(steal).toHaveBeenCalledOnce();
  });
});

describe("tweens of one length, of which only the first is connected", () => {
  async function crowd() {
    const app = await render([0, 1, 2].map(() => Node2D$()));
    const nodes = app.root.getChildren(G.Node2D);
    return { app, nodes, handles: nodes.map((node) => tween(node, { positionX: 6 }, 0.09)) };
  }
  const outcomes = (handles) => handles.map((handle) => handle.outcome);
  const connections = () =>
    G.Engine.getSceneTree()
      .getProcessedTweens()
      .filter((engineTween) => engineTween.isRunning())
      .map((engineTween) => engineTween.getSignalConnectionList("finished").length);

  test("end in the same frame, and one that is waited for is connected too", async () => {
    const { app, handles } = await crowd();
    expect(connections()).toEqual([1, 0, 0]);
    const finished = vi.fn();
    handles[2].onFinished(finished);
    expect(connections()).toEqual([1, 0, 1]);
    await app.frames(5);
    expect([outcomes(handles), finished.mock.calls.length]).toEqual([[undefined, undefined, undefined], 0]);
    await app.frames(1);
    expect([finished.mock.calls.length, outcomes(handles)]).toEqual([1, ["finished", "finished", "finished"]]);
  });

  test("go on when the first is killed", async () => {
    const { app, nodes, handles } = await crowd();
    handles[0].kill();
    expect(connections()).toEqual([1, 1]);
    await app.frames(6);
    expect([outcomes(handles), nodes[2].position.x]).toEqual([["killed", "finished", "finished"], 6]);
  });

  test.each([
    ["killed", (handle) => handle.kill()],
    ["paused and resumed", (handle) => (handle.pause(), handle.resume())],
    ["replaced", (_, node) => tween(node, { positionX: 0 }, 1)],
    ["freed", (_, node) => node.free()],
  ])("have finished, though the first is paused and they are %s afterwards", async (_, disturb) => {
    const { app, nodes, handles } = await crowd();
    handles[0].pause();
    await app.frames(8);
    disturb(handles[1], nodes[1]);
    expect([await handles[1], await handles[2], handles[0].outcome]).toEqual(["finished", "finished", undefined]);
  });
});

describe("lifetime", () => {
  test("an endless tween ends with its node", async () => {
    const { app, node } = await stage();
    const handle = tween(node, { rotation: 1 }, 0.1).loop();
    await app.frames(20);
    node.queueFree();
    await app.frames(2);
    expect([await handle, G.Engine.getSceneTree().getProcessedTweens()]).toEqual(["freed", []]);
  });

  test("a tween ends with the component whose body made it, but not with one whose handler did", async () => {
    const { app, node } = await stage();
    const handles: TweenHandle[] = [];
    const Maker = component(() => {
      const own = Node2D$().toNode();
      handles.push(tween(node, { positionX: 1 }, 1), tween(own, { positionX: 1 }, 1));
      return Node2D$().onReady(() => handles.push(tween(node, { positionY: 1 }, 1)));
    });
    mount(Maker(), app.root)();
    expect(handles.map((handle) => handle.outcome)).toEqual(["killed", "freed", undefined]);
  });

  test("tweens follow their node's process mode", async () => {
    const app = await render([Node2D$("Menu").processMode("always"), Node2D$("World")]);
    const nodes = [app.find("Menu", G.Node2D), app.find("World", G.Node2D)];
    for (const node of nodes) tween(node, { positionX: 60 }, 1);
    G.Engine.getSceneTree().paused = true;
    await app.frames(10);
    expect(nodes.map((node) => node.position.x)).toEqual([expect.closeTo(10), 0]);
  });

  test("running tweens make no engine calls", async () => {
    const { app, node } = await stage();
    const callsOfFrames = async () => {
      const before = engineCallCount();
      await app.frames(20);
      return engineCallCount() - before;
    };
    await callsOfFrames();
    const idle = await callsOfFrames();
    tween(node, (seq) => seq.to({ alpha: 0 }, 0.1).to({ alpha: 1 }, 0.1)).loop();
    expect(await callsOfFrames()).toBe(idle);
  });
});

test("bad input is an error at the call, and leaves nothing running", async () => {
  const { app, node } = await stage();
  const cases: [() => unknown, string][] = [
    [() => tween(node, { alpha: 0 }, -1), "duration must be a finite number of seconds, 0 or more, not -1"],
    [() => tween(node, { alpha: 0 }, NaN), "not NaN"],
    [() => tween(node, (seq) => seq.to({ alpha: 0 }, Infinity)), "not Infinity"],
    [() => tween(node, (seq) => seq.wait(-1)), "A wait must be"],
    [() => tween(node, { alpha: 0 }, 1).delay(-1), "A delay must be"],
    // @ts-expect-error: no such property
    [() => tween(node, { postion: [1, 1] }, 1), 'no property "postion" to animate. Did you mean "position"?'],
    // @ts-expect-error: a property of another class
    [() => tween(node, { volumeDb: 1 }, 1), 'A tween of a Node2D: there is no property "volumeDb"'],
    // @ts-expect-error: an enum
    [() => tween(node, { processMode: 1 }, 1), '"processMode" is not a number, vector or colour'],
    // @ts-expect-error: a number for a vector
    [() => tween(node, { scale: 2 }, 1), "scale: "],
    // @ts-expect-error: no such curve
    [() => tween(node, { alpha: 0 }, 1).trans("qaud"), 'Did you mean "quad"?'],
    [() => tween(node, { position: [NaN, 0] }, 1), "position: "],
    [() => tween(node, {}, 1), "at least one property"],
    [() => tween(node, { shader: { glow: 1 } }, 1), "needs a ShaderMaterial"],
    [() => tween(node, { alpha: 0 }, 1).from({ skew: 1 }), 'does not animate "skew"'],
    [() => tween(node, { alpha: 0 }, 0).loop(), "would freeze the game"],
    [() => tween(node, (seq) => seq.call(() => {})).loop(1e9), "would freeze the game"],
    [() => tween(node, { alpha: 0 }, 1e-20).loop(), "would freeze the game"],
    [() => tween(node, { alpha: 0 }, 1).loop(0), "loop takes a whole number"],
    [() => tween(node, (seq) => seq.wait(1).ease("in")), "ease() describes the to() before it"],
    [() => tween(state(node) as never, { alpha: 0 } as never, 1), "tween needs a node"],
  ];
  for (const [call, message] of cases) expect(call).toThrow(message);
  await app.frames(2);
  expect([node.modulate.a, G.Engine.getSceneTree().getProcessedTweens()]).toEqual([1, []]);
});

test("a wrapper keeps a container from resetting an animated child", async () => {
  const app = await render(VBoxContainer$("Box", Control$("Bare"), Control$(Control$("Wrapped"))));
  const [bare, wrapped] = [app.find("Bare", G.Control), app.find("Wrapped", G.Control)];
  for (const node of [bare, wrapped]) tween(node, { scale: [2, 2] }, 0.05);
  await app.frames(5);
  mount(Control$(), app.find("Box"));
  await app.frames(1);
  expect([bare.scale.x, wrapped.scale.x]).toEqual([1, 2]);
});
