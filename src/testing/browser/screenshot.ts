import { existsSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import { checkSize, type Size } from "../stage.js";
import { launchBrowser } from "./launch.js";
import { absolute, pictureOf, type Screenshot } from "./picture.js";
import { serve, type Subject } from "./serve.js";

/** Which view of a module `screenshot` shows, and in what window. */
export interface ScreenshotOptions {
  /** Which of the module's exports to show. Default: "default". */
  export?: string;
  /** What a component is called with. It goes to the browser as JSON. */
  props?: unknown;
  /** The folder that appears as `res://`. Without it, `res://` is empty. */
  assets?: string | URL;
  /** The window's size. The default is the game's own, or 640 by 360. */
  size?: Size;
  /** How many of the picture's pixels there are to one of the window's. Default: 1. */
  scale?: number;
  /** The colour behind a view, by name or as a code. Default: "#4d4d4d", the engine's own. */
  background?: string;
  /** Which frame the picture shows. The first is at the start, and each is 1/60 s after the last. Default: 3. */
  frames?: number;
}

const OPTIONS = ["export", "props", "assets", "size", "scale", "background", "frames"];
const PATIENCE_MS = 120_000;

/** Runs in the page: the game gets a frame only from `runFrames`, and each takes 1/60 s however slow the machine is. */
const STEPPED_CLOCK = `{
  const realFrame = requestAnimationFrame.bind(globalThis);
  let [now, due] = [0, []];
  // It creeps, so that nothing waits for ever for time to pass.
  performance.now = () => (now += 1e-6);
  globalThis.requestAnimationFrame = (callback) => due.push(callback);
  globalThis.runFrames = async (count) => {
    for (let frame = 0; frame < count; frame++) {
      await new Promise((done) => realFrame(() => {
        done();
        now += 1000 / 60;
        for (const callback of due.splice(0)) callback(now);
      }));
    }
    await new Promise(realFrame);
  };
}`;

function subjectOf(module: string | URL, options: ScreenshotOptions): Subject {
  if (typeof module !== "string" && !(module instanceof URL)) {
    throw new TypeError(
      `screenshot() takes the path of a module that exports the view, as a browser must load it, not ${describe(module)}.`,
    );
  }
  const { export: name = "default", props, assets, size = [640, 360], background = "#4d4d4d" } = options;
  const file = absolute(module);
  if (!existsSync(file)) throw new Error(`screenshot(): the module ${file} does not exist.`);
  checkSize(size);
  JSON.stringify(props, (key, value: unknown) => {
    if (typeof value !== "function" && !(value instanceof Map) && !(value instanceof Set)) return value;
    throw new TypeError(`screenshot(): the prop "${key}" is ${describe(value)}, which cannot go to a browser as JSON.`);
  });
  return { file, name, props, assets: assets && absolute(assets), size, background };
}

async function shoot(page: Page, url: string, { size, frames }: { size?: Size; frames: number }): Promise<Buffer> {
  page.setDefaultTimeout(PATIENCE_MS);
  await page.addInitScript(STEPPED_CLOCK);
  await page.goto(url);
  const state = "document.documentElement.dataset.gdview";
  await page.waitForFunction(`${state} === "running" || ${state} === "failed"`, undefined, { polling: 20 });
  if ((await page.evaluate(state)) === "failed") {
    const reason = await page.evaluate<string>('document.getElementById("gdview-loading").innerText');
    throw new Error(reason.replace(/\n+/, ": "));
  }
  if (!size) await page.setViewportSize(await page.evaluate<{ width: number; height: number }>("gameSize"));
  await page.evaluate(`runFrames(${frames})`);
  return page.screenshot();
}

/**
 * Draws a view, a component or a game in Chromium, which must be installed, as must the package `playwright-core`.
 * `module` is the file that exports it. Any error in the game rejects.
 * @example
 * const shot = await screenshot("src/card.ts", { export: "Card", props: { cost: 3 }, size: [200, 300] });
 * expect(shot.difference("test/card.png")).toBeLessThan(0.001);
 */
export async function screenshot(module: string | URL, options: ScreenshotOptions = {}): Promise<Screenshot> {
  const { size, scale = 1, frames = 3 } = checkOptions(options, OPTIONS, "screenshot");
  const subject = subjectOf(module, options);
  if (!Number.isInteger(frames) || frames < 1)
    throw new RangeError(`screenshot(): frames is a whole number, 1 or more, not ${describe(frames)}.`);
  if (!(scale > 0 && scale <= 8))
    throw new RangeError(`screenshot(): scale is above 0 and up to 8, not ${describe(scale)}.`);

  const errors = new Set<string>();
  const browser = await launchBrowser();
  let server: Awaited<ReturnType<typeof serve>> | undefined;
  try {
    server = await serve(subject, (message) => errors.add(message));
    const [width, height] = subject.size;
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale, locale: "en-US" });
    page.on("console", (message) => message.type() === "error" && errors.add(message.text()));
    page.on("pageerror", (error) => errors.add(error.message));
    const png = await shoot(page, server.url, { size, frames }).catch((error: Error) => void errors.add(error.message));
    if (png && errors.size === 0) return await pictureOf(png);
    throw new Error([`The screenshot of ${subject.file} failed.`, ...errors].join("\n"));
  } finally {
    await browser.close();
    await server?.close();
  }
}
