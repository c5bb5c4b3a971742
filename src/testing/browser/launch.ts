import { existsSync } from "node:fs";
import path from "node:path";
import type { Browser } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MACOS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** Drawing in software gives the same pixels whatever the graphics card, and needs none. */
const FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--force-color-profile=srgb"];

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

export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import("playwright-core").catch((cause: unknown) => {
    throw new Error(
      'screenshot() needs a package that gdview does not install. Run "npm install -D playwright-core".',
      {
        cause,
      },
    );
  });
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names a browser that does not exist: ${chosen}`);
  const executablePath = chosen || [...usualPlaces(), chromium.executablePath()].find((file) => existsSync(file));
  if (executablePath) return chromium.launch({ executablePath, args: FLAGS });
  throw new Error(
    'screenshot() found no Chromium or Chrome. Install one, as with "npx playwright-core install chromium", or set CHROME_PATH.',
  );
}
