import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";

function count(shot, isWanted, rows = [0, shot.height]) {
  let found = 0;
  for (let y = rows[0]; y < rows[1]; y++) for (let x = 0; x < shot.width; x++) if (isWanted(shot.pixel(x, y))) found++;
  return found;
}

describeInBrowser("orbit", () => {
  test("the sun, lit planets and the HUD are drawn", async () => {
    const game = await openGame("examples/orbit", { size: [480, 270] });
    await game.until((shot) => count(shot, ([r, g, b]) => r > 230 && g > 190 && b < 110) > 1000);
    await game.until((shot) => count(shot, ([r, g, b]) => g > 90 && g > r * 1.5 && g > b * 1.2) > 50);
    const shot = await game.screenshot("orbit");
    expect(count(shot, ([r, g, b]) => Math.min(r, g, b) > 180, [0, 25])).toBeGreaterThan(30);
    expect(game.errors).toEqual([]);
    await game.close();
  });
});
