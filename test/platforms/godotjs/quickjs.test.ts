import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { getQuickJS } from "quickjs-emscripten";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundleForGodotJs } from "../../../src/tooling/godotjs/bundle.js";
import { entrySource } from "../../../src/tooling/godotjs/script-files.js";
import { parts } from "./engine-free.js";

const here = (name) => path.join(path.dirname(fileURLToPath(import.meta.url)), name);
const assets = here("../../conformance/assets");
const files = Object.fromEntries(
  readdirSync(assets).map((name) => [name, new Uint8Array(readFileSync(path.join(assets, name)))]),
);

/** What this QuickJS has and GodotJS's older one lacks. */
const REMOVE_NEWER = `for (const name of ["WeakRef", "FinalizationRegistry", "Iterator", "Float16Array"]) delete globalThis[name];`;

let context;
const run = (code) => context.unwrapResult(context.evalCode(code)).consume(context.dump);

beforeAll(async () => {
  const source = `${entrySource(undefined, true)}\nexport { parts } from ${JSON.stringify(here("engine-free.ts"))};`;
  const { code } = await bundleForGodotJs(source, { root: here(".") });
  context = (await getQuickJS()).newContext();
  run(`${REMOVE_NEWER} var exports = {}; (function (exports) { ${code}\n})(exports); var files = {};`);
  for (const [name, bytes] of Object.entries(files)) run(`files["${name}"] = new Uint8Array([${bytes}]); 0`);
});
afterAll(() => context?.dispose());

test("the whole library loads in QuickJS, which has no `require` and none of the globals of Node or a browser", () => {
  expect(run("[typeof require, typeof TextDecoder, typeof process, typeof WeakRef]")).toEqual(
    Array(4).fill("undefined"),
  );
  const names = ["gdview", ...["godot", "ldtk", "aseprite", "svg", "bfxr", "godotjs"].map((name) => `gdview/${name}`)];
  expect(run("Object.keys(exports.modules)")).toEqual(expect.arrayContaining(names));
});

test("outside GodotJS, mounting says what it needs", () => {
  expect(() => run('exports.modules["gdview/godotjs"].mount(null, {})')).toThrow("works only in Godot with GodotJS");
});

test.each(Object.keys(parts))("%s gives in QuickJS what it gives in Node", (name) => {
  const inNode = JSON.stringify(parts[name](files));
  expect(inNode.length).toBeGreaterThan(3);
  expect(run(`JSON.stringify(exports.parts.${name}(files))`)).toBe(inNode);
});
