// What later levels cost a game's start: node bench/packs.mjs [--megabytes 500] [--rounds 7]
// It builds one game with and without that much in packs, with the checkout's `dist`, and starts each in Chromium.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { createReadStream, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { OFFLINE_FLAGS, findBrowser } from "../scripts/find-browser.mjs";

const TARGET = 1.2;
const LEVELS = 10;
const FILE_BYTES = 250_000;
const PATIENCE_MS = 300_000;
const FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", ...OFFLINE_FLAGS];

const options = { megabytes: { type: "string", default: "500" }, rounds: { type: "string", default: "7" } };
const { values } = parseArgs({ options });
const [megabytes, rounds] = [Number(values.megabytes), Number(values.rounds)];
const built = (name) => new URL(`../dist/${name}`, import.meta.url);
const scratch = mkdtempSync(path.join(tmpdir(), "gdview-bench-"));

const MAIN = `import { Label$, defineGame, loadPack } from "gdview";
window.loadLevel = () => loadPack("levels/0").ready();
export default defineGame({ size: [320, 180], root: Label$().text("Title") });`;

function buildGame(name, fileCount) {
  function write(file, content) {
    mkdirSync(path.dirname(path.join(scratch, name, file)), { recursive: true });
    writeFileSync(path.join(scratch, name, file), content);
  }
  write("main.ts", MAIN);
  // Random bytes stand for sound and pictures, which do not compress either.
  for (let at = 0; at < fileCount; at++) write(`assets/levels/${at % LEVELS}/${at}.ogg`, randomBytes(FILE_BYTES));
  const packs = fileCount > 0 ? ["levels/*"] : [];
  const script = `import { build } from ${JSON.stringify(import.meta.resolve("vite"))};
import { gdview } from ${JSON.stringify(built("tooling/vite/index.js"))};
await build({ logLevel: "warn", plugins: gdview({ packs: ${JSON.stringify(packs)} }) });`;
  const start = performance.now();
  execFileSync(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: path.join(scratch, name),
    stdio: "inherit",
  });
  console.log(`Built "${name}" in ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

const server = createServer((request, response) => {
  const file = path.join(scratch, new URL(request.url, "http://127.0.0.1").pathname);
  if (!existsSync(file)) return response.writeHead(404).end();
  const type = { ".html": "text/html", ".js": "text/javascript" }[path.extname(file)] ?? "application/octet-stream";
  createReadStream(file).pipe(response.writeHead(200, { "content-type": type }));
});

/** From the request for the page to the game's first frame, with nothing cached. */
async function timeStart(browser, name, andThen) {
  const page = await browser.newPage({ viewport: { width: 320, height: 180 } });
  await page.goto(`http://127.0.0.1:${server.address().port}/${name}/dist/index.html`, { waitUntil: "commit" });
  await page.waitForSelector("html[data-gdview=running]", { state: "attached", timeout: PATIENCE_MS });
  const milliseconds = await page.evaluate(() => new Promise(requestAnimationFrame).then(() => performance.now()));
  await andThen?.(page);
  await page.close();
  return milliseconds;
}

async function timeLevel(page) {
  const start = performance.now();
  await page.evaluate("loadLevel()");
  console.log(`One level of ${megabytes / LEVELS} MB loads in ${(performance.now() - start).toFixed(0)} ms`);
}

let browser;
try {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No Chromium or Chrome was found. Install one, or set CHROME_PATH.");
  buildGame("small", 0);
  buildGame("large", Math.ceil((megabytes * 1e6) / FILE_BYTES));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  browser = await chromium.launch({ executablePath, args: FLAGS });
  // The first start also warms the browser, so it does not count.
  await timeStart(browser, "large", timeLevel);
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const time = {};
    for (const name of round % 2 ? ["small", "large"] : ["large", "small"]) time[name] = await timeStart(browser, name);
    times.push(time);
  }
  const median = (read) => times.map(read).sort((a, b) => a - b)[rounds >> 1];
  const ratio = median(({ large, small }) => large / small);
  const [large, small] = ["large", "small"].map((name) => median((time) => time[name]).toFixed(0));
  console.log(
    `Start with ${megabytes} MB of packs ÷ without: ${ratio.toFixed(2)} (medians ${large} ms and ${small} ms; target ${TARGET})`,
  );
} finally {
  await browser?.close();
  server.close();
  rmSync(scratch, { recursive: true });
}
