import { CharacterBody2D, HSlider, Label } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../../examples/coins/main.js";
import { describeInBrowser, openGame } from "../support/browser.js";

const start = () => render(game, { assets: "examples/coins/assets" });

test("the player collects every coin, and plays again", async () => {
  const app = await start();
  const player = app.find("Player", CharacterBody2D);
  const legs = [
    ["right", () => player.position.x >= 560],
    ["down", () => player.position.y >= 290],
    ["left", () => player.position.x <= 320],
    ["up", () => player.position.y <= 80],
  ] as const;
  for (const [key, arrived] of legs) {
    await app.key(key, true);
    await app.until(arrived);
    await app.key(key, false);
  }
  expect(app.find("Score", Label).text).toBe("Coins 7 / 7");
  await app.click(app.findByText("Play again"));
  expect(app.findAll("Coin").length).toBeGreaterThanOrEqual(6);
});

test("the pause menu stops the player, and its slider sets the speed", async () => {
  const app = await start();
  const player = app.find("Player", CharacterBody2D);
  await app.key("escape");
  await app.key("down", true);
  await app.frames(5);
  expect(player.position.y).toBe(180);
  await app.key("down", false);

  await app.click(app.find("Speed", HSlider));
  app.findByText("Speed: 300");
  await app.click(app.findByText("Resume"));
  await app.key("up", true);
  await app.frames(2);
  expect(player.velocity.y).toBe(-300);
});

describeInBrowser("coins", () => {
  const isGold = ([r, g, b]) => r > 200 && g > 140 && b < 120;
  const isMenu = ([r, g, b]) => Math.abs(r - 13) + Math.abs(g - 19) + Math.abs(b - 38) < 6;

  test("it plays with real keys and clicks", async () => {
    const { page, until, screenshot, errors } = await openGame("examples/coins", { size: [640, 360] });
    await until((shot) => isGold(shot.pixel(200, 180)));
    await screenshot("coins");

    await page.keyboard.down("ArrowRight");
    await until((shot) => [200, 320, 440, 560].every((x) => !isGold(shot.pixel(x, 180))));
    await page.keyboard.up("ArrowRight");

    await page.keyboard.press("Escape");
    await until((shot) => isMenu(shot.pixel(210, 180)));
    const paused = await screenshot("coins-paused");
    expect(isGold(paused.pixel(560, 290))).toBe(true);
    await page.mouse.click(320, 226);
    await until((shot) => !isMenu(shot.pixel(210, 180)));
    expect(errors).toEqual([]);
  });
});
