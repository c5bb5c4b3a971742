import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readAssets } from "../../../src/engine-files/index.js";
import { checkDialogs } from "../../../src/tooling/dialog/check.js";
import { playDialog } from "../../../src/tooling/dialog/play.js";
import { withCompiledScripts } from "../../../src/tooling/dialog/ship.js";
import { declareAssets } from "../../../src/tooling/types/declaration.js";
import { node } from "../../integrations/yarn/script.js";
import { tempFolder } from "../../support/folders.js";
import { ASSETS, MAIN, SHOP } from "./game.js";

const GAME = { ...ASSETS, "main.ts": MAIN };

const GATE = `import { Branch, Choice, Dialog, Emit, Jump } from "gdview";
export const gate = Dialog("gate",
  Branch("main", Choice("Knock", { id: "knock" }, Emit("knocked", { times: 2 }), "Nobody.")),
  Branch("cellar"));
`;

async function check(files, options?) {
  const folder = tempFolder(files);
  const printed = [];
  const spy = vi.spyOn(console, "log").mockImplementation((text) => printed.push(...text.split("\n")));
  onTestFinished(() => spy.mockRestore());
  await checkDialogs(folder, options).catch((error) => printed.push(`failed: ${error.message}`));
  return printed.map((line) => line.replace(`${path.relative(".", folder)}/`, ""));
}

describe("gdview dialog check", () => {
  test("passes a sound game", async () => {
    expect(await check(GAME)).toEqual(["Found no problem in 2 stories."]);
  });

  test("finds jumps to nowhere, unreachable nodes, unknown commands and missing translations in all three kinds", async () => {
    const printed = await check({
      ...GAME,
      "gate.ts": `${GATE}export const broken = Dialog("broken", Branch("main", Jump("mian")));`,
      "assets/talk/shop.yarn":
        SHOP.replace("jump Thanks", "jump Thnaks").replace("give shield", "giev shield") + node("Attic", "{rol(1)}"),
      "assets/ink/main.ink": `EXTERNAL fate()\n${ASSETS["assets/ink/main.ink"]}\n== cellar\n{fate()}\n-> END`,
      "assets/lost.ink": "Hello.\n-> nowhere",
      "assets/fr.csv": "keys,fr\nline:gold,{0} or\nspeaker.Mae,Mae\nspeaker.Host,Hôte\ngo,Partir",
      "assets/monsters.csv": "id,hp\nbat,3",
    });
    const starts = [
      'assets/ink/main.ink:1:1: The external function "fate" is unknown',
      'assets/ink/main.ink:6:1: The knot "cellar" is unreachable',
      'assets/ink/parts/inn.ink:2:1: The fr translation of "{0} ales, {1}." is missing.',
      "assets/lost.ink:2:4: Divert target not found",
      'assets/talk/shop.yarn:4:4: The fr translation of "Buy" is missing.',
      'assets/talk/shop.yarn:6:12: There is no node "Thnaks" to jump to. Did you mean "Thanks"?',
      'assets/talk/shop.yarn:7:4: The fr translation of "Gamble" is missing.',
      'assets/talk/shop.yarn:9:9: The command "giev" is unknown: the game\'s code does not name it. Did you mean "give"?',
      'assets/talk/shop.yarn:16:1: The fr translation of "Thank you." is missing.',
      'assets/talk/shop.yarn:18:1: The node "Attic" is unreachable',
      'assets/talk/shop.yarn:20:2: The function "rol" is unknown',
      'gate.ts:2:1: The fr translation of "Knock" is missing.',
      'gate.ts:2:1: The fr translation of "Nobody." is missing.',
      'gate.ts:3:56: The event "knocked" is unknown',
      'gate.ts:4:10: The branch "cellar" is unreachable',
      'gate.ts:5:60: Dialog "broken", branch "main": Jump finds no branch "mian".',
      "failed: The dialogs have 16 problems.",
    ];
    expect(printed.map((line, at) => line.slice(0, starts[at]?.length))).toEqual(starts);
  });

  test("takes a writer's folder, with stories that share a file and each have a Start", async () => {
    const files = {
      "a.yarn": node("Start", "{$gold}\n<<wave>>") + node("Secret", "Psst."),
      "b.yarn": node("Start", "{$gold}\n<<sing>>"),
      "shared.yarn": node("Variables", "<<declare $gold = 1>>"),
    };
    expect(await check(files, { from: "Secret" })).toEqual(["Found no problem in 2 stories."]);
    const definitions = { "game.ysls.json": JSON.stringify({ commands: [{ yarnName: "wave" }] }) };
    expect(await check({ ...files, ...definitions })).toEqual([
      expect.stringContaining('a.yarn:6:1: The node "Secret" is unreachable'),
      expect.stringContaining('b.yarn:4:1: The command "sing" is unknown'),
      "failed: The dialogs have 2 problems.",
    ]);
  });
});

describe("gdview dialog play", () => {
  async function play(file, answers, options = {}, files = GAME) {
    const shown = [];
    const terminal = {
      print: (text) => shown.push(text),
      ask: (prompt) => (shown.push(prompt + answers[0]), answers.shift()),
    };
    await playDialog(path.join(tempFolder(files), file), options, terminal);
    return shown;
  }

  test("plays Yarn with the files that it needs, shows commands, and asks for the game's functions", async () => {
    const menu = ["Mae: You have 12 gold.", "  1. Buy", "  2. Gamble"];
    expect(await play("assets/talk/shop.yarn", ["7", "2", "5", "q"])).toEqual([
      ...menu,
      "> 7",
      expect.stringContaining("Type the number"),
      "> 2",
      "What does roll(6) give? (number) 5",
      "<<give shield>>",
      "Mae: Thank you.",
      ...menu,
      "> q",
    ]);
    expect(await play("assets/talk/shop.yarn", [], { from: "Thanks" })).toEqual(["Mae: Thank you."]);
  });

  test("plays ink and TypeScript", async () => {
    expect((await play("assets/ink/main.ink", ["3", "1"])).slice(1)).toEqual([
      "Host: 2 ales, 3.",
      "  1. Go",
      "> 1",
      "Go",
    ]);
    expect(await play("gate.ts", ["1"], {}, { "gate.ts": GATE })).toEqual([
      "  1. Knock",
      "> 1",
      '<<knocked {"times":2}>>',
      "Nobody.",
    ]);
  });

  test("fails for a mistake, with its place", async () => {
    await expect(play("a.yarn", [], {}, { "a.yarn": node("Start", "Hi {") })).rejects.toThrow(
      /a\.yarn:3:5: Expected a value/,
    );
    await expect(play("a.yarn", [], {}, { "a.yarn": node("Start", "Hi\n{1 / 0}") })).rejects.toThrow(
      "a.yarn:4:4: This divides by zero",
    );
    await expect(play("a.txt", [], {}, { "a.txt": "" })).rejects.toThrow("is not a script");
  });
});

test("gdview types lists nodes, variables and commands, and tells of a mistake", () => {
  const { text, problems } = declareAssets(path.join(tempFolder({ ...GAME, "assets/bad.ink": "-> x" }), "assets"));
  expect(text).toContain('"nodes": "Shop" | "Thanks";');
  expect(text).toContain('"give": (word1: "sword" | "shield", word2?: number) => unknown;');
  expect(text).toContain('"functions": "luck";');
  expect(problems).toEqual([expect.stringContaining("res://bad.ink:1:4: ")]);
});

describe("a build", () => {
  function shipped(files) {
    const folder = tempFolder(files);
    const assets = withCompiledScripts(readAssets(path.join(folder, "assets")), folder);
    return (name) => Buffer.from(assets.get(name)).toString();
  }

  test("holds each script compiled, and fails for a mistake", () => {
    const text = shipped(GAME);
    expect(JSON.parse(text("talk/shop.yarn"))).toMatchObject({ format: "gdview-yarn-script", version: 1 });
    expect([JSON.parse(text("ink/main.ink")).inkVersion, text("ink/parts/inn.ink")]).toEqual([21, ""]);
    expect(() => shipped({ ...GAME, "assets/talk/more.yarn": node("More", "<<set $gold = true>>") })).toThrow(
      "res://talk/more.yarn:3:15: ",
    );
  });

  test("fails for ink files that include each other", () => {
    const circle = { "assets/a.ink": "INCLUDE b.ink\n", "assets/b.ink": "INCLUDE a.ink\n" };
    expect(() => shipped({ ...GAME, ...circle })).toThrow("Recursive INCLUDE");
  });

  test("leaves the scripts of a game that reads them in its own way", () => {
    expect(shipped({ ...GAME, "main.ts": "" })("talk/shop.yarn")).toBe(SHOP);
  });
});
