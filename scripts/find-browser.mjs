import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** The system's Chromium or Chrome, or the one that CHROME_PATH names. */
export function findBrowser() {
  const { CHROME_PATH, PATH = "", PROGRAMFILES = "", LOCALAPPDATA = "" } = process.env;
  if (CHROME_PATH) return existsSync(CHROME_PATH) ? CHROME_PATH : undefined;
  const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  return [
    ...PATH.split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, LOCALAPPDATA].map((folder) => path.join(folder, "Google/Chrome/Application/chrome.exe")),
    chromium.executablePath(),
  ].find((file) => existsSync(file));
}

export const OFFLINE_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];
