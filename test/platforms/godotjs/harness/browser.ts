// Stands in for `test/support/browser.ts`. A browser's tests say nothing of GodotJS, so they are left out.
export function describeInBrowser() {}

export function openGame() {
  throw new Error("There is no browser inside GodotJS.");
}
