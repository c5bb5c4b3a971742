import { Label } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "../src/main.js";

test("the game greets the player in the middle of the window", async () => {
  const app = await render(game);
  const greeting = app.find("Greeting", Label);

  expect(greeting.text).toBe("Hello, Godot!");
  expect(greeting.getGlobalRect().hasPoint([320, 180])).toBe(true);
});
