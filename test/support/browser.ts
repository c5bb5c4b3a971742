/**
 * Plays a game in Chromium.
 *
 *   describeInBrowser("coins", () => {
 *     test("the player moves", async () => {
 *       const game = await openGame("examples/coins", { size: [320, 180] }); // resolves once the game runs
 *       await game.page.keyboard.down("ArrowRight"); // `page` is Playwright's
 *       await game.frames(10); // drawn frames: under load each covers more game time, so prefer `until`
 *       await game.until((shot) => shot.pixel(40, 90)[0] > 200); // takes screenshots until one passes
 *       const shot = await game.screenshot("coins"); // a pngjs image, also saved as test-results/coins.png
 *       expect(shot.pixel(0, 0)).toEqual([0, 0, 0, 255]);
 *       expect(game.errors).toEqual([]); // console errors and uncaught exceptions; `logs` has the other lines
 *       await game.close();
 *     });
 *   });
 *
 * A folder is served from source on a free loopback port; `openUrl` opens what is served already. One Chromium is shared
 * by a `describeInBrowser`, which also closes whatever is left open. Set CHROME_PATH to choose the browser.
 */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import { PNG } from "pngjs";
import { createServer, mergeConfig, type InlineConfig } from "vite";
import { afterAll, describe, test } from "vitest";
import { OFFLINE_FLAGS } from "../../scripts/offline-flags.mjs";
import { sourceAliases } from "../../scripts/source-aliases.mjs";
import { findBrowser } from "../../src/testing/browser/find.js";
import { gdview, type GdviewOptions } from "../../src/tooling/vite/index.js";

const RESULTS = path.resolve(import.meta.dirname, "../../test-results");
const PATIENCE_MS = 110_000;
const FLAGS = [
  ...["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--autoplay-policy=document-user-activation-required"],
  // A short test is over before V8's optimising of the engine would pay.
  "--js-flags=--liftoff-only",
  ...OFFLINE_FLAGS,
];

const executablePath = findBrowser(chromium.executablePath());
const leftOpen = new Set<() => Promise<void>>();
let browser: Promise<Browser> | undefined;

async function closeAll() {
  for (const close of [...leftOpen].reverse()) await close();
  const closing = browser;
  browser = undefined;
  await (await closing)?.close();
}

function closable(close: () => Promise<void>) {
  const once = async () => void (leftOpen.delete(once) && (await close()));
  leftOpen.add(once);
  return once;
}

export function describeInBrowser(name: string, body: () => void) {
  const reason = "no Chromium or Chrome was found; install one, or set CHROME_PATH";
  if (executablePath) {
    describe(name, () => {
      afterAll(closeAll);
      body();
    });
  } else if (process.env.CI) {
    test(name, () => Promise.reject(new Error(`CI must run the browser tests, but ${reason}.`)));
  } else {
    console.warn(`Skipped "${name}": ${reason}.`);
    describe.skip(`${name} (skipped: ${reason})`, body);
  }
}

export interface Screenshot extends PNG {
  /** Red, green, blue and alpha, from 0 to 255. */
  pixel(x: number, y: number): number[];
}

export interface PageOptions {
  /** The window's size. The default is 640 by 360. */
  size?: [number, number];
  deviceScaleFactor?: number;
  /** Runs before the page loads. */
  prepare?(page: Page): unknown;
  /** Resolve even when the game fails to start. */
  allowFailure?: boolean;
  /** False for a page that is no game itself, and so is not waited for. */
  isGame?: boolean;
}

export async function openUrl(url: string, options: PageOptions = {}) {
  const { size: [width, height] = [640, 360], deviceScaleFactor } = options;
  browser ??= chromium.launch({ executablePath, args: FLAGS, timeout: PATIENCE_MS });
  const context = await (await browser).newContext({ viewport: { width, height }, deviceScaleFactor });
  const close = closable(() => context.close());
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const errors: string[] = [];
  const logs: string[] = [];
  page.on("console", (message) => (message.type() === "error" ? errors : logs).push(message.text()));
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));

  /** Waits for the game to start, as after `page.reload()`. */
  async function started() {
    const settled = "html[data-gdview=running], html[data-gdview=failed], vite-error-overlay";
    await page.waitForSelector(settled, { state: "attached" }).catch((error) => errors.push(error.message));
    if (options.allowFailure || (await page.getAttribute("html", "data-gdview")) === "running") return;
    throw new Error([`The game at ${url} did not start.`, ...errors].join("\n"));
  }

  async function frames(count = 1) {
    await page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame);
    }, count);
  }

  async function screenshot(name?: string): Promise<Screenshot> {
    await frames(2);
    const bytes = await page.screenshot();
    if (name) {
      mkdirSync(RESULTS, { recursive: true });
      writeFileSync(path.join(RESULTS, `${name.replace(/\.png$/, "")}.png`), bytes);
    }
    const image = PNG.sync.read(bytes);
    const offset = (x: number, y: number) => (Math.floor(y) * image.width + Math.floor(x)) * 4;
    return Object.assign(image, { pixel: (x, y) => [...image.data.subarray(offset(x, y), offset(x, y) + 4)] });
  }

  async function until(passes: (shot: Screenshot) => unknown, tries = 100): Promise<Screenshot> {
    while (tries-- > 0) {
      const shot = await screenshot();
      if (await passes(shot)) return shot;
    }
    await screenshot("timed-out");
    throw new Error([`No screenshot passed ${passes}. See test-results/timed-out.png.`, ...errors].join("\n"));
  }

  await options.prepare?.(page);
  await page.goto(url, { waitUntil: "commit" });
  if (options.isGame ?? true) await started();
  return { page, errors, logs, started, frames, screenshot, until, close };
}

export interface ServeOptions {
  /** Watch the folder for edits, as `gdview dev` does. Off by default, so that no edit reloads a page under test. */
  watch?: boolean;
  plugin?: GdviewOptions;
  vite?: InlineConfig;
}

export async function serveGame(folder: string, options: ServeOptions = {}) {
  const root = path.resolve(folder);
  const cacheDir = mkdtempSync(path.join(tmpdir(), "gdview-vite-"));
  const library = path.resolve(import.meta.dirname, "../../src");
  const config: InlineConfig = {
    root,
    cacheDir,
    configFile: false,
    logLevel: "error",
    plugins: gdview(options.plugin),
    resolve: { alias: sourceAliases },
    optimizeDeps: { noDiscovery: true },
    server: { port: 0, watch: options.watch ? { ignored: [`${library}/**`] } : null },
  };
  const server = await createServer(mergeConfig(config, options.vite ?? {}));
  const close = closable(async () => {
    await server.close();
    rmSync(cacheDir, { recursive: true, force: true, maxRetries: 3 });
  });
  await server.listen();
  return { server, url: server.resolvedUrls!.local[0], close };
}

export async function openGame(folder: string, options: PageOptions & ServeOptions = {}) {
  const { server, url, close: closeServer } = await serveGame(folder, options);
  const game = await openUrl(url, options);
  return { ...game, server, url, close: () => game.close().then(closeServer) };
}
