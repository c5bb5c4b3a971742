// Runs inside native Godot: what only this host has to get right.
import { describe, expect, test } from "vitest";
import { GNode, Node$, component } from "gdview";
import {
  Color,
  Engine,
  Gradient,
  Node,
  Node2D,
  OS,
  Thread,
  Vector2,
  Vector2i,
  Vector3,
  instanceFromId,
  isAlive,
} from "gdview/godot";
import { collectGarbage, engineCalls, render } from "gdview/testing";
import { gdscript } from "../../conformance/gdscript.js";

const nextFrame = () => new Promise((resolve) => setTimeout(resolve));
const messages = (app) => app.takeErrors().map((error) => error.message);

describe("the stack", () => {
  test("views nest as deep as on the web, and no deeper", async () => {
    const Level = component((left) => (left > 0 ? Level(left - 1) : Node$("Bottom")));
    const tower = (height) => Array.from({ length: height }).reduce((inner) => Node$(inner), Node$("Bottom"));
    for (const view of [Level(490), tower(490)]) expect((await render(view)).find("Bottom")).toBeInstanceOf(Node);
    await expect(render(tower(510))).rejects.toThrow("500");
  });

  test("endless recursion is an error, also with an engine call at every level", async () => {
    const app = await render(null);
    const plain = () => plain() + 1;
    const calling = () => app.root.getPath().length + calling();
    for (const endless of [plain, calling]) {
      expect(endless).toThrow(RangeError);
      app.root.renamed.connect(endless, { once: true });
      app.root.renamed.emit();
      expect(messages(app)).toEqual([expect.stringContaining("stack")]);
    }
  });

  test("recursion through GDScript and back is stopped", async () => {
    class Echo extends Node {
      bounce(other) {
        other.call("bounce", this);
      }
    }
    const app = await render(GNode(Echo, "Echo"));
    app.find("Echo").bounce(gdscript("func bounce(other): other.bounce(self)"));
    expect(messages(app)).toEqual([expect.stringContaining("more than 100 deep")]);
  });
});

describe("other threads", () => {
  const WORKER = `var thread := Thread.new()
func start(work): thread.start(work)
func ask(object, times): thread.start(func(): return range(times).map(func(n): return object.double(n)))
func destroy(object): thread.start(func(): object.free())`;
  const finish = (worker) => worker.get("thread").waitToFinish();

  test("a function that one calls runs later, on the main thread", async () => {
    await render(null);
    const [thread, callers] = [new Thread(), []];
    thread.start(() => void callers.push(OS.getThreadCallerId()));
    thread.waitToFinish();
    await nextFrame();
    expect(callers).toEqual([OS.getMainThreadId()]);
  });

  test("a script's method gives one its result, taking turns with the main thread", async () => {
    let calls = 0;
    class Doubler extends Gradient {
      double(number) {
        calls++;
        return number * 2;
      }
    }
    await render(null);
    const [doubler, workers] = [new Doubler(), [gdscript(WORKER), gdscript(WORKER)]];
    for (const worker of workers) worker.call("ask", doubler, 300);
    for (let at = 0; at < 300; at++) doubler.call("double", at);
    const doubled = Array.from({ length: 300 }, (_, number) => number * 2);
    expect([...workers.map(finish), calls]).toEqual([doubled, doubled, 900]);
  });

  test("a node that one frees is known to be gone", async () => {
    await render(null);
    const [node, worker] = [new Node2D(), gdscript(WORKER)];
    worker.call("destroy", node);
    finish(worker);
    expect(isAlive(node)).toBe(false);
    expect(() => node.position).toThrow("has been freed");
  });
});

describe("garbage", () => {
  test("a resource in a cycle is collected", async () => {
    const id = (() => {
      const holder = { gradient: new Gradient() };
      Object.assign(holder, { holder });
      return holder.gradient.getInstanceId();
    })();
    await collectGarbage();
    expect(instanceFromId(id)).toBeNull();
  });

  test("a class goes with its last instance", async () => {
    await render(null);
    const type = (() => {
      class Brief extends Node {}
      new Brief().free();
      return new WeakRef(Brief);
    })();
    await nextFrame();
    await nextFrame();
    await collectGarbage();
    expect(type.deref()).toBeUndefined();
  });

  test("a copy of a wrapper's fields does not keep its object", async () => {
    const [copy, id] = ((gradient) => [{ ...gradient }, gradient.getInstanceId()])(new Gradient());
    await collectGarbage();
    expect([instanceFromId(id), isAlive(copy)]).toEqual([null, false]);
  });
});

describe("calls that C checks by itself", () => {
  test("take each spelling of a value, and are counted", () => {
    const node = new Node2D();
    const calls = engineCalls(() => {
      node.position = [1, 2];
      node.scale = Vector2(3, 4);
      node.modulate = [0.5, 0, 1];
      node.selfModulate = "red";
      node.zIndex = 2.9;
    });
    const values = [node.position, node.scale, node.modulate, node.selfModulate, node.zIndex];
    expect([calls, ...values]).toEqual([5, Vector2(1, 2), Vector2(3, 4), Color(0.5, 0, 1), Color(1, 0, 0), 2]);
    node.free();
  });

  test("add, subtract and multiply vectors as JavaScript would", () => {
    const [flat, deep] = [Vector2(0.1, 2), Vector3(1, 2, 3)];
    expect([flat.add([0.2, 1]), flat.sub(flat), flat.mul(3), flat.mul(Vector2i(2, 4))]).toEqual([
      Vector2(0.1 + 0.2, 3),
      Vector2(0, 0),
      Vector2(0.1 * 3, 6),
      Vector2(0.2, 8),
    ]);
    expect([deep.add(deep), deep.sub([1, 1, 1]), deep.mul([2, 0, 1])]).toEqual([
      deep.mul(2),
      Vector3(0, 1, 2),
      Vector3(2, 0, 3),
    ]);
    for (const bad of [1, [1], deep, undefined]) expect(() => flat.add(bad)).toThrow("expected a Vector2");
  });

  test("refuse what the other hosts refuse", () => {
    const node = new Node2D();
    expect(() => (node.position = [1, "2"])).toThrow("expected a Vector2");
    expect(() => (node.position = [1, 2, 3])).toThrow("expected a Vector2");
    expect(() => (node.zIndex = 2 ** 31)).toThrow("expected an integer");
    expect(() => (node.visible = 1)).toThrow("expected a boolean");
    expect(() => (node.material = new Gradient())).toThrow("expected a Material");
    expect(() => (node.processMode = 99)).toThrow("99");
    expect(() => node.rotate()).toThrow("expected a number");
    node.free();
  });
});

describe("between frames", () => {
  test("timers fire in order, repeat, and can be cleared", async () => {
    const seen = [];
    await new Promise((resolve) => {
      clearTimeout(setTimeout(() => seen.push("cleared")));
      setTimeout((text) => seen.push(text), 1, "second");
      setTimeout(() => seen.push("first"));
      const ticking = setInterval(() => seen.push("tick") === 4 && resolve(clearInterval(ticking)), 5);
    });
    await nextFrame();
    expect(seen).toEqual(["first", "second", "tick", "tick"]);
  });

  test("a rejection is reported only if nothing handles it", async () => {
    const app = await render(null);
    Promise.reject(new Error("handled")).catch(() => {});
    Promise.reject(new Error("unhandled"));
    await nextFrame();
    await nextFrame();
    expect(messages(app)).toEqual(["unhandled"]);
  });

  test("a promise does not go on in the middle of the engine's work", async () => {
    const app = await render(null);
    const seen = [];
    const later = async () => (await undefined, seen.push(Engine.isInPhysicsFrame()));
    Engine.getSceneTree().physicsFrame.connect(later, { once: true });
    await app.frames(2);
    expect(seen).toEqual([false]);
  });
});
