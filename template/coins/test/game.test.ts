import { Label } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../src/main.js";

test("walking into the coin scores a point", async () => {
  const app = await render(game, { assets: "assets" });
  const score = app.find("Score", Label);

  await app.key("right", true);
  await app.until(() => score.text.startsWith("Coins"));

  expect(score.text).toBe("Coins: 1");
});
