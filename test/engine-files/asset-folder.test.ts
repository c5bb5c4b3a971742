import { symlinkSync, truncateSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { listAssets, MAX_ASSET_BYTES } from "../../src/engine-files/asset-folder.js";
import { tempFolder } from "../support/folders.js";

test("hidden files, node_modules and ignored folders are left out, and names are composed", () => {
  const names = [
    ".env",
    ".godot/x",
    "node_modules/a/b.js",
    "raw/.gdignore",
    "raw/a.psd",
    "a b/cafe\u0301.txt",
    "z.png",
  ];
  const folder = tempFolder(Object.fromEntries(names.map((name) => [name, ""])));
  expect([...listAssets(folder).keys()]).toEqual(["a b/café.txt", "z.png"]);
});

test("links are followed inside the project only, and a loop or a broken link does no harm", () => {
  const project = tempFolder({ "assets/a.txt": "", "art/b.txt": "" });
  const link = (target, name) => symlinkSync(target, path.join(project, "assets", name), "junction");
  link(path.join(project, "art"), "art");
  link(path.join(project, "assets"), "loop");
  link(project, "up");
  link(path.join(project, "gone"), "broken");
  link(tempFolder({ "private.txt": "" }), "outside");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect([...listAssets(path.join(project, "assets")).keys()]).toEqual(["a.txt", "art/b.txt"]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("res://outside was left out"));
  warn.mockRestore();
});

test("a missing folder and one over the limit are refused", () => {
  const folder = tempFolder({ big: "" });
  expect(() => listAssets(path.join(folder, "asets"))).toThrow(/asets does not exist/);
  truncateSync(path.join(folder, "big"), MAX_ASSET_BYTES + 1);
  expect(() => listAssets(folder)).toThrow("limit of 1 GiB");
});
