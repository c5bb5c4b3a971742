import { BFXR_PRESETS, BfxrSound } from "gdview/bfxr";
import { SVGIcon } from "gdview/svg";
import { render } from "gdview/testing";
import { expect, test } from "vitest";
import game from "./main.js";

const assets = new URL("assets", import.meta.url);

test("the gallery animates the fourteen effects and one of its own", async () => {
  const app = await render(game, { assets });
  await app.frames(5);
  const icons = app.findAll(SVGIcon).filter((icon) => icon.svg.effects.length > 0);
  const rects = () => icons.map((icon) => icon.getPaintedRect().toString());
  const before = rects();
  await app.frames(70);
  expect(icons).toHaveLength(15);
  // The three colour cycles keep their shape.
  expect(rects().filter((rect, at) => rect !== before[at])).toHaveLength(12);
});

test("each preset has a button that plays it", async () => {
  const app = await render(game, { assets });
  for (const [at, preset] of BFXR_PRESETS.entries()) {
    await app.click(app.findByText(preset));
    expect(app.findAll(BfxrSound)[at].isPlaying()).toBe(true);
  }
});
