import { writeFileSync } from "node:fs";
import path from "node:path";
import { Control$ } from "gdview";
import { screenshot } from "gdview/testing";
import { afterEach, expect, test, vi } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { solidPng, tempFolder } from "../support/folders.js";

const VIEWS = new URL("fixture/views.ts", import.meta.url);

afterEach(() => void vi.unstubAllEnvs());

describeInBrowser("screenshots", () => {
  test("a component with props and assets, after a fixed time, and its comparison with files", async () => {
    const assets = tempFolder({ "green.png": solidPng(16, 16, [0, 255, 0]) });
    const options = { export: "Moving", props: { color: "red" }, assets, size: [64, 64], background: "black" } as const;
    const shot = await screenshot(VIEWS, { ...options, frames: 21 });
    const red = Array.from({ length: 64 }, (_, x) => x).filter((x) => shot.pixel(x, 5)[0] === 255);
    expect([red[0], red.length, shot.pixel(8, 40)]).toEqual([20, 10, [0, 255, 0, 255]]);

    const [saved, black, marks] = ["new/shot.png", "black.png", "marks.png"].map((name) => path.join(assets, name));
    shot.save(saved);
    writeFileSync(black, solidPng(64, 64, [0, 0, 5]));
    expect([shot.difference(saved), shot.difference(shot)]).toEqual([0, 0]);
    expect(shot.difference(black, { saveTo: marks })).toBe((100 + 256) / 64 ** 2);
    expect([shot.difference(black, { tolerance: 0 }), shot.difference(marks)]).toEqual([1, 256 / 64 ** 2]);
    expect(() => shot.difference(path.join(assets, "green.png"))).toThrow("64 by 64, but the other is 16 by 16");
    expect(() => shot.difference("missing.png")).toThrow("save() writes one");
    expect(() => shot.difference(VIEWS)).toThrow("not a PNG");
    expect(() => shot.pixel(64, 0)).toThrow("outside the screenshot");
  });

  test("a game, at its own size", async () => {
    const shot = await screenshot("test/testing/fixture/views.ts", { scale: 2 });
    expect([shot.width, shot.height, shot.pixel(79, 79), shot.pixel(80, 80)]).toEqual([
      160,
      192,
      [0, 0, 255, 255],
      [255, 255, 255, 255],
    ]);
  });

  test("an error in the view, and an export that is not there, reject", async () => {
    await expect(screenshot(VIEWS, { export: "Broken", size: [64, 64] })).rejects.toThrow("The view broke");
    await expect(screenshot(VIEWS, { export: "Card" })).rejects.toThrow('no export "Card". It has: Broken, Moving');
  });
});

test("mistakes, and a missing browser or driver, are named", async () => {
  await expect(screenshot(Control$() as never)).rejects.toThrow("the path of a module");
  await expect(screenshot("nowhere.ts")).rejects.toThrow("nowhere.ts does not exist");
  await expect(screenshot(VIEWS, { props: { onPick() {} } })).rejects.toThrow('the prop "onPick" is a function');
  await expect(screenshot(VIEWS, { frames: 0 })).rejects.toThrow("1 or more");
  const empty = tempFolder();
  vi.stubEnv("CHROME_PATH", path.join(empty, "chrome"));
  await expect(screenshot(VIEWS)).rejects.toThrow("CHROME_PATH names a browser that does not exist");
  vi.stubEnv("CHROME_PATH", "");
  vi.stubEnv("PATH", empty);
  vi.doMock("playwright-core", () => ({ chromium: { executablePath: () => path.join(empty, "chrome") } }));
  // Elsewhere, browsers are found in fixed places.
  if (process.platform === "linux") await expect(screenshot(VIEWS)).rejects.toThrow("found no Chromium or Chrome");
  vi.doMock("playwright-core", () => Promise.reject(new Error("Cannot find package")));
  await expect(screenshot(VIEWS)).rejects.toThrow("npm install -D playwright-core");
});
