import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { build as bundle } from "esbuild";
import { getQuickJS } from "quickjs-emscripten";
import ts from "typescript";
import { build, preview } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { sourceAliases } from "../../../scripts/source-aliases.mjs";
import { declareAssets } from "../../../src/tooling/types/declaration.js";
import { gdview } from "../../../src/tooling/vite/index.js";
import { describeInBrowser, openGame, openUrl } from "../../support/browser.js";
import { tempFolder, writeFiles } from "../../support/folders.js";
import { ASSETS, MAIN, RUNNERS, SHOP, partsIn } from "./game.js";

const ROOT = path.resolve(import.meta.dirname, "../../..");
const PATIENCE = { timeout: 40_000, interval: 50 };

test("the generated types know nodes, variables and commands", () => {
  const uses = `${MAIN}
export const gold: number = shop.variable("$gold").value + inn.variable("ale").value;
shop.variable("$gold").value = 1;
inn.start("inn");
new YarnRunner(loadYarn("unknown" as string), { commands: { give: (item: string) => item } }).start("Any");
// @ts-expect-error
shop.start("Shpo");
// @ts-expect-error
shop.variable("$gold").value = "1";
// @ts-expect-error
shop.variable("$rich").value = true;
// @ts-expect-error
new YarnRunner(story, { commands: { give: (item: "sword") => item } });
// @ts-expect-error
new YarnRunner(story, { commands: { giev() {} } });
// @ts-expect-error
inn.start("in");
// @ts-expect-error
inn.variable("ael");
`;
  const folder = tempFolder({ ...ASSETS, "main.ts": uses, "package.json": '{ "type": "module" }' });
  writeFiles(folder, { "assets.d.ts": declareAssets(path.join(folder, "assets")).text });
  const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [], files: ["src/index.ts"] }, ts.sys, ROOT);
  const files = ["main.ts", "assets.d.ts"].map((name) => path.join(folder, name));
  const program = ts.createProgram(files, { ...options, types: [] });
  const faults = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(
    faults.map(
      ({ messageText, start }) =>
        `${uses.slice(start, start + 40)}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    ),
  ).toEqual([]);
});

test("both kinds of story play in QuickJS", async () => {
  const contents = `
    import { InkRunner, compileInk } from "./src/integrations/ink/index.ts";
    import { YarnRunner, compileYarn } from "./src/integrations/yarn/index.ts";
    const yarn = compileYarn({ "a.yarn": 'title: A\\n---\\nMae: [b][plural value={2} one="a pie" other="% pies"/][/b]\\n===' });
    const runners = [new YarnRunner(yarn), new InkRunner(compileInk({ "a.ink": "Host: {1 / 2.0}" }))];
    globalThis.result = runners.map((runner) => (runner.start(), runner.load(runner.save()), runner.line.value.text));`;
  const { outputFiles } = await bundle({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
  expect((await getQuickJS()).evalCode(`${outputFiles[0].text};result`)).toEqual(["2 pies", "0.5"]);
});

describeInBrowser("a game with Yarn and ink files", () => {
  const lineOf = (page, runner) => page.evaluate((name) => globalThis[name].line.value?.text, runner);

  test("under gdview dev takes edits, keeps the last good script, and has its graph in the inspector", async () => {
    const folder = tempFolder({ ...ASSETS, "main.ts": MAIN });
    const { page, screenshot, close } = await openGame(folder, { watch: true, size: [900, 420] });
    onTestFinished(close);
    await page.keyboard.press("F2");
    await page.getByRole("tab", { name: "Dialog" }).click();
    const tab = page.getByRole("tabpanel", { name: "Dialog" });
    const marked = () => tab.locator("[aria-current]").getAttribute("data-node");
    expect([await marked(), await tab.locator(".step").count(), await tab.locator(".way").count()]).toEqual([
      "Shop",
      3,
      3,
    ]);

    writeFiles(folder, { "assets/talk/shop.yarn": SHOP.replace("You have", "I see") });
    await vi.waitFor(async () => expect(await lineOf(page, "shop")).toBe("I see 12 gold."), PATIENCE);
    await page.evaluate(() => (globalThis.shop.advance(), globalThis.shop.selectChoice(0)));
    await vi.waitFor(async () => expect(await marked()).toBe("Thanks"), PATIENCE);
    await screenshot("dialog-graph");

    writeFiles(folder, { "assets/talk/shop.yarn": SHOP.replace("Thank you.", "Thank {") });
    await page.getByText("res://talk/shop.yarn:16:14: Expected a value").waitFor();
    expect(await lineOf(page, "shop")).toBe("Thank you.");
  });

  test("is built with no compiler, and plays", async () => {
    const root = tempFolder({ ...ASSETS, "main.ts": MAIN });
    const config = { root, configFile: false, logLevel: "error" };
    await build({ ...config, plugins: gdview(), resolve: { alias: sourceAliases }, build: { minify: false } });
    const scripts = readdirSync(path.join(root, "dist/game")).map((name) =>
      readFileSync(path.join(root, "dist/game", name), "utf8"),
    );
    expect(partsIn(scripts.join())).toEqual(RUNNERS);

    const server = await preview({ ...config, preview: { port: 0, host: "127.0.0.1" } });
    onTestFinished(() => server.close());
    const { page, errors } = await openUrl(server.resolvedUrls.local[0]);
    await page.evaluate(() => globalThis.inn.start());
    expect([await lineOf(page, "shop"), await lineOf(page, "inn"), errors]).toEqual([
      "You have 12 gold.",
      "2 ales, 7.",
      [],
    ]);
  });
});
