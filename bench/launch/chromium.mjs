import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { OFFLINE_FLAGS, findBrowser } from "../../scripts/find-browser.mjs";
import { installed } from "./install.mjs";

/** An isolated page gets a finer clock. */
const HEADERS = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

async function engineFiles() {
  const { findEngine } = await import(pathToFileURL(path.join(installed, "dist/engine-files/index.js")).href);
  return (await findEngine()).files;
}

/** Runs a bundled benchmark in a page, and hands each line that it logs to `print`. */
export async function runInChromium(file, print) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No Chromium or Chrome was found. Install one, or set CHROME_PATH.");
  const files = { ...(await engineFiles()), "": "<!doctype html>", "bench.js": readFileSync(file) };
  const server = createServer((request, response) => {
    const name = request.url.slice(1);
    response.writeHead(200, { ...HEADERS, "Content-Type": name === "" ? "text/html" : "text/javascript" });
    response.end(files[name] ?? "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  try {
    const page = await browser.newPage();
    page.on("console", (message) => print(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate('import("/bench.js").then(() => {})');
  } finally {
    await browser.close();
    server.close();
  }
}
