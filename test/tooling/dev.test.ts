import { readFileSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { describeInBrowser, openUrl, serveGame } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";

/** It counts its runs in `user://`, and turns from red to green on a key. */
const mainFile = (title) => `
import { AudioStreamPlayer$, ColorRect$, Node2D$, Sprite2D$, defineGame, state } from "gdview";
import { FileAccess, InputEventKey } from "gdview/godot";

function countRun() {
  const runs = FileAccess.fileExists("user://runs") ? FileAccess.getFileAsString("user://runs") : "";
  const file = FileAccess.open("user://runs", "write");
  file.storeString(runs + "|");
  file.close();
  console.log("run " + (runs.length + 1));
}
const colour = state("#ff0000");
export default defineGame({
  title: ${JSON.stringify(title)}, size: [160, 90], background: "#000080", pixelArt: true,
  root: () => Node2D$(
    AudioStreamPlayer$().res("stream", "res://tone.ogg").autoplay(true).onSignal("finished", () => console.log("heard")),
    ColorRect$().size([40, 40]).color(colour), Sprite2D$().res("texture", "res://art/a b.png").position([140, 70]))
    .onReady(countRun)
    .onInput((_, event) => event instanceof InputEventKey && (colour.value = "#00ff00")),
});`;

const TITLE = `One "</title>" é`;
const TONE = readFileSync(path.join(import.meta.dirname, "../godot/assets/fixtures/tone.ogg"));
const NO_EVAL = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:" };
const OWN_PAGE = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0;background:#fff">
<canvas id="canvas" style="position:absolute;left:50%;width:50%;height:50%"></canvas>`;

const root = tempFolder({
  "one/main.ts": mainFile(TITLE),
  "one/assets/art/a b.png": solidPng(40, 40, [255, 255, 0]),
  "one/assets/tone.ogg": TONE,
  "two & co/assets/tone.ogg": TONE,
  "one/assets/project.godot": 'config_version=5\n[application]\nrun/main_scene="res://theirs.tscn"\n',
  "two & co/src/main.ts": mainFile("Two"),
  "two & co/assets/art/a b.png": solidPng(40, 40, [0, 255, 255]),
  "two & co/index.html": OWN_PAGE,
  "broken/main.ts": "export const game = 1;",
  ".env": "SECRET=1",
});
writeFiles(path.dirname(root), { "outside.txt": "SECRET", "package.json": '{ "workspaces": ["game"] }' });

let served;
const serve = async () =>
  void (served = await serveGame(root, {
    plugin: { games: ["one", "two & co", "broken"] },
    vite: { server: { headers: NO_EVAL } },
  }));

describe("the dev server", () => {
  beforeAll(serve);
  afterAll(() => served.close());
  const request = (pathname, headers = {}) =>
    new Promise((resolve, reject) => {
      const { hostname, port } = new URL(served.url);
      get({ hostname, port, path: pathname, headers }, async (response) =>
        resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
      ).on("error", reject);
    });

  test("listens on loopback", () => expect(served.server.httpServer.address().address).toBe("127.0.0.1"));

  test("offers only the project's files", async () => {
    const outside = path.join(root, "../outside.txt");
    for (const pathname of [
      "/.env",
      "/../outside.txt",
      "/%2e%2e/outside.txt",
      `/@fs${outside}`,
      "/godot-0/../../outside.txt",
      "/%",
    ]) {
      const { status, text } = await request(pathname);
      expect([pathname, status >= 400, text.includes("SECRET")]).toEqual([pathname, true, false]);
    }
  });

  test("gives its own routes to no other host name", async () => {
    expect((await request("/@gdview/assets-0.bin")).status).toBe(200);
    expect((await request("/@gdview/assets-0.bin", { host: "other.test" })).status).toBe(403);
  });
});

describeInBrowser("games from one dev server", () => {
  beforeAll(serve);

  const savedFiles = (page) =>
    page.evaluate(`(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const [{ name }] = await indexedDB.databases();
      const database = await done(indexedDB.open(name));
      const keys = await done(database.transaction("FILE_DATA").objectStore("FILE_DATA").getAllKeys());
      database.close();
      return keys.join();
    })()`);

  test("a game fills the window, has focus and sound, needs no eval, and keeps its own files", async () => {
    const game = await openUrl(`${served.url}one/`, { size: [160, 90], deviceScaleFactor: 1.25 });
    const { page } = game;
    let shot = await game.screenshot("dev");
    expect([shot.pixel(48, 48), shot.pixel(52, 52), shot.pixel(198, 110)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 128, 255],
      [255, 255, 0, 255],
    ]);
    expect(await page.title()).toBe(TITLE);

    await vi.waitFor(() => expect(game.logs).toContain("heard"), 60_000);

    await page.keyboard.press("Space");
    await page.setViewportSize({ width: 320, height: 180 });
    shot = await game.until((shot) => shot.pixel(98, 98)[1] === 255);
    expect(shot.pixel(398, 222)).toEqual([255, 255, 0, 255]);

    const replace = `import("/@gdview/start-0.js").then(async (entry) => {
      const [session, game] = [await entry.session, await import("/one/main.ts")];
      session.replaceAssets([["art/a b.png", Uint8Array.of(${solidPng(40, 40, [255, 0, 255]).join()})]]);
      session.play(game.default);
    })`;
    await vi.waitFor(async () => expect(await savedFiles(page)).toContain("/runs"), 60_000);
    await page.reload();
    await game.started();
    await page.evaluate(replace);
    await game.until((shot) => shot.pixel(398, 222).join() === "255,0,255,255");

    // As on a page that is served over plain HTTP.
    await page.addInitScript("delete window.AudioWorklet; delete BaseAudioContext.prototype.audioWorklet");
    await page.goto(`${served.url}two & co/`);
    await game.started();
    shot = await game.screenshot("dev-own-page");
    expect([shot.pixel(100, 20), shot.pixel(220, 20), shot.pixel(395, 108), shot.pixel(395, 120)]).toEqual([
      [255, 255, 255, 255],
      [255, 0, 0, 255],
      [0, 255, 255, 255],
      [255, 255, 255, 255],
    ]);
    expect(game.logs.filter((line) => line.startsWith("run "))).toEqual(["run 1", "run 2", "run 3", "run 1"]);
    expect(game.logs.filter((line) => line.includes("no sound"))).toHaveLength(1);
    expect(game.errors).toEqual([]);
    await game.close();
  });

  test("a page says why it cannot start", async () => {
    const game = await openUrl(`${served.url}broken/`, { allowFailure: true });
    expect(await game.page.textContent("[role=alert]")).toContain("export default defineGame");

    await game.page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null");
    await game.page.reload();
    expect(await game.page.textContent("[role=alert]")).toContain("needs WebGL 2");
    await game.screenshot("no-webgl");
  });
});
