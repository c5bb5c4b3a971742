import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, openUrl, serveGame } from "../support/browser.js";
import { tempFolder } from "../support/folders.js";

/** An empty game that lends its names to the page. */
const MAIN = `
import { Node$, defineGame, fileStored, onError, prefs, saveSlots, writeText } from "gdview";
import { DirAccess, FileAccess, OS } from "gdview/godot";

const heard = [];
onError((error) => heard.push([error.name, error.reason, error.path].join(" ")));
// Random, as the browser compresses what it stores.
const noise = (size) => Array.from({ length: size / 10 }, () => Math.random().toString(36).slice(2, 12)).join("");
const outcome = (promise) => promise.then(() => "stored", (error) => error.reason);
const saves = saveSlots();
Object.assign(globalThis, { DirAccess, FileAccess, OS, fileStored, heard, noise, outcome, prefs, saves, writeText });

export default defineGame({ title: "Keep", size: [32, 32], root: () => Node$() });
`;
const ROOT = "/userfs/gdview/Keep";
const RUNNING = "html[data-gdview=running]";
const PATIENT = { timeout: 60_000 };

const run = (page, code) => page.evaluate(`(async () => { ${code} })()`);

describeInBrowser("user:// in a browser", () => {
  const folder = tempFolder({ "main.ts": MAIN });
  let url;
  const open = (prepare?) => openUrl(url, { size: [32, 32], prepare });
  const reload = async (game) => (await game.page.reload(), game.started());

  beforeAll(async () => void ({ url } = await serveGame(folder)));

  test("two tabs keep each other's slots and preferences", { timeout: 300_000 }, async () => {
    const a = await open();
    const b = await a.page.context().newPage();
    // This tab hears nothing of the other, as when both write in the same moment.
    await b.addInitScript(`Object.defineProperty(BroadcastChannel.prototype, "onmessage", { set() {} })`);
    await b.goto(url);
    await b.waitForSelector(RUNNING, { state: "attached" });

    await run(a.page, `saves.save(1, "A"); prefs("volume", 0).value = 7; await saves.stored(1); await prefs.stored()`);
    await run(b, `prefs("name", "").value = "Bo"; saves.save(2, "B"); await saves.stored(2); await prefs.stored()`);
    await b.close();
    const read = () =>
      run(a.page, `return [saves.load(1), saves.load(2), prefs("volume", 0).value, prefs("name", "").value]`);
    await expect.poll(read, PATIENT).toEqual(["A", "B", 7, "Bo"]);
    await reload(a);
    expect(await read()).toEqual(["A", "B", 7, "Bo"]);
    expect([await run(a.page, "return heard"), a.errors]).toEqual([[], []]);
    await a.close();
  });

  test("older files open, and changes made just before a reload are kept", { timeout: 300_000 }, async () => {
    const slot = [...readFileSync(new URL("fixtures/slot-1.json", import.meta.url))];
    // What the engine's own file system wrote, in earlier releases.
    const game = await open(async (page) => {
      await page.route(`${url}blank`, (route) => route.fulfill({ contentType: "text/html", body: "" }));
      await page.goto(`${url}blank`);
      await run(
        page,
        `const request = indexedDB.open("${ROOT}", 21);
        request.onupgradeneeded = () => {
          const store = request.result.createObjectStore("FILE_DATA");
          const timestamp = new Date("2026-01-02");
          store.createIndex("timestamp", "timestamp");
          for (const name of ["saves", "empty", "mods"]) store.put({ timestamp, mode: 0o40775 }, "${ROOT}/" + name);
          for (const name of ["saves/slot-1.json", "saves/slot-2.json", "mods/.list"])
            store.put({ timestamp, mode: 0o100666, contents: new Int8Array([${slot}]) }, "${ROOT}/" + name);
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
        request.result.close();`,
      );
    });
    expect(
      await run(game.page, `return [saves.load(1).level, saves.list()[0].savedAt, OS.isUserfsPersistent()]`),
    ).toEqual([2, new Date("2026-01-02"), true]);

    await run(game.page, `DirAccess.renameAbsolute("user://mods", "user://old"); await fileStored("user://mods")`);
    const navigated = game.page.waitForEvent("load");
    await run(
      game.page,
      `// A transaction that never ends holds back all others, as a slow frame does for a while.
      const request = indexedDB.open("${ROOT}");
      await new Promise((resolve) => (request.onsuccess = resolve));
      const store = request.result.transaction("FILE_DATA", "readwrite").objectStore("FILE_DATA");
      (function spin() { store.count().onsuccess = spin; })();

      prefs("volume", 0).value = 3;
      saves.save(1, "Zoë");
      saves.remove(2);
      const file = FileAccess.open("user://raw", "write");
      file.storeString("raw");
      file.close();
      location.reload();`,
    ).catch((error) => expect(error.message).toContain("context was destroyed"));
    await navigated;
    await game.started();
    const read = `return [prefs("volume", 0).value, saves.load(1), saves.has(2), FileAccess.getFileAsString("user://raw"),
      ["empty", "mods"].map((name) => DirAccess.dirExistsAbsolute("user://" + name)), FileAccess.fileExists("user://old/.list")]`;
    expect(await run(game.page, read)).toEqual([3, "Zoë", false, "raw", [true, false], true]);
    await expect.poll(() => run(game.page, "return localStorage.length"), PATIENT).toBe(0);
    await reload(game);
    expect(await run(game.page, read)).toEqual([3, "Zoë", false, "raw", [true, false], true]);
    expect([await run(game.page, "return heard"), game.errors]).toEqual([[], []]);
    await game.close();
  });

  test("with the quota full the game is told, and what fits is still stored", { timeout: 300_000 }, async () => {
    let session;
    const allow = (quotaSize) =>
      session.send("Storage.overrideQuotaForOrigin", { origin: new URL(url).origin, quotaSize });
    const game = await open(async (page) => {
      session = await page.context().newCDPSession(page);
      await allow(1e6);
      // Given a slow frame before the commit, Chromium goes on counting the write that it refuses.
      await page.addInitScript(`const { put } = IDBObjectStore.prototype;
        IDBObjectStore.prototype.put = function (...args) {
          const request = put.apply(this, args);
          for (const end = performance.now() + 60; performance.now() < end; );
          return request;
        };`);
    });
    const { page } = game;
    await run(page, `saves.save("big", "earlier"); await saves.stored("big")`);
    await run(page, `saves.save("big", noise(2e6)); saves.save("beside", 1)`);
    await expect
      .poll(() => run(page, "return heard"), PATIENT)
      .toEqual(["StorageError full user://saves/slot-big.json"]);
    expect(await run(page, `return outcome(saves.stored("big"))`)).toBe("full");
    expect(await run(page, `saves.save("later", 2); return outcome(saves.stored("later"))`)).toBe("stored");
    expect(await run(page, `prefs("big", "").value = noise(2e6); return outcome(prefs.stored())`)).toBe("full");
    expect(await run(page, `prefs("volume", 0).value = 4; return outcome(prefs.stored())`)).toBe("full");
    expect(await run(page, "return heard.length")).toBe(1);

    await reload(game);
    const read = `return [...["big", "beside", "later"].map(saves.load), prefs("big", "").value, prefs("volume", 0).value]`;
    expect([await run(page, read), game.errors]).toEqual([["earlier", 1, 2, "", 4], []]);

    // Once there is room, removing a file has what failed tried again.
    expect(await run(page, `saves.save("big", noise(2e6)); return outcome(saves.stored("big"))`)).toBe("full");
    await allow(1e8);
    await run(
      page,
      `saves.remove("beside"); await saves.stored("beside"); saves.save("later", 3); await saves.stored("later")`,
    );
    await reload(game);
    expect(await run(page, `return [saves.load("big").length > 1e6, saves.has("beside")]`)).toEqual([true, false]);
    await game.close();
  });

  test("with storage blocked the game runs, and is told", { timeout: 300_000 }, async () => {
    const game = await open((page) =>
      page.addInitScript(`for (const name of ["indexedDB", "localStorage"])
        Object.defineProperty(window, name, { get() { throw new DOMException("Denied.", "SecurityError"); } });`),
    );
    expect(await run(game.page, `return [OS.isUserfsPersistent(), heard]`)).toEqual([false, []]);
    await run(game.page, `saves.save(1, "A")`);
    for (const volume of [1, 2, 3]) await run(game.page, `prefs("volume", 0).value = ${volume}`);
    expect(await run(game.page, `return [await outcome(saves.stored(1)), saves.load(1), heard]`)).toEqual([
      "blocked",
      "A",
      ["StorageError blocked user://saves/slot-1.json", "StorageError blocked user://prefs.json"],
    ]);
    await game.close();
  });
});
