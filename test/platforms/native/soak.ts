// Runs inside native Godot: a game that keeps making and dropping everything that crosses into the engine.
import { expect, test } from "vitest";
import { ForEach, GNode, If, Label$, Node2D$, customSignal, state } from "gdview";
import { Gradient, Node2D, OS, Performance } from "gdview/godot";
import { render } from "gdview/testing";
import { bridge } from "../../../src/godot/hosts/native/index.js";
import { gdscript } from "../../conformance/gdscript.js";

const FRAMES = 100_000;
const BETWEEN_MARKS = 10_000;

class Spark extends Node2D {
  burnt = customSignal(this, "burnt");
  ramp = new Gradient();

  _process() {
    this.burnt.emit({ at: this.position, ramp: this.ramp });
  }
}

function measure() {
  const javaScript = bridge().collectGarbage();
  return { javaScript, engine: OS.getStaticMemoryUsage(), objects: Performance.getMonitor("objectCount") };
}

test("100,000 frames leave nothing behind", async () => {
  const frame = state(0);
  const oracle = gdscript("func echo(value): return value\nfunc doubler(): return func(value): return value * 2");
  const rows = () => [0, 1].map((offset) => ({ id: Math.floor(frame.value / 25) + offset }));
  let heard = 0;
  let finished = 0;
  const marks = [];
  let end;
  const ended = new Promise((resolve) => (end = resolve));

  async function tick() {
    const count = ++frame.value;
    if (count % 5 !== 0) return;
    oracle.call("echo", [`text ${count}`, new Map([[count, new Float32Array(4)]]), () => count]);
    if (count % BETWEEN_MARKS === 0) setTimeout(() => marks.push(measure()) === FRAMES / BETWEEN_MARKS && end());
    await undefined;
    finished = oracle.call("doubler")(count) / 2;
  }
  await render(
    Node2D$(
      Label$().text(() => `frame ${frame.value % 100}`),
      ForEach(rows, () => GNode(Spark).configure((spark) => spark.burnt.connect(() => heard++))),
      If(
        () => frame.value % 50 < 25,
        Node2D$().position(() => [frame.value, 0]),
      ),
    ).onProcess(tick),
  );
  await ended;

  const [before, after] = [marks[0], marks.at(-1)];
  console.log(`@@${JSON.stringify({ note: { before, after } })}`);
  expect([finished >= FRAMES, heard > FRAMES]).toEqual([true, true]);
  expect(after.objects).toBe(before.objects);
  // One byte in each frame would show.
  expect(after.javaScript - before.javaScript).toBeLessThan(FRAMES - BETWEEN_MARKS);
  expect(after.engine - before.engine).toBeLessThan(FRAMES - BETWEEN_MARKS);
});
