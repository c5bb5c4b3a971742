import { Button$, ForEach, If, Node2D$, sleep, state, tween } from "gdview";
import { render } from "gdview/testing";
import { expect, test } from "vitest";

test.each([
  ["unpauses the game", (open) => Button$().processMode("whenPaused").pausesGame(open)],
  ["is disabled", () => Button$().processMode("disabled")],
])("an exit ends when its node %s", async (_, menu) => {
  const open = state(true);
  const app = await render(If(open, menu(open).exit({ alpha: 0 }, 0.1, { delay: 0.05 })).mode("destroy"));
  open.value = false;
  await app.frames(3);
  expect(app.root.getChildCount()).toBe(1);
  await app.frames(10);
  expect(app.root.getChildCount()).toBe(0);
});

test("the tweens and waits of a recycled row end when it leaves, and those of its next item run", async () => {
  const items = state([1]);
  const log = [];
  const bullet = (item) => {
    async function fly(node) {
      const id = item.value;
      tween(node, { rotation: id }, 0.2);
      void node.sleep(0.2).then(() => log.push(`node ${id}`));
      await sleep(0.05);
      await sleep(0.15);
      log.push(`own ${id}`);
    }
    return Node2D$(If(true, Node2D$("Body").onReady(fly).onReuse(fly)));
  };
  const app = await render(ForEach(items, bullet, { recycle: true }));
  const body = app.find("Body");
  await app.frames(6);
  items.value = [];
  const { rotation } = body;
  items.value = [0];
  await app.frames(20);
  expect(rotation).toBeGreaterThan(0);
  expect([log.toSorted(), body.rotation]).toEqual([["node 0", "own 0"], 0]);

  items.value = [5];
  const moving = tween(body, { positionX: 100 }, 0.2);
  items.value = [0];
  await app.frames(20);
  expect([await moving, body.position.x]).toEqual(["killed", 0]);
});
