import { Node2D, pingpong } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../../examples/pong/main.js";
import { describeInBrowser, openGame } from "../support/browser.js";

/** Serves and steers until someone has won, and gives the final message. `aim` says where the paddle should be. */
async function playMatch(app, aim) {
  const [ball, paddle] = [app.find("Ball", Node2D), app.find("Player", Node2D)];
  const prompt = app.findByText(/Space/);
  let held;
  let before = ball.position;
  await app.key("space");
  for (let frame = 0; frame < 20_000; frame++) {
    if (prompt.visible && prompt.text.startsWith("You")) return prompt.text;
    if (prompt.visible) await app.key("space");
    const gap = aim(ball.position, ball.position.sub(before)) - paddle.position.y;
    before = ball.position;
    const wanted = Math.abs(gap) < 4 ? undefined : gap < 0 ? "up" : "down";
    if (held && held !== wanted) await app.key(held, false);
    await (wanted && wanted !== held ? app.key(wanted, true) : app.frames(1));
    held = wanted;
  }
  throw new Error("Nobody won.");
}

/** Where the ball will arrive, missed by enough to send it back steeply. */
function offCentre(ball, step) {
  if (step.x >= 0) return 180;
  const arrival = pingpong(ball.y - 5 + (step.y * (ball.x - 34)) / -step.x, 350) + 5;
  return arrival + (arrival < 180 ? 22 : -22);
}

test("a player who hides loses, and one who returns the ball steeply wins the rematch", async () => {
  const app = await render(game);
  expect(await playMatch(app, () => 0)).toBe("You lose! Space plays again");
  await app.key("up", false);
  expect(await playMatch(app, offCentre)).toBe("You win! Space plays again");
});

test("Escape stops the ball, and Escape or the button lets it fly on", async () => {
  const app = await render(game);
  const ball = app.find("Ball", Node2D);
  await app.key("space");
  for (const resume of [() => app.key("escape"), () => app.key("enter")]) {
    await app.key("escape");
    app.findByText("Paused");
    const { x } = ball.position;
    await app.frames(5);
    expect(ball.position.x).toBe(x);
    await resume();
    await app.frames(2);
    expect(ball.position.x).toBeLessThan(x);
  }
});

describeInBrowser("pong", () => {
  test("it opens, and the paddle follows the keys", async () => {
    const { page, until, screenshot, errors } = await openGame("examples/pong");
    const isPaddle = ([r, , b]) => r < 100 && b > 220;
    await until((shot) => isPaddle(shot.pixel(24, 180)));
    await screenshot("pong");
    await page.keyboard.down("ArrowUp");
    await until((shot) => isPaddle(shot.pixel(24, 10)));
    expect(errors).toEqual([]);
  });
});
