import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";

describeInBrowser("the bullet hell", () => {
  test("draws its instances in their colours", async () => {
    const game = await openGame("examples/bullets", { size: [640, 360] });
    const has = (shot, isWanted) => {
      let found = 0;
      for (let y = 40; y < shot.height; y++)
        for (let x = 0; x < shot.width; x++) if (isWanted(shot.pixel(x, y))) found++;
      return found > 500;
    };
    await game.until((shot) => has(shot, ([r, g]) => r > 200 && g < 120) && has(shot, ([r, g]) => g > 200 && r < 120));
    await game.screenshot("bullets");
    expect(game.errors).toEqual([]);
    await game.close();
  });
});
