import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { describeInBrowser, openGame, serveGame } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";

const PATIENCE = { timeout: 40_000, interval: 20 };
const TOMATO = "255,99,71,255";
const MARKUP = "<img src=x onerror=console.error(1)>";

const main = (
  background = "#1a2342",
) => `import { Node2D$, Sprite2D$, ColorRect$, component, defineGame } from "gdview";
import { Badge } from "./badge.js";
import { Hero } from "./hero.js";
import "./probe.js";

const Level = component(() =>
  Node2D$(
    Sprite2D$("Rock").texture("res://rock.png").position([30, 30]),
    ColorRect$("Glow").position([60, 10]).size([40, 40]).shader("res://glow.gdshader"),
    Node2D$().fromScene("res://sign.tscn"),
    Hero(),
    Badge(),
  ),
);

export default defineGame({ size: [320, 240], stretch: "disabled", background: "${background}", root: Level });
`;

const badge = (text: string, extra = "") => `import { Label$, component, state } from "gdview";
import { PREFIX } from "./words.js";
${extra}
interface Unused {
  shiftsTheLines: true;
}

export const Badge = component(() => {
  const clicks = state<number>(0);
  Object.assign(globalThis, { clicks });
  return Label$("Badge").position([10, 100]).text(${text});
});
`;
const badgeText = (mark: string) => `() => PREFIX + "${mark}" + clicks.value`;

const hero = (
  size = 40,
) => `import { Color, ColorRect$, Vector2, component, createEventBus, createStore, exported } from "gdview";

export const SIZE = ${size};
const wallet = createStore({ gold: 0 }, (draft, event: { amount: number }) => void (draft.gold += event.amount));
const news = createEventBus<string>();
Object.assign(globalThis, { wallet, news });

export const Hero = component(() => {
  const speed = exported("speed", 200, { range: [0, 500], step: 10 });
  const tint = exported("tint", Color("tomato"), { group: "Look" });
  const mood = exported("mood", "calm", { enum: ["calm", "wild"] });
  const layers = exported("layers", 1, { flags: ["Land", "Water"] });
  const skin = exported("skin", "res://rock.png", { file: "*.png" });
  const start = exported("start", Vector2(20, 160));
  Object.assign(globalThis, { tweaks: () => [speed, mood, layers, skin, start].map(({ value }) => String(value)) });
  return ColorRect$().tooltipText("${MARKUP}").color(tint).position(start).size([SIZE, SIZE]);
});
`;

const probe = `import { Engine, RenderingServer } from "gdview/godot";
const find = (name: string) => Engine.getSceneTree().root.findChild(name, true, false);
Object.assign(globalThis, { find, RenderingServer, slowDown: () => void (Engine.maxFps = 10) });
`;
const shader = (color: string) => `shader_type canvas_item;\nvoid fragment() { COLOR = vec4(${color}, 1.0); }\n`;
const scene = (color: string) =>
  `[gd_scene format=3]\n[node name="Sign" type="ColorRect"]\noffset_left = 110\noffset_right = 150\noffset_bottom = 50\ncolor = Color(${color}, 1)\n`;

test("the server sees a save that follows another at once, as a formatter's does", async () => {
  const folder = tempFolder({ "main.ts": "export default 0;" });
  const { server, close } = await serveGame(folder, { watch: true });
  await vi.waitFor(() => expect(server.watcher.getWatched()[folder]).toContain("main.ts"), PATIENCE);
  const seen: string[] = [];
  server.watcher.on("change", (file) => {
    if (path.basename(file) !== "main.ts") return;
    if (seen.push(readFileSync(file, "utf8")) === 1)
      setTimeout(writeFiles, 10, folder, { "main.ts": "export default 22;" });
  });
  writeFiles(folder, { "main.ts": "export default 1;" });
  await vi.waitFor(() => expect(seen.at(-1)).toBe("export default 22;"), PATIENCE);
  await close();
});

describeInBrowser("gdview dev", () => {
  const folder = tempFolder({
    "main.ts": main(),
    "badge.ts": badge(badgeText(":")),
    "hero.ts": hero(),
    "words.ts": 'export const PREFIX: string = "Clicks";',
    "probe.ts": probe,
    "assets/rock.png": solidPng(40, 40, [255, 0, 0]),
    "assets/glow.gdshader": shader("1.0, 0.0, 0.0"),
    "assets/sign.tscn": scene("1, 0, 0"),
  });
  let game: Awaited<ReturnType<typeof openGame>>;
  const save = (files) => writeFiles(folder, files);
  const run = (code: string) => game.page.evaluate(code);
  const badgeShows = (text: string) =>
    game.page.waitForFunction(`globalThis.find?.("Badge")?.text === ${JSON.stringify(text)}`);
  const overlay = () => game.page.getByRole("alertdialog");
  const overlayShows = (text: RegExp) =>
    vi.waitFor(async () => expect(await overlay().innerText()).toMatch(text), PATIENCE);

  beforeAll(async () => {
    game = await openGame(folder, { watch: true, size: [720, 480], vite: { logLevel: "silent" } });
    // Drawing in software would otherwise take a whole core.
    await run("slowDown()");
  });

  test("a save shows in the running engine, with state kept", async () => {
    await run('clicks.value = 3, wallet.commit({ amount: 5 }), globalThis.rock = find("Rock"), 0');
    save({ "badge.ts": badge(badgeText("=")) });
    await badgeShows("Clicks=3");
    expect(await run("RenderingServer.renderLoopEnabled")).toBe(true);
    save({ "words.ts": 'export const PREFIX: string = "Taps";' });
    await badgeShows("Taps=3");
    expect(await run('rock === find("Rock")')).toBe(true);

    // An exported constant may be in use elsewhere, so the importers run again.
    save({ "hero.ts": hero(60) });
    await game.page.waitForFunction('rock !== find("Rock")');
    await game.until((shot) => shot.pixel(75, 215)[0] === 255);
    expect(await run('[find("Badge").text, wallet.value.gold]')).toEqual(["Taps=3", 5]);
    expect(game.errors).toEqual([]);
  });

  test("a saved image, shader and scene show", async () => {
    save({
      "assets/rock.png": solidPng(40, 40, [0, 255, 0]),
      "assets/glow.gdshader": shader("0.0, 1.0, 0.0"),
      "assets/sign.tscn": scene("0, 1, 0"),
    });
    await game.until((shot) => [30, 80, 130].every((x) => shot.pixel(x, 30).join() === "0,255,0,255"));
    await badgeShows("Taps=3");
    expect(game.errors).toEqual([]);
  });

  test("the overlay gives the line and the view, and the next good save recovers", async () => {
    save({ "badge.ts": badge(`() => { throw new Error("${MARKUP}"); }`) });
    await overlayShows(/<img src=x[^]*Label "Badge" in Badge > Level[^]*badge\.ts:11:/);
    await game.screenshot("overlay");
    save({ "badge.ts": badge('"").txet(""') });
    await overlayShows(/"txet"[^]*Label "Badge" in Badge > Level[^]*badge\.ts:11:/);
    save({ "badge.ts": badge(badgeText("="), "const broken = (;") });
    await overlayShows(/does not compile[^]*badge\.ts:3/i);
    await game.screenshot("overlay-syntax");
    save({ "badge.ts": badge(badgeText("="), "null.top;") });
    await overlayShows(/reading 'top'[^]*badge\.ts:3:/);
    save({ "late.ts": "const late = (;", "badge.ts": badge(badgeText("+"), 'import "./late.js";') });
    await overlayShows(/late\.ts:1/);
    save({ "late.ts": "export const late = 1;" });
    await badgeShows("Taps+3");
    expect(await overlay().count()).toBe(0);
    game.errors.length = 0;
  });

  test("the inspector shows, picks and edits nodes", async () => {
    const { page } = game;
    await page.keyboard.press("F2");
    await page.getByText(/ms · 1?\d fps · \d+ nodes/).waitFor();
    await page.getByRole("button", { name: "Pick" }).click();
    await page.mouse.click(40, 180);
    // Where the pointer rests, the engine adds a tooltip to the tree.
    await page.mouse.move(300, 400);
    expect(await page.getByRole("treeitem", { selected: true }).textContent()).toBe("HeroColorRect");
    expect(await page.locator(".outline").boundingBox()).toEqual({ x: 20, y: 160, width: 60, height: 60 });
    expect(await page.getByLabel("tooltipText").inputValue()).toBe(MARKUP);
    const bound = await page.locator(".label:has(.bound)").evaluateAll((labels) => labels.map((label) => label.title));
    expect([...new Set(bound)].sort()).toEqual(["color", "position"]);
    await page.getByLabel("size x", { exact: true }).fill("90");
    await vi.waitFor(async () => expect((await page.locator(".outline").boundingBox()).width).toBe(90), PATIENCE);
    await game.until((shot) => shot.pixel(100, 180).join() === TOMATO);
    await page
      .locator(".fields")
      .first()
      .evaluate((list) => (list.scrollTop = 0));
    await game.screenshot("inspector-nodes");

    await page.waitForFunction('find("Badge").getParent().getChild(3).getChildCount() === 0');
    await page.getByRole("tree").press("ArrowDown");
    expect(await page.locator(".path").first().textContent()).toBe('Label "Badge" in Badge > Level');
    save({ "badge.ts": badge(badgeText("!")) });
    await vi.waitFor(
      async () => expect(await page.getByLabel("text", { exact: true }).first().inputValue()).toBe("Taps!3"),
      PATIENCE,
    );
    await page.getByLabel("processMode").selectOption("always");
    expect(await run('find("Badge").processMode')).toBe(3);
    await run('find("Sign").getParent().name = "<b>Sign", 0');
    await page.getByRole("treeitem").filter({ hasText: "<b>Sign" }).waitFor();
  });

  test("the inspector tweaks exports and follows events", async () => {
    const { page } = game;
    await page.getByRole("tab", { name: "Nodes" }).press("ArrowRight");
    const tab = page.getByRole("tabpanel", { name: "Exports" });
    await tab.getByLabel("speed slider").press("ArrowRight");
    await tab.getByLabel("mood").selectOption("wild");
    await tab.getByLabel("layers Water").check();
    await tab.getByLabel("start y").fill("150");
    await tab.getByLabel("tint", { exact: true }).fill("#0000ff");
    expect(await tab.locator("datalist option").evaluateAll((all) => all.map(({ value }) => value))).toEqual([
      "res://rock.png",
    ]);
    expect(await run("tweaks()")).toEqual(["210", "wild", "3", "res://rock.png", expect.stringMatching(/20.*150/)]);
    await game.until((shot) => shot.pixel(30, 155).join() === "0,0,255,255");
    await game.screenshot("inspector-exports");

    await page.getByRole("tab", { name: "Events" }).click();
    await run(`news.publish("${MARKUP}")`);
    await page.getByRole("listitem").filter({ hasText: "news" }).waitFor();
    expect(await page.getByRole("listitem").allTextContents()).toEqual([
      expect.stringContaining(MARKUP),
      expect.stringMatching(/^walletcommit.*\{ amount: 5 \}gold: 0 → 5$/),
    ]);
    await game.screenshot("inspector-events");
    await page.keyboard.press("Escape");
    expect(await run("document.activeElement.id")).toBe("canvas");
    expect(game.errors).toEqual([]);
  });

  test("new settings reload the page, and a game that cannot start waits for its fix", async () => {
    save({ "main.ts": main("#000000").replace("res://rock.png", "res://rokc.png") });
    await overlayShows(/Did you mean "res:\/\/rock.png"[^]*Sprite2D "Rock" in Level[^]*main\.ts:8:/);
    await game.page.waitForSelector("html[data-gdview=failed]", { state: "attached" });
    save({ "main.ts": main("#000000"), "badge.ts": badge(badgeText("?")) });
    await game.page.waitForSelector("html[data-gdview=running]", { state: "attached" });
    await badgeShows("Taps?0");
    await game.until((shot) => shot.pixel(300, 200).join() === "0,0,0,255");
  });
});
