// npm run bench:swap: how soon a saved component shows under `gdview dev`, against a reload of the page.
// It edits the title screen in a copy of the platformer, served by the built package. Each time ends with the frame drawn.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gdview } from "gdview/vite";
import { chromium } from "playwright-core";
import { createServer } from "vite";
import { OFFLINE_FLAGS, findBrowser } from "../scripts/find-browser.mjs";

const ROUNDS = 9;
const SETTLE_MS = 1000;
const PATIENCE_MS = 120_000;
const CAPTION = 'Caption("Emberfox")';

const executablePath = findBrowser();
if (!executablePath) throw new Error("No Chromium or Chrome was found. Install one, or set CHROME_PATH.");

const example = new URL("../examples/platformer/", import.meta.url);
const source = readFileSync(new URL("screens.ts", example), "utf8");
if (!source.includes(CAPTION)) throw new Error(`The platformer's screens.ts no longer has ${CAPTION}.`);
const root = realpathSync(mkdtempSync(path.join(tmpdir(), "gdview-bench-")));
cpSync(example, root, { recursive: true });

/** The title reports its first frame. The timer fires once the engine has drawn that. */
function saveTitle(text) {
  const report = `() => (isNew &&= void setTimeout(console.log, 0, "Drew ${text}"))`;
  const changed = source.replace(CAPTION, `Caption("${text}").onProcess(${report})`);
  writeFileSync(path.join(root, "screens.ts"), `${changed}\nlet isNew = true;\n`);
}

async function milliseconds(page, text, act) {
  await sleep(SETTLE_MS);
  const drawn = page.waitForEvent("console", (message) => message.text() === `Drew ${text}`);
  const start = performance.now();
  await Promise.all([drawn, act()]);
  return performance.now() - start;
}

async function measure(page, url) {
  let loads = 0;
  page.on("domcontentloaded", () => loads++);
  await milliseconds(page, "Start", () => page.goto(url));
  const rounds = [];
  // The two take turns, so that a busy machine slows both. A reload finds the server and the browser's caches warm.
  while (rounds.length < ROUNDS) {
    const text = `Round ${rounds.length}`;
    const swap = await milliseconds(page, text, () => saveTitle(text));
    if (loads !== rounds.length + 1) throw new Error("The save reloaded the page.");
    rounds.push([swap, await milliseconds(page, text, () => page.reload())]);
  }
  return rounds;
}

saveTitle("Start");
const server = await createServer({
  root,
  configFile: false,
  logLevel: "error",
  plugins: gdview(),
  server: { port: 0 },
});
const browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", ...OFFLINE_FLAGS] });
try {
  await server.listen();
  const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("console", (message) => message.type() === "error" && console.error(message.text()));
  const rounds = await measure(page, server.resolvedUrls.local[0]);
  const sorted = (read) => rounds.map(read).sort((a, b) => a - b);
  const [swap, reload] = [0, 1].map((side) => sorted((round) => round[side])[ROUNDS >> 1].toFixed(0));
  const ratios = sorted(([a, b]) => a / b).map((ratio) => ratio.toFixed(3));
  const spread = `from ${ratios[0]} to ${ratios.at(-1)}`;
  console.log(`Swap ÷ full reload: ${ratios[ROUNDS >> 1]} (medians ${swap} ms and ${reload} ms; ${spread})`);
} finally {
  await browser.close();
  await server.close();
  rmSync(root, { recursive: true, force: true });
}
