import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { Branch, Dialog, DialogBox, DialogRunner, Node$ } from "gdview";
import { render } from "gdview/testing";
import { YarnRunner, loadYarn } from "gdview/yarn";
import { collectWarnings, offered, play, throughJson } from "../../dialog/play.js";
import { tempFolder } from "../../support/folders.js";
import { node, story } from "./script.js";

const INN =
  node(
    "Start",
    `<<enum Room>>\n<<case Attic>>\n<<case Suite>>\n<<endenum>>
<<declare $room = .Attic>>\n<<declare $gold = 9>>\n<<declare $price = 3>>
<<once>>\n    Host: Welcome.\n<<endonce>>
-> A room
    <<set $room = .Suite>>
    <<set $gold -= $price>>
    <<detour Stairs>>
    Host: {$gold} left.
-> Nothing
Host: Good night.`,
  ) + node("Stairs", "<<creak>>\nHost: Mind the step.\nHost: And your head.\nHost: Here.");

/** A save at "And your head.", inside an option and a detour. */
function saveOnStairs() {
  const runner = new YarnRunner(story(INN), { seed: 1 });
  play(runner);
  runner.selectChoice(0);
  runner.advance();
  return throughJson(runner.save());
}

const REST = ["And your head.", "Here.", "6 left.", "Good night."];

describe("a save", () => {
  test("resumes with its variables and history, and runs no command again", () => {
    const onCommand = vi.fn();
    const runner = YarnRunner.restore(story(INN), saveOnStairs(), { onCommand });
    expect([runner.history.value.length, play(runner), onCommand.mock.calls]).toEqual([4, REST, []]);
    expect(play(runner)).toEqual([]);
  });

  test("of version 1 opens", () => {
    const save = JSON.parse(readFileSync(new URL("save-v1.json", import.meta.url), "utf8"));
    expect([save.format, save.version, play(YarnRunner.restore(story(INN), save))]).toEqual(["gdview-yarn", 1, REST]);
  });

  test.each([
    [
      "lines and nodes are added",
      node("New", "x") + INN.replace("<<creak>>", "a\nb\n<<creak>>").replace("-> A room", "-> Ale\n-> A room"),
      REST,
    ],
    ["its line is reworded", INN.replace("And your head.", "Duck."), ["Duck.", ...REST.slice(1)]],
    ["its option is reworded", INN.replace("A room", "A bed"), REST],
    [
      "its line is put under a condition",
      INN.replace("Host: And your head.", "<<if true>>\nHost: And your head.\n<<endif>>"),
      REST,
    ],
  ])("keeps its place when %s", (_, edited, rest) => {
    const runner = YarnRunner.restore(story(edited), saveOnStairs());
    expect([runner.restoreReport, play(runner)]).toEqual([undefined, rest]);
    runner.start("Start");
    expect(runner.line.value).toBeUndefined();
  });

  test("goes back to the start of the node when its line is gone, and ends when the node is", () => {
    const warnings = collectWarnings();
    const shorter = YarnRunner.restore(story(INN.replace("Host: And your head.\n", "")), saveOnStairs());
    expect([shorter.restoreReport.reason, play(shorter)]).toEqual([
      "stepChanged",
      ["Mind the step.", ...REST.slice(1)],
    ]);
    const other = YarnRunner.restore(story(node("Smith", "<<declare $gold = 0>>\nClang.")), saveOnStairs());
    expect([other.restoreReport.reason, other.active.value, other.variable("$gold").value]).toEqual([
      "branchRemoved",
      false,
      6,
    ]);
    expect(warnings).toHaveLength(2);
    // What this script has no use for is not lost.
    expect(YarnRunner.restore(story(INN), other.save()).variable("$room").value).toBe(1);
  });

  test("knows an enum's case by name, and leaves an untouched variable to its new declaration", () => {
    const edited = INN.replace("<<case Attic>>", "<<case Barn>>\n<<case Attic>>").replace("$price = 3", "$price = 4");
    const runner = YarnRunner.restore(story(edited), saveOnStairs());
    expect([runner.variable("$room").value, runner.variable("$price").value]).toEqual([2, 4]);
  });

  test("warns of a variable whose type has changed", () => {
    const warnings = collectWarnings();
    const runner = YarnRunner.restore(
      story(INN.replace("$gold = 9", '$gold = "none"').replace("<<set $gold -= $price>>", "")),
      saveOnStairs(),
    );
    expect([runner.variable("$gold").value, warnings]).toEqual([
      "none",
      [expect.stringContaining("The saved $gold is 6")],
    ]);
  });

  test("that is newer, damaged or another's is refused, and changes nothing", () => {
    const runner = YarnRunner.restore(story(INN), saveOnStairs());
    expect(() => runner.load({ ...saveOnStairs(), version: 2 })).toThrow("newer version, 2");
    expect(() => runner.load({ ...saveOnStairs(), variables: [{ name: 1 }] })).toThrow('damaged at "variables.0.name"');
    expect(() => runner.load(new DialogRunner(Dialog("yarn", Branch("main"))).save())).toThrow(
      "another kind of runner",
    );
    expect(() => new YarnRunner(story(INN, { id: "inn" })).load(saveOnStairs())).toThrow('belongs to dialog "yarn"');
    expect(play(runner)).toEqual(REST);
  });
});

describe("loadYarn", () => {
  /** Changes the files, as the dev server does, and gives the errors that come of it. */
  async function putFiles(files) {
    try {
      (await render(Node$(), { assets: tempFolder(files) })).unmount();
      return [];
    } catch (error) {
      return [error.message];
    }
  }

  test("may come before its files, reads a project, and plays in a DialogBox", async () => {
    const runner = new YarnRunner(loadYarn("talk/all.yarnproject"));
    const name = runner.variable("$name");
    const assets = tempFolder({
      "talk/all.yarnproject": JSON.stringify({
        sourceFiles: ["**/*.yarn", "../shared.yarn"],
        excludeFiles: ["drafts/*"],
      }),
      "talk/town/mae.yarn": node("Mae", "Mae: [b]Hi[/b], {$name}.\n-> Wait\n    <<wait 0.1>>\nMae: Well?"),
      "talk/drafts/broken.yarn": "{",
      "shared.yarn": node("Variables", '<<declare $name = "">>'),
    });
    const app = await render(DialogBox(runner, { charactersPerSecond: 0 }), { assets, size: [640, 360] });
    name.value = "[i]Eve";
    runner.start("Mae");
    await app.frames(2);
    expect([app.find("Speaker").text, app.find("Text").getParsedText()]).toEqual(["Mae", "Hi, [i]Eve."]);
    await app.key("enter");
    await app.frames(2);
    await app.click(app.findByText("Wait"));
    expect(runner.waiting.value).toBe(true);
    await app.frames(10);
    expect(runner.line.value.text).toBe("Well?");
  });

  test("swaps an edit into the running conversation, and keeps the last good script", async () => {
    await putFiles({ "inn.yarn": INN });
    const onLine = vi.fn();
    const runner = YarnRunner.restore(loadYarn("res://inn.yarn"), saveOnStairs(), { onLine });
    await putFiles({ "inn.yarn": INN.replace("And your head.", "Duck, {$gold}.") });
    expect([runner.line.value.text, onLine.mock.calls.length]).toEqual(["Duck, 6.", 1]);
    expect(await putFiles({ "inn.yarn": INN.replace("Here.", "Here {") })).toEqual([
      expect.stringContaining("res://inn.yarn:26:13: "),
    ]);
    expect(play(runner)).toEqual(["Duck, 6.", ...REST.slice(1)]);

    runner.start();
    await putFiles({ "inn.yarn": INN.replace("-> Nothing", "-> Nothing\n-> Ale") });
    expect(offered(runner)).toEqual(["A room", "Nothing", "Ale"]);
  });

  test("swaps it in after a command that is under way", async () => {
    await putFiles({ "walk.yarn": node("Start", "<<walk>>\nOld.") });
    let arrive;
    const runner = new YarnRunner(loadYarn("walk.yarn"), {
      onCommand: () => new Promise((resolve) => (arrive = resolve)),
    });
    runner.start();
    await putFiles({ "walk.yarn": node("Start", "<<walk>>\nNew.") });
    expect(runner.waiting.value).toBe(true);
    arrive();
    await vi.waitFor(() => expect(runner.line.value.text).toBe("New."));
  });

  test("names a missing file when the story is needed", async () => {
    await putFiles({ "smith.yarn": node("Start", "a") });
    expect(() => new YarnRunner(loadYarn("smiht.yarn")).start()).toThrow('Did you mean "res://smith.yarn"?');
  });
});
