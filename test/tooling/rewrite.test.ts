import path from "node:path";
import { build, parseAst } from "vite";
import { expect, test } from "vitest";
import { rewriteModule } from "../../src/tooling/vite/hot/rewrite.js";
import { isLive, transformPlugin } from "../../src/tooling/vite/hot/transform.js";
import { tempFolder } from "../support/folders.js";

const IMPORT = 'import { component, state, Label$ } from "gdview";';
const named = (code: string) => rewriteModule(code)?.toString() ?? code;
const hot = (code: string, isMain = false) => rewriteModule(IMPORT + code, { runtime: "hot", isMain })!.toString();

test.each([
  ["const Hero = component(() => 1)", 'component("Hero", () => 1)'],
  ['const 名前 = "🐉", Héros = component(body)', 'component("Héros", body)'],
  ['const all = { "a \\" b": component(() => 1) }', 'component("a \\" b", () => 1)'],
  ["const Hero = component(function Knight() {})", 'component("Knight", function'],
  ['const Hero = component("Own", () => 1)', 'component("Own", () => 1)'],
  ["const Hero = component(...args)", "component(...args)"],
  ["export default component(() => 1)", "component(() => 1)"],
  ["function f(component) { const a = component(1) }", "component(1)"],
  ['import { component as c } from "gdview"; const A = c(f)', 'c("A", f)'],
  ['import * as G from "gdview"; const A = G.component(f)', 'G.component("A", f)'],
])("names %s", (code, expected) => {
  expect(named(IMPORT + code)).toContain(expected);
  expect(() => parseAst(hot(code))).not.toThrow();
});

test("another package's component is left alone", () => {
  expect(rewriteModule('import { component } from "other"; const A = component(f);')).toBeUndefined();
});

test.each([
  "const a = state(await load()); await go(a)",
  "const { a, b = state(1) } = make(), c = class { d = state(2) }",
  "state(1).value = 2\n;(() => {})()\n// the end",
  "export const A = component(() => Label$(Label$()).text(state(0))); export { A as 'b c', A as default }",
])("the result is valid, with no line moved: %s", (code) => {
  expect(() => parseAst(hot(code))).not.toThrow();
  expect(hot(code).split("\n").length).toBe(code.split("\n").length + 2);
});

test.each([
  ["export const A = component(f)", true],
  ["export default component(f)", true],
  ["export const A = component(f), size = 3", true],
  ["export const size = state(3)", false],
  ['export const A = component(f); export * from "./b.js"', false],
  ["export const A = component(f); export default () => 1", false],
])("whether %s takes an update without its importers", (code, expected) => {
  expect(hot(code).includes("hot?.accept")).toBe(expected);
});

test("an id follows the initialiser and what that depends on, and nothing else", () => {
  const id = (code: string) => /keep\(state, ("[^"]*")/.exec(hot(code))![1];
  const first = id("const A = 1, B = A, C = 1; const hp = state({ C: B });");
  expect(id("const A = 1, B = A, C = 2;\n\nconst hp = state({\n C: B\n});")).toBe(first);
  expect(id("const A = 2, B = A, C = 1; const hp = state({ C: B });")).not.toBe(first);
});

test("a test runner's modules are not made hot", () => {
  const config = (...names: string[]) => ({ command: "serve", server: {}, plugins: names.map((name) => ({ name })) });
  expect([isLive(config()), isLive(config("vitest"))]).toEqual([true, false]);
});

test("a minified build has the names and nothing of the swapping", async () => {
  const root = tempFolder({ "main.ts": `${IMPORT} export const Hero = component((): unknown => Label$(state(1)));` });
  const rolldownOptions = { input: path.join(root, "main.ts"), external: ["gdview"] };
  const plugins = [transformPlugin({ games: [] })];
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins,
    build: { write: false, rolldownOptions },
  });
  expect(output[0].code).toMatch(/\(.Hero.,/);
  expect(output[0].code).not.toMatch(/hot|keep/i);
});

test("a build hooks the awaits of the game and of packages that use gdview, and of no others", async () => {
  const waiter = (name) => `export const ${name} = async (it) => await it.${name};`;
  const root = tempFolder({
    "main.js": `export * from "friend"; export * from "stranger"; ${waiter("own")}`,
    "node_modules/friend/index.js": `export { sleep } from "gdview"; ${waiter("friend")}`,
    "node_modules/stranger/index.js": waiter("stranger"),
  });
  const input = path.join(root, "main.js");
  const { output } = await build({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [transformPlugin()],
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input, external: ["gdview"], preserveEntrySignatures: "strict" },
    },
  });
  const hooked = [...output[0].code.matchAll(/__gdviewAwait.*it\.(\w+)/g)].map(([, name]) => name);
  expect(hooked.sort()).toEqual(["friend", "own"]);
});
