// The test kit's search for a browser, for scripts that Node runs as they are.
import { createRequire } from "node:module";
import { chromium } from "playwright-core";

export { OFFLINE_FLAGS } from "./offline-flags.mjs";

/** It loads the search from `dist` only when called, since a script may build that first. */
export function findBrowser() {
  const kit = createRequire(import.meta.url)("../dist/testing/browser/find.js");
  return kit.findBrowser(chromium.executablePath());
}
