import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { describeInBrowser, openUrl, serveGame } from "../support/browser.js";

const games = readdirSync("examples").filter((name) => existsSync(`examples/${name}/main.ts`));

describeInBrowser("the gallery", () => {
  test("it lists every example, and plays the chosen one beside its source", async () => {
    const { url } = await serveGame("examples", { plugin: { games } });
    const { page, screenshot, errors } = await openUrl(`${url}#pong`, { size: [960, 480], isGame: false });
    async function expectShown(title) {
      await page.locator("#source", { hasText: `title: "${title}"` }).waitFor();
      const shown = () => document.getElementById("game").contentDocument;
      await page.waitForFunction(
        `(${shown})().title === "${title}" && (${shown})().documentElement.dataset.gdview === "running"`,
      );
    }
    await expectShown("Pong");
    expect((await page.locator("#examples a").allTextContents()).sort()).toEqual(games);

    await page.getByRole("link", { name: "coins" }).click();
    await expectShown("Coins");
    await screenshot("gallery");

    const gameHasKeys = () => page.evaluate("document.activeElement.id === 'game'");
    const sign = page.getByRole("button", { name: /does not hear your keys/ });
    await page.getByRole("link", { name: "main.ts" }).click();
    expect([await gameHasKeys(), await sign.isVisible()]).toEqual([true, false]);
    await page.locator("pre").click();
    expect([await gameHasKeys(), await sign.isVisible()]).toEqual([false, true]);
    await screenshot("gallery-without-keys");
    await sign.click();
    expect([await gameHasKeys(), await sign.isVisible()]).toEqual([true, false]);
    expect(errors).toEqual([]);
  }, 400_000);
});
