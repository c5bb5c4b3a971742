import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { readPages } from "../../scripts/docs/pages.mjs";
import { buildSite, serveSite } from "../../scripts/docs/site.mjs";
import { describeInBrowser, openUrl } from "../support/browser.js";

const base = "/games/manual/";
const outDir = mkdtempSync(path.join(tmpdir(), "gdview-site-"));
const built = (file) => readFileSync(path.join(outDir, file), "utf8");
let site;

beforeAll(async () => {
  vi.stubEnv("NODE_ENV", "production");
  site = await serveSite(await buildSite({ base, outDir }), 0);
}, 1_200_000);

afterAll(async () => {
  vi.unstubAllEnvs();
  await site?.close();
  rmSync(outDir, { recursive: true, force: true });
});

test("a bad base, or a folder with other files, is refused", async () => {
  await expect(buildSite({ base: "manual" })).rejects.toThrow("start and end with a slash");
  const own = mkdtempSync(path.join(outDir, "own-"));
  writeFileSync(path.join(own, "notes.txt"), "mine");
  await expect(buildSite({ outDir: own })).rejects.toThrow("not an earlier build");
  expect(readdirSync(own)).toEqual(["notes.txt"]);
});

test("every link and picture leads to a file under the base, and to an anchor in it", () => {
  const files = readdirSync(outDir, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"));
  const anchors = new Map(
    files.map((file) => [
      path.join(outDir, file),
      new Set([...built(file).matchAll(/ id="([^"]+)"/g)].map(([, id]) => id)),
    ]),
  );
  const links = files.flatMap((file) =>
    [...built(file).matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="(?!https?:|data:)([^"]+)"/g)].map(
      ([, link]) => ({ file, link }),
    ),
  );
  const offered = built("playground.html");
  const broken = links.filter(({ file, link }) => {
    const { pathname, hash } = new URL(link, site.url + file);
    const target = path.join(
      outDir,
      decodeURIComponent(pathname.slice(base.length).replace(/(^|\/)$/, "$1index.html")),
    );
    if (!pathname.startsWith(base) || !existsSync(target)) return true;
    const anchor = decodeURIComponent(hash.slice(1));
    if (!anchor || anchors.get(target)?.has(anchor)) return false;
    return !(pathname.endsWith("/playground.html") && offered.includes(`<option value="${anchor}"`));
  });
  expect(links.length).toBeGreaterThan(1000);
  expect(broken).toEqual([]);
});

test("the sidebar has every page", () => {
  const [sidebar] = /<aside class="VPSidebar.*?<\/aside>/s.exec(built("views.html"));
  expect([...readPages().keys()].filter((name) => !sidebar.includes(`${base}${name}.html`))).toEqual(["index"]);
});

test("the reference has gdview's exports and modifiers with their comments, and none of the engine's builders", () => {
  expect(built("api/State.html")).toContain('id="onerror"');
  expect(built("api/State.html")).toContain("Listens for errors that have no caller");
  expect(built("api/gdview-ldtk.html")).toContain('id="ldlevelview"');
  expect(built("api/modifiers.html")).toContain('id="ondraw"');
  expect(built("api/Views.html")).toContain('id="foreach"');
  expect(built("api/Views.html")).not.toMatch(/AcceptDialog|id="controlview"/);
  expect(built("api/Values-and-files.html")).toContain('id="distanceto"');
  expect(built("api/gdview-svg.html")).not.toContain('id="getchild"');
});

describeInBrowser("the site, under a sub-path", () => {
  async function open(page) {
    const missing = [];
    const prepare = (tab) => tab.on("response", (reply) => reply.status() >= 400 && missing.push(reply.url()));
    return { ...(await openUrl(site.url + page, { size: [1280, 720], isGame: false, prepare })), missing };
  }

  test("the search finds a page of the manual and a name of the reference", async () => {
    const { page, errors, missing, screenshot, close } = await open("");
    await page.waitForFunction(() => document.querySelector("#app")?.__vue_app__);
    await screenshot("site-front");
    await page.click("#local-search button");
    await page.fill("#localsearch-input", "createEventBus");
    await page.click('.result[href$="api/State.html#createeventbus"]');
    await page.waitForSelector("h3#createeventbus");
    await screenshot("site-reference");
    await page.click("#local-search button");
    await page.fill("#localsearch-input", "save slots");
    await page.click('.result[href$="saving.html#save-slots"]');
    await page.waitForSelector("h2#save-slots");
    expect(page.url()).toBe(`${site.url}saving.html#save-slots`);
    expect([...errors, ...missing]).toEqual([]);
    await close();
  }, 600_000);

  test("a sample opens in the playground, where edits run on the engine and outlast a reload", async () => {
    const { page, errors, missing, screenshot, until, close } = await open("views.html");
    await page.click("a.try");
    await page.frameLocator("iframe").locator("html[data-gdview=running]").waitFor({ state: "attached" });
    const original = await page.inputValue("textarea");
    expect(readPages().get("views")).toContain(original);
    await screenshot("site-playground");

    const edited = `import { Engine } from "gdview/godot";\n${original}`
      .replace("#1d2333", "#ff0000")
      .replace(".position(", '.onReady(() => console.log("<b>Godot</b>", Engine.getVersionInfo().major)).position(');
    await page.fill("textarea", edited);
    await page.press("textarea", "Control+Enter");
    await page.locator(".output .log", { hasText: "<b>Godot</b> 4" }).waitFor();
    const { x, y, width, height } = await page.locator("iframe").boundingBox();
    await until((shot) => String(shot.pixel(x + width * 0.9, y + height / 2)) === "255,0,0,255");
    expect([...errors, ...missing]).toEqual([]);

    await page.reload();
    await page.waitForFunction((code) => document.querySelector("textarea")?.value === code, edited);
    expect(await page.locator("iframe").count()).toBe(0);

    for (const [code, message] of [
      ["\nconst = 1;", "Line 2:"],
      ['import { Lable$ } from "gdview"; Lable$();', '"gdview" has no export named "Lable$"'],
    ]) {
      await page.fill("textarea", code);
      await page.click("button.run");
      await page.locator(".output .error", { hasText: message }).waitFor();
    }
    await page.click("text=Discard my edits");
    expect(await page.inputValue("textarea")).toBe(original);
    await close();
  }, 600_000);
});
