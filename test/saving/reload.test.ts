import { expect, test } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";

const DARK_PAGE = [0x17, 0x1a, 0x23, 255];
const LIGHT_PAGE = [0xec, 0xe7, 0xdc, 255];
const THEME_SWITCH = [200, 188] as const;

/** The text of prefs.json as IndexedDB has it. */
async function storedPrefs() {
  const done = (request) => new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const database: IDBDatabase = await done(indexedDB.open(name));
  const file: { contents: Int8Array } = await done(
    database.transaction("FILE_DATA").objectStore("FILE_DATA").get(`${name}/prefs.json`),
  );
  database.close();
  return file ? new TextDecoder().decode(file.contents) : "";
}

describeInBrowser("the settings example", () => {
  test("a changed setting is kept across a reload", { timeout: 300_000 }, async () => {
    const game = await openGame("examples/settings");
    expect((await game.screenshot("settings-dark")).pixel(4, 4)).toEqual(DARK_PAGE);
    await game.page.mouse.click(...THEME_SWITCH);
    await expect.poll(() => game.page.evaluate(storedPrefs), { timeout: 60_000 }).toContain('"isDark":false');

    await game.page.reload();
    await game.started();
    expect((await game.screenshot("settings-light")).pixel(4, 4)).toEqual(LIGHT_PAGE);
    expect(game.errors).toEqual([]);
  });
});
