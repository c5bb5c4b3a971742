import { readFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { beforeAll, expect, test, vi } from "vitest";
import { describeInBrowser, openGame, serveGame } from "../support/browser.js";
import { solidPng, tempFolder, writeFiles } from "../support/folders.js";
import { isLongRun } from "../support/long.js";

const PATIENCE = { timeout: 40_000, interval: 20 };
const TOMATO = "255,99,71,255";
const MARKUP = "<img src=x onerror=console.error(1)>";

const main = (
  background = "#1a2342",
) => `import { Node2D$, Sprite2D$, ColorRect$, component, defineGame } from "gdview";
import { Badge } from "./badge.js";
import { Hero } from "./hero.js";
import { Todo } from "./todo.js"; import "./probe.js";

const Level = component(() =>
  Node2D$(
    Sprite2D$("Rock").texture("res://rock.png").position([30, 30]),
    ColorRect$("Glow").position([60, 10]).size([40, 40]).shader("res://glow.gdshader"),
    Node2D$().fromScene("res://sign.tscn"),
    Hero(),
    Badge(), Todo(),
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

const todo = (mark = "") => `import { ForEach, Node$, Node2D$, Vector2, component, state } from "gdview";
let nextId = 0;
const items = state<{ id: number }[]>([]);
const spot = state(Vector2(1, 2));
Object.assign(globalThis, { spot, deltas: [], add: () => void (items.value = [...items.value, { id: nextId++ }]) });

export const Todo = component(() =>
  Node2D$("Todo",
    ForEach(items, () => Node$()),${mark}
  ).position(spot).processMode("always").onPhysicsProcess((_, delta) => deltas.push(delta)),
);
`;

const probe = `import { Engine, Input, RenderingServer } from "gdview/godot";
const find = (name: string) => Engine.getSceneTree().root.findChild(name, true, false);
Object.assign(globalThis, { find, engine: Engine, Input, RenderingServer, slowDown: () => void (Engine.maxFps = 10) });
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
    "todo.ts": todo(),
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

  test.runIf(isLongRun)("the game keeps the keyboard, unless the user types in the inspector", async () => {
    const { page } = game;
    const focused = () => run("document.activeElement.localName");
    await page.keyboard.press("F2");
    await page.keyboard.down("d");
    await page.keyboard.press("F2");
    await page.getByRole("tab", { name: "Nodes" }).click();
    await page.getByRole("treeitem").filter({ hasText: "Todo" }).click();
    await page.waitForFunction('Input.isKeyPressed("d")');
    await page.keyboard.up("d");
    await page.waitForFunction('!Input.isKeyPressed("d")');

    await page.getByLabel("Filter properties").click();
    expect(await focused()).toBe("gdview-inspector");
    await page.keyboard.press("Enter");
    expect(await focused()).toBe("canvas");
    await page.keyboard.press("Shift+F2");
    expect(await focused()).toBe("gdview-inspector");
    await page.keyboard.press("Escape");
    expect(await focused()).toBe("canvas");
  });

  test.runIf(isLongRun)("the inspector shows and edits state", async () => {
    const { page } = game;
    await page.getByRole("tab", { name: "State" }).click();
    const tab = page.getByRole("tabpanel", { name: "State" });
    expect(await tab.locator("summary").allTextContents()).toEqual(["hero.ts", "todo.ts", "Badge in Level"]);
    expect(await tab.locator(".field", { hasText: "wallet" }).textContent()).toBe("wallet{ gold: 5 }");
    await run("clicks.value = 8");
    await vi.waitFor(async () => expect(await tab.getByLabel("clicks").inputValue()).toBe("8"), PATIENCE);
    await tab.getByLabel("clicks").fill("12");
    await badgeShows("Taps!12");
    await tab.getByLabel("spot y").fill("7");
    expect(await run("[spot.value.x, spot.value.y]")).toEqual([1, 7]);
    await game.screenshot("inspector-state");
  });

  test.runIf(isLongRun)("the inspector holds the game, and steps it by one frame", async () => {
    const { page } = game;
    const counts = () => run("[engine.getProcessFrames(), deltas.length]") as Promise<number[]>;
    await run("engine.maxFps = 0");
    await page.getByRole("button", { name: "Pause" }).click();
    const [frames, ticks] = await counts();
    await page.getByText(`Paused at frame ${frames} `).waitFor();
    expect(await counts()).toEqual([frames, ticks]);
    for (let left = 5; left > 0; left--) await page.getByRole("button", { name: "Step" }).click();
    await page.keyboard.press("F9");
    const [stepped, ticked] = await counts();
    expect(stepped).toBe(frames + 6);
    // The engine carries the remainder of a physics step from frame to frame.
    expect(Math.abs(ticked - ticks - 6)).toBeLessThanOrEqual(2);
    expect(await run("engine.getSceneTree().paused")).toBe(false);

    await run('find("Rock").position = [30, 70], 0');
    const isGreen = async () => PNG.sync.read(await page.screenshot()).data[(85 * 720 + 30) * 4 + 1] === 255;
    await vi.waitFor(async () => expect(await isGreen()).toBe(true), PATIENCE);
    await run("slowDown()");
    await page.keyboard.press("F2");
    await page.waitForFunction(`engine.getProcessFrames() > ${stepped + 2}`);
    expect(game.errors).toEqual([]);
  });

  test.runIf(isLongRun)("the Inspect button shows only where the game leaves room", async () => {
    const { page } = game;
    const button = page.getByRole("button", { name: "Inspect" });
    expect(await button.isVisible()).toBe(false);
    await run('engine.getSceneTree().root.contentScaleMode = "canvasItems"');
    for (const [width, height, isOutside] of [
      [720, 482, ({ x }) => x >= 360 + (482 * 4) / 3 / 2],
      [400, 480, ({ y }) => y >= 240 + 150],
    ] as const) {
      await page.setViewportSize({ width, height });
      await vi.waitFor(async () => expect(await button.boundingBox()).toSatisfy(isOutside), PATIENCE);
      await game.screenshot(`inspect-button-${width}`);
    }
    await page.setViewportSize({ width: 640, height: 480 });
    await button.waitFor({ state: "hidden" });
  });

  test.runIf(isLongRun)("text that the font lacks is warned of", async () => {
    await run('find("Badge").text = "你好"');
    await vi.waitFor(
      () => expect(game.logs.join()).toContain('"Badge" in Badge > Level: its font lacks 你 好'),
      PATIENCE,
    );
  });

  test.runIf(isLongRun)(
    "an error that kept state causes has its line, and the overlay restarts with fresh state",
    async () => {
      await run('add(), globalThis.todo = find("Todo"), 0');
      save({ "todo.ts": todo(" null,") });
      await game.page.waitForFunction('find("Todo") !== todo');
      await run("setTimeout(add), 0");
      await overlayShows(/two items with the id 0[^]*todo\.ts:9:/);
      await game.screenshot("overlay-restart");
      save({ "todo.ts": todo() });
      await game.page.waitForFunction('find("Todo") === null');
      await overlayShows(/two items with the id 0[^]*todo\.ts:9:/);
      await overlay().getByRole("button", { name: "Restart with fresh state" }).click();
      await game.page.waitForFunction(
        'globalThis.find && !globalThis.todo && document.documentElement.dataset.gdview === "running"',
      );
      expect(await run('slowDown(), find("Todo").getChildCount()')).toBe(0);

      await run("setTimeout(() => (spot.value = spot.value.mul(NaN))), 0");
      await overlayShows(/NaN[^]*todo\.ts:8:/);
    },
  );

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
