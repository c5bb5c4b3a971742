import { prefs } from "gdview";
import { CheckButton, HSlider, Label, LineEdit, OptionButton } from "gdview/godot";
import { render } from "gdview/testing";
import { afterEach, expect, test } from "vitest";
import game from "./main.js";
import { actions } from "./settings.js";

afterEach(() => prefs.reset());

test("edits are undone a step at a time, and the theme follows", async () => {
  const app = await render(game);
  const textColor = () => app.findByText("Name", Label).getThemeColor("font_color").toHtml(false);
  await app.click(app.find("Name", LineEdit));
  await app.type("ine");
  await app.click(app.find("Dark"));
  expect(textColor()).toBe("2b2a33");

  await app.click(app.findByText("Undo"));
  expect([textColor(), app.find("Dark", CheckButton).buttonPressed]).toEqual(["e9ecf5", true]);
  await app.click(app.findByText("Undo"));
  expect(app.find("Name", LineEdit).text).toBe("Hero");
  await app.click(app.findByText("Redo"));
  expect(app.find("Name", LineEdit).text).toBe("Heroine");
});

test("settings and keys are there when the game starts again", async () => {
  let app = await render(game);
  await app.click(app.find("Volume"));
  await app.click(app.find("jump"));
  app.findByText("Press a key…");
  await app.key("k");

  prefs.reload();
  app = await render(game);
  await app.key("k", true);
  expect([app.find("Volume", HSlider).value, actions.isPressed("jump")]).toEqual([50, true]);
  expect(app.findByText("K").name).toBe("jump");
});

test("a click elsewhere binds nothing, and a newly bound Space can be tried out", async () => {
  const app = await render(game);
  await app.click(app.find("jump"));
  await app.click(app.find("Playground"));
  expect(actions.label("jump")).toBe("W");

  await app.click(app.find("jump"));
  await app.key("space");
  await app.key("space", true);
  expect(actions.isPressed("jump")).toBe(true);
  await app.key("space", false);
  expect(app.findByText("Space").name).toBe("jump");
});

test("in either theme, only the chosen option has a filled mark", async () => {
  const app = await render(game);
  const menu = app.find("Difficulty", OptionButton).getPopup();
  const fill = (icon: string) => menu?.getThemeIcon(icon)?.getImage()?.getPixel(8, 8).a;
  expect([fill("radio_checked"), fill("radio_unchecked")]).toEqual([1, 0]);
  await app.click(app.find("Dark"));
  expect([fill("radio_checked"), fill("radio_unchecked")]).toEqual([1, 0]);
});
