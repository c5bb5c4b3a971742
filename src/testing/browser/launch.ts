import type { Browser } from "playwright-core";
import { findBrowser } from "./find.js";

/** Drawing in software gives the same pixels whatever the graphics card, and needs none. */
const FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--force-color-profile=srgb"];

export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import("playwright-core").catch((cause: unknown) => {
    throw new Error(
      'screenshot() needs a package that gdview does not install. Run "npm install -D playwright-core".',
      {
        cause,
      },
    );
  });
  const executablePath = findBrowser(chromium.executablePath());
  if (executablePath) return chromium.launch({ executablePath, args: FLAGS });
  const chosen = process.env.CHROME_PATH;
  if (chosen) throw new Error(`CHROME_PATH names a browser that does not exist: ${chosen}`);
  throw new Error(
    'screenshot() found no Chromium or Chrome. Install one, as with "npx playwright-core install chromium", or set CHROME_PATH.',
  );
}
