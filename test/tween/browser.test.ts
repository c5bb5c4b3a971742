import { expect, test } from "vitest";
import { describeInBrowser, openGame, type Screenshot } from "../support/browser.js";

/** Across the middle of the screen, then below the iris's centre, then three corners. */
const POINTS = [
  [10, 50],
  [50, 50],
  [90, 50],
  [110, 50],
  [140, 50],
  [50, 98],
  [0, 0],
  [199, 0],
  [199, 99],
];
const picture = (shot: Screenshot) =>
  POINTS.map(([x, y]) => shot.pixel(x, y)[0])
    .map((red) => ({ 0: "#", 127: "+", 128: "+", 255: "." })[red] ?? "?")
    .join("");

describeInBrowser("screen transitions", () => {
  test("each kind's pixels at its start, halfway, at its midpoint, halfway back and at its end", async () => {
    const game = await openGame("test/tween/fixture", { size: [200, 100] });
    const { page } = game;
    const inPhase = (phase: string) => page.waitForFunction(`transitions.phase.value === "${phase}"`);
    const after = async (script: string) => (await page.evaluate(script), picture(await game.screenshot()));

    const pictures: Record<string, string[]> = {};
    for (const kind of ["fade", "wipe", "irisOut"]) {
      const options = "{ duration: 2, waitForResume: true, center: [0.25, 0.5] }";
      const start = await after(`transitions.${kind}Transition(${options}); advance(0)`);
      const covering = await after("advance(0.5)");
      await page.evaluate("advance(0.49); play()");
      await inPhase("covered");
      const midpoint = await after("0");
      const uncovering = await after(`(async () => {
        transitions.resume();
        await new Promise((resolve) => transitions.phase.subscribe((phase) => phase === "uncovering" && resolve()));
        advance(0.5);
      })()`);
      await page.evaluate("advance(0.49); play()");
      await inPhase("idle");
      pictures[kind] = [start, covering, midpoint, uncovering, await after("0")];
    }

    expect(pictures).toEqual({
      fade: [".........", "+++++++++", "#########", "+++++++++", "........."],
      wipe: [".........", "###..##..", "#########", "...##..##", "........."],
      irisOut: [".........", "....#..##", "#########", "....#..##", "........."],
    });
    // Only a real renderer knows the defaults of uniforms.
    expect(await page.evaluate("startOfUnsetUniform()")).toBe(4);
    expect(game.errors).toEqual([]);
  });
});
