import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { describeInBrowser, openUrl, serveGame } from "../support/browser.js";

const games = readdirSync("examples").filter((name) => existsSync(`examples/${name}/main.ts`));

describeInBrowser("the gallery", () => {
  test("it lists every example, and plays the chosen one beside its source", async () => {
    const { url } = await serveGame("examples", { plugin: { games } });
    const { page, screenshot, errors } = await openUrl(`${url}pong/`, { size: [1280, 640] });
    await page.goto(url);
    await page.locator("#source", { hasText: 'title: "Coins"' }).waitFor();
    expect((await page.locator("#examples a").allTextContents()).sort()).toEqual(games);

    await page.getByRole("link", { name: "pong" }).click();
    await page.locator("#source", { hasText: "state<BfxrSound>()" }).waitFor();
    await page
      .frameLocator("#game")
      .locator("html[data-gdview=running]:has(title:text-is('Pong'))")
      .waitFor({ state: "attached" });
    await screenshot("gallery");
    expect(errors).toEqual([]);
  });
});
