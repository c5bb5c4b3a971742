import { prefs } from "gdview";
import { Button, Label } from "gdview/godot";
import { render, type App } from "gdview/testing";
import { expect, onTestFinished, test } from "vitest";
import game from "../src/main.js";
import { SLOT, saves } from "../src/saved.js";

/** Clicks a button, and waits for the screens to fade. */
async function choose(app: App, text: string) {
  await app.click(app.findByText(text));
  await app.frames(20);
}

test("gold buys a pick, and the next run continues with it", async () => {
  onTestFinished(() => void saves.remove(SLOT));
  const first = await render(game);
  await choose(first, "New game");
  for (let digs = 0; digs < 5; digs++) await choose(first, "Dig");
  await choose(first, "Buy a pick for 5");

  const second = await render(game);
  await choose(second, "Continue");
  await choose(second, "Dig");

  expect(second.find("Heading", Label).text).toBe("2 gold");
});

test("the keyboard reaches the options, and Escape goes back", async () => {
  onTestFinished(() => prefs.reset());
  const app = await render(game);

  await app.key("down");
  await app.key("enter");
  await app.frames(20);
  await app.key("enter");
  await app.key("escape");
  await app.frames(20);

  expect(app.find("Heading", Label).text).toBe(game.title);
  expect(app.findByText("New game", Button).getThemeFontSize("font_size")).toBe(22);
});
