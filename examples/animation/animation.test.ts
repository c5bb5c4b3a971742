import { Button, Control } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "./main.js";

test("a played card leaves, and the hand closes the gap", async () => {
  const app = await render(game);
  const places = () =>
    app.findAll(Button).flatMap(({ text, position }) => (/\d/.test(text) ? `${text} at ${position.x}` : []));
  await app.frames(70);
  await app.click(app.findByText("2"));
  await app.click(app.findByText("Draw"));
  expect(places()).toHaveLength(4);
  await app.frames(70);
  expect(places()).toEqual(["1 at 0", "3 at 52", "4 at 104"]);
});

test("the health bar shrinks, and blinks when it is low", async () => {
  const app = await render(game);
  const bar = app.find("Health", Control);
  for (let hits = 0; hits < 2; hits++) await app.click(app.findByText("Hit"));
  await app.frames(30);
  expect(bar.scale.x).toBeCloseTo(0.4);
  expect(bar.modulate.a).toBeLessThan(1);
});

test("each transition leads to the next level", async () => {
  const app = await render(game);
  for (const [at, kind] of ["Fade", "Wipe", "Iris"].entries()) {
    await app.click(app.findByText(kind));
    await app.frames(80);
    expect(app.findByText(/Level/).get("text")).toBe(`Level ${at + 2}`);
  }
});
