// test/types/compiles.test.ts compiles every sample. This plays those that the playground offers.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { render } from "gdview/testing";
import { afterAll, expect, test } from "vitest";
import { copyAssets, examples, isPlayable } from "../../scripts/docs/playground.mjs";

mkdirSync("generated", { recursive: true });
const folder = mkdtempSync(path.resolve("generated/games-"));
const assets = path.join(folder, "assets");
copyAssets(assets);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("a game is offered only if the playground has its files and imports", () => {
  expect(isPlayable({ code: 'import "gdview"; "res://coin.svg"' })).toBe(true);
  expect(isPlayable({ code: '"res://absent.png"' })).toBe(false);
  expect(isPlayable({ code: 'import { a } from "./a.js"' })).toBe(false);
  expect(examples().map(({ id }) => id)).toEqual(expect.arrayContaining(["index", "views", "ldtk", "example-pong"]));
});

test.each(examples())("$id plays with no error", async ({ id, code }) => {
  const file = path.join(folder, `${id}.ts`);
  writeFileSync(file, code);
  const app = await render((await import(file)).default, { assets });
  await app.frames(10);
  expect(app.takeErrors()).toEqual([]);
  app.unmount();
});
