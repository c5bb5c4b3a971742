import { Label } from "gdview/godot";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "./main.js";
import { Planet } from "./planet.js";
import { Spaceship } from "./spaceship.js";

test("the ship docks at a newly discovered planet", async () => {
  const app = await render(game);
  await app.click(app.findByText("Discover"));
  expect(app.find("Space").getChildren(Planet)).toHaveLength(4);

  await app.click(app.findByText("Frost"));
  await app.until(() => app.find("Status", Label).text === "Docked at Frost");
  const { flame } = app.find("Ship", Spaceship);
  expect(flame.value.visible).toBe(false);
  await app.frames(31);
  expect(flame.value.visible).toBe(true);
});
