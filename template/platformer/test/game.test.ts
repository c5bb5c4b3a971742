import { CharacterBody2D, Label } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../src/main.js";

async function start() {
  const app = await render(game, { assets: "assets" });
  const player = app.find("Player", CharacterBody2D);
  await app.until(() => player.isOnFloor());
  return { app, player };
}

test("running into a coin takes it", async () => {
  const { app } = await start();

  await app.key("right", true);
  await app.frames(30);

  expect(app.find("Score", Label).text).toBe("Coins: 1 of 7");
});

test("a jump clears the first wall, and the pit behind it leads back to the start", async () => {
  const { app, player } = await start();
  const startX = player.position.x;

  await app.key("right", true);
  await app.until(() => player.isOnWall());
  await app.key("space", true);
  await app.until(() => player.position.y > 400);
  await app.key("right", false);
  await app.until(() => player.isOnFloor());

  expect(player.position.x).toBe(startX);
});
