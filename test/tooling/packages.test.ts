// A package that uses gdview, which the dev server bundles ahead of the game.
import { expect, test, vi } from "vitest";
import { describeInBrowser, openGame } from "../support/browser.js";
import { tempFolder } from "../support/folders.js";

const FRIEND = `
import { Node$, nextFrame, sleep, state } from "gdview";
import { Node } from "gdview/godot";
export { Node, state };

export function Door(finish) {
  let open;
  const door = new Promise((resolve) => (open = resolve));
  async function walk(opener) {
    await door;
    const pause = sleep(0.1);
    opener.queueFree();
    await pause;
    finish();
  }
  return [
    Node$("Opener").onReady(async () => { await nextFrame(); open(); await sleep(600); }),
    Node$("Walker").onReady((node) => void walk(node.getNode("../Opener"))),
  ];
}`;

const MAIN = `
import { Node$, defineGame, state } from "gdview";
import { Node } from "gdview/godot";
import * as friend from "friend";

console.log("one copy: " + (friend.state === state && friend.Node === Node));
export default defineGame({ size: [160, 90], root: () => Node$(friend.Door(() => console.log("finished"))) });`;

describeInBrowser("a package under the dev server", () => {
  test("shares the game's copy of gdview, and its async code outlives the node that woke it", async () => {
    const root = tempFolder({
      "main.ts": MAIN,
      "node_modules/friend/package.json": '{ "name": "friend", "type": "module", "exports": "./index.js" }',
      "node_modules/friend/index.js": FRIEND,
    });
    const game = await openGame(root, { vite: { optimizeDeps: { include: ["friend"] } } });
    expect(game.logs).toContain("one copy: true");
    await vi.waitFor(() => expect(game.logs).toContain("finished"), 60_000);
    expect(game.errors).toEqual([]);
  });
});
