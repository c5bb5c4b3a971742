import { Label$, Node$, VBoxContainer$, state } from "gdview";
import { Engine, Node, isAlive } from "gdview/godot";
import { render } from "gdview/testing";
import { describe, expect, test } from "vitest";

describe("a loop that would never end the frame", () => {
  test("through minimumSizeChanged is an error that names its view, and the game goes on", async () => {
    const [width, isOn] = [state(10), state(false)];
    const grow = () => isOn.value && width.value++;
    const app = await render(
      VBoxContainer$(
        Label$("Grower")
          .customMinimumSize(() => [width.value, 0])
          .onSignal("minimumSizeChanged", grow),
      ),
    );
    isOn.value = true;
    width.value++;
    await expect(app.frames(1)).rejects.toThrow(
      'Label "Grower": the handler of "minimumSizeChanged" keeps setting itself off',
    );
    await app.frames(2);
    width.value = 5;
    await expect(app.frames(1)).rejects.toThrow("keeps setting itself off");
  });

  test.each([1, 2])("a deferred handler that sets itself off %d times", async (times) => {
    const app = await render(Node$("It"));
    const { renamed } = app.find("It");
    renamed.connect(
      () => {
        for (let left = times; left > 0; left--) renamed.emit();
      },
      { deferred: true },
    );
    renamed.emit();
    await expect(app.frames(1)).rejects.toThrow(/^[^\n]*"renamed" keeps setting itself off[^\n]*$/);
    await app.frames(1);
  });

  test("a method that defers a call of itself", async () => {
    class Restless extends Node {
      again() {
        this.callDeferred("again");
      }
    }
    const app = await render(null);
    const node = new Restless();
    app.root.addChild(node);
    node.again();
    await expect(app.frames(1)).rejects.toThrow("a deferred handler keeps setting itself off");
    await app.frames(1);
  });

  test("many deferred calls, and a long chain that ends, are no loop", async () => {
    const app = await render(Node$("It"));
    const { renamed } = app.find("It");
    let calls = 0;
    renamed.connect(() => ++calls >= 3000 && calls % 900 !== 0 && renamed.emit(), { deferred: true });
    for (let left = 3000; left > 0; left--) renamed.emit();
    await app.frames(1);
    expect(calls).toBe(3600);
    for (const total of [4500, 5400]) {
      renamed.emit();
      await app.frames(1);
      expect(calls).toBe(total);
    }
  });
});

test('propagateCall("free") is refused, and frees nothing', async () => {
  const app = await render(Node$("It", Node$(), Node$()));
  expect(() => app.find("It").propagateCall("free")).toThrow("Call free() on this node");
  expect(() => Engine.getSceneTree().root.propagateCall("queue_free")).toThrow("cannot run without");
  expect(app.find("It").getChildren().map(isAlive)).toEqual([true, true]);
});
