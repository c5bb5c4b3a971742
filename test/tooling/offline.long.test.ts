import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { build } from "../../src/tooling/commands/build.js";
import { describeInBrowser, openUrl } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";
import { serveFolder } from "../support/static-site.js";
import { gdview } from "../../src/tooling/vite/index.js";

/** Its script runs before the game's, and so before the engine's members have been fetched. */
const OWN_PAGE = `<!doctype html><link rel="icon" href="data:,"><body>
<script type="module">import { Input } from "gdview/godot"; window.earlier = typeof Input.isKeyPressed;</script></body>`;

/** The version is in the code, the assets, a pack and a public file, so that any mixture shows. */
const filesOf = (version) => ({
  "main.ts": `import { Await, If, Sprite2D$, component, defineGame, loadPack, readText, state } from "gdview";
import { Input, Node } from "gdview/godot";
const early = [typeof Input.isActionPressed, Node.ProcessMode.always];
const level = state();
Object.assign(window, { early, versions });
async function versions() {
  await (level.value ??= loadPack("level")).ready();
  return ["${version}", readText("version.txt"), readText("level/version.txt"), await (await fetch("public.txt")).text()].join(" ");
}
const Game = component(() => If(level, () => Await(level.value, () => Sprite2D$().texture("res://level/ground.png").position([32, 32]))));
export default defineGame({ title: "Zoë's <game>", size: [64, 64], root: Game });`,
  "assets/version.txt": version,
  "assets/level/version.txt": version,
  "assets/level/ground.png": solidPng(64, 64, [0, 255, 0]),
  "public/public.txt": version,
  "public/.htaccess": "",
  ...(version === "two" && { "index.html": OWN_PAGE }),
  "vite.config.mjs": `export default { plugins: globalThis.gdviewForTest({ packs: ["level"], compress: false }) };`,
});

describeInBrowser("an offline build", () => {
  test("can be installed, starts with its server stopped, and updates as a whole", { timeout: 900_000 }, async () => {
    vi.stubGlobal("gdviewForTest", gdview);
    vi.spyOn(console, "log").mockImplementation(() => {});
    const folder = tempFolder();
    const [one, two] = ["one", "two"].map((name) => path.join(folder, "..", name));
    for (const out of [one, two]) await build(writeFiles(folder, filesOf(path.basename(out))), { out, offline: true });
    expect(readdirSync(one, { recursive: true }).filter((name) => /\.(br|gz)$/.test(name))).toEqual([]);
    const site = await serveFolder(one);
    onTestFinished(site.stop);
    // Some hosts add to every page that they serve.
    const addToPage = (name, bytes, response) =>
      name === "index.html" && response.writeHead(200, { "content-type": "text/html" }).end(`${bytes}<!-- host -->`);
    site.meddle = addToPage;

    const blocking = [];
    const game = await openUrl(site.url, {
      size: [64, 64],
      prepare: (page) =>
        page.on("request", (request) => request.resourceType() === "xhr" && blocking.push(request.url())),
    });
    const { page } = game;
    const versions = () => page.evaluate("versions()");
    const stored = () =>
      page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url));
    const reload = async () => (await page.reload({ waitUntil: "commit" }), game.started());
    /** Has the browser look for a new version, and gives what became of it. */
    const update = () =>
      page.evaluate(async () => {
        const { installing, waiting } = await (await navigator.serviceWorker.getRegistration()).update();
        const worker = installing ?? waiting;
        while (worker.state === "installing")
          await new Promise((resolve) => worker.addEventListener("statechange", resolve));
        return worker.state;
      });

    await page.waitForFunction(
      () => document.documentElement.dataset.gdviewOffline === "ready" && navigator.serviceWorker.controller,
    );
    expect([await page.evaluate("early"), blocking]).toEqual([["function", 3], []]);
    expect(site.requests.filter((name) => name.startsWith("packs/"))).toEqual([]);
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    const manifest = await devtools.send("Page.getAppManifest");
    expect([manifest.errors, JSON.parse(manifest.data).name]).toEqual([[], "Zoë's <game>"]);
    expect(await versions()).toBe("one one one one");
    await expect.poll(stored, { timeout: 100_000 }).toContainEqual(expect.stringContaining("/packs/"));
    expect(game.errors).toEqual([]);

    await site.stop();
    await devtools.send("Network.clearBrowserCache");
    await reload();
    expect(await versions()).toBe("one one one one");
    await game.until((shot) => shot.pixel(32, 32).join() === "0,255,0,255");

    // An upload that is half done is not taken.
    Object.assign(site, { folder: two, requests: [] });
    site.meddle = (name, _, response) => name === "public.txt" && response.end(readFileSync(path.join(one, name)));
    await site.start();
    expect(await update()).toBe("redundant");
    site.meddle = addToPage;
    expect(await update()).toBe("installed");
    await page.waitForSelector("html[data-gdview-offline=update]", { state: "attached" });
    expect(site.requests.filter((name) => name.startsWith("godot-"))).toEqual([]);
    expect(await versions()).toBe("one one one one");

    // While another tab has the old version, this one keeps it too.
    const other = await page.context().newPage();
    await other.goto(`${site.url}public.txt`);
    await reload();
    expect(await versions()).toBe("one one one one");
    await other.close();

    await page.reload({ waitUntil: "commit" });
    await page.waitForSelector("html[data-gdview=running][data-gdview-offline=ready]", { state: "attached" });
    expect(await versions()).toBe("two two two two");
    expect((await stored()).filter((url) => /public\.txt|index\.html|assets-/.test(url))).toHaveLength(3);
    expect(await page.evaluate("earlier")).toBe("function");

    // The next build is an ordinary one.
    site.meddle = (name, _, response) => name === "service-worker.js" && response.writeHead(404).end();
    await reload();
    const leftOver = () =>
      page.evaluate(
        async () => [...(await navigator.serviceWorker.getRegistrations()), ...(await caches.keys())].length,
      );
    await expect.poll(leftOver, { timeout: 100_000 }).toBe(0);
  });
});
