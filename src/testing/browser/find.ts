import { existsSync } from "node:fs";
import path from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MACOS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function usualPlaces(): string[] {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": olderPrograms } = process.env;
  const within = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? path.join(folder, file) : [])));
  return [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...ON_MACOS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...within([PROGRAMFILES, olderPrograms, LOCALAPPDATA], ON_WINDOWS),
  ];
}

/** The browser that CHROME_PATH names, or else the system's, or else the one at `playwrights`. Undefined if it is not there. */
export function findBrowser(playwrights: string): string | undefined {
  const chosen = process.env.CHROME_PATH;
  return (chosen ? [chosen] : [...usualPlaces(), playwrights]).find((file) => existsSync(file));
}
