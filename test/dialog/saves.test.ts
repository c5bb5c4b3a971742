import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  Branch,
  Choice,
  Cycle,
  Detour,
  Dialog,
  DialogRunner,
  Emit,
  Jump,
  Run,
  Sequence,
  Speaker,
  When,
  state,
} from "gdview";
import { inn } from "./fixtures/inn.js";
import { collectEvents, collectWarnings, offered, play, started, throughJson } from "./play.js";

const Guard = Speaker("Guard");
const main = (...steps) => Dialog("test", Branch("main", ...steps));

function saveAfter(dialog, ...moves) {
  const runner = started(dialog);
  for (const move of moves) {
    if (move === ">") runner.advance();
    else runner.selectChoice(offered(runner).indexOf(move));
  }
  return throughJson(runner.save());
}

test("a restored menu has its line and choices as they were, and repeats no effect", () => {
  const gold = state(10);
  const events = collectEvents();
  const dialog = main(
    Emit("greet"),
    Guard`You have ${gold}.`,
    Emit("look"),
    Choice("Pay", { when: () => gold.value > 0 }, "Thanks"),
    Choice("Go"),
  );
  const save = saveAfter(dialog, ">");
  gold.value = 0;
  const heard = [];
  const runner = DialogRunner.restore(dialog, save, {
    onLine: ({ text }) => heard.push(text),
    onChoices: ({ length }) => heard.push(length),
  });
  expect([runner.line.value.text, ...offered(runner)]).toEqual(["You have 10.", "Pay", "Go"]);
  expect(heard).toEqual(["You have 10.", 2]);
  expect(play(runner, "Pay")).toEqual(["Thanks"]);
  expect(events.map(({ name }) => name)).toEqual(["greet", "look"]);
});

test("a save made by a step resumes after that step", () => {
  const saves = [];
  const dialog = main(
    "a",
    Run(() => saves.push(runner.save())),
    "b",
  );
  const runner = new DialogRunner(dialog);
  play(runner);
  expect(play(DialogRunner.restore(dialog, saves[0]))).toEqual(["b"]);
  expect(saves).toHaveLength(1);
});

test("an ended dialog keeps its memory, and load replaces a running one", () => {
  const dialog = main(Sequence("first", "second", "third"));
  const runner = new DialogRunner(dialog);
  play(runner);
  const save = runner.save();
  runner.start();
  runner.load(save);
  expect([runner.active.value, runner.state.visitCount, play(runner)]).toEqual([false, 1, ["second"]]);
});

test("a version 1 save keeps opening", () => {
  const save = JSON.parse(readFileSync(new URL("fixtures/save-v1.json", import.meta.url), "utf8"));
  const runner = DialogRunner.restore(inn, save);
  expect(runner.restoreReport).toBeUndefined();
  expect([runner.line.value.text, ...offered(runner)]).toEqual(["Which one, Ada?", "The attic", "The cellar"]);
  expect(runner.history.value.map(({ text }) => text)).toEqual(["Welcome.", "A room", "Which one, Ada?"]);
  expect(play(runner, "The attic")).toEqual(["Dice: 6.", "Sleep well.", "You again."]);
  expect(offered(runner)).toEqual(["Bye"]);
});

describe("a save is refused by name", () => {
  const dialog = main("a");
  const good = saveAfter(dialog);
  test.each([
    [undefined, "undefined is not a dialog save"],
    [null, "null is not a dialog save"],
    [{ version: 1 }, "an object is not a dialog save"],
    [JSON.stringify(good), "JSON.parse"],
    [{ ...good, version: 2, stop: 0 }, "a newer version, 2"],
    [{ ...good, version: "1" }, "damaged"],
    [{ ...good, stop: { kind: "line" } }, 'damaged at "stop.place"'],
    [{ ...good, seed: -1 }, 'damaged at "seed"'],
    [{ ...good, dialog: "other" }, 'belongs to dialog "other"'],
  ])("%#", (save, message) => {
    const runner = started(dialog);
    const before = runner.save();
    expect(() => runner.load(save)).toThrow(message);
    expect(runner.save()).toEqual(before);
  });
});

describe("after the script is edited", () => {
  // Each letter is a line, and ^ stands before the saved one. With no ^ afterwards, the branch must restart.
  test.each([
    ["ab^cd", "xyab^cd"],
    ["ab^cd", "abx^cyd"],
    ["ab^cd", "^c"],
    ["ab^cd", "b^cda"],
    ["ax^xb", "nax^xb"],
    ["axb^xc", "axbn^xc"],
    ["axb^xc", "ab^xc"],
    ["ab^cd", "cab^cd"],
    ["ab^cd", "abd"],
    ["ab^cd", "abCd"],
    ["ab^cd", "abccd"],
    ["axb^xc", "axbc"],
    ["ax^xb", "axb"],
    ["a^bcde", "acdbe"],
    ["^xpxq", "xqxp"],
  ])("%s becomes %s", (before, after) => {
    const warnings = collectWarnings();
    const scriptOf = (letters) => main([...letters.replace("^", "")]);
    const runner = DialogRunner.restore(
      scriptOf(after),
      saveAfter(scriptOf(before), ...">".repeat(before.indexOf("^"))),
    );
    expect(play(runner).join("")).toBe(after.slice(after.indexOf("^") + 1));
    expect(runner.restoreReport?.reason).toBe(after.includes("^") ? undefined : "stepChanged");
    expect(warnings).toHaveLength(after.includes("^") ? 0 : 1);
  });

  test("a line with an id survives rewording and a move to another branch", () => {
    const save = saveAfter(main("a", Guard("Halt", { id: "halt" })), ">");
    const edited = Dialog("test", Branch("new", "b", When(true, Guard("Stop", { id: "halt" })), "c"));
    expect(play(DialogRunner.restore(edited, save))).toEqual(["Stop", "c"]);
  });

  test("a line is followed into a When, and into a choice that has moved", () => {
    const save = saveAfter(main(Choice("A", "ok", "a"), Choice("B", "ok", "b")), "B");
    const edited = main("new", Choice("B", When(false, "ok"), "b"), Choice("C", "ok"), Choice("A", "ok", "a"));
    expect(play(DialogRunner.restore(edited, save))).toEqual(["ok", "b"]);
  });

  test("an edited menu is read afresh", () => {
    const save = saveAfter(main("a", "Well?", Choice("A"), Choice("B")), ">", ">");
    const runner = DialogRunner.restore(main("a", "Well?", Choice("B"), Choice("A, reworded"), Choice("C")), save);
    expect([runner.line.value.text, ...offered(runner)]).toEqual(["Well?", "B", "A, reworded", "C"]);
  });

  test("a lost detour restarts the branch that made it", () => {
    collectWarnings();
    const save = saveAfter(Dialog("test", Branch("main", "a", Detour("side")), Branch("side", "s")), ">");
    const runner = DialogRunner.restore(Dialog("test", Branch("main", "a", "b"), Branch("side", "s")), save);
    expect([runner.restoreReport.branch, play(runner)]).toEqual(["main", ["a", "b"]]);
  });

  test("a restart inside a detour still comes back, and counts no visit", () => {
    collectWarnings();
    const script = (line) => Dialog("test", Branch("main", Detour("side"), "back"), Branch("side", "s", line));
    const runner = DialogRunner.restore(script("new"), saveAfter(script("old"), ">"));
    expect([runner.state.visits("side"), play(runner)]).toEqual([1, ["s", "new", "back"]]);
  });

  test("a removed branch resumes at the first", () => {
    collectWarnings();
    const save = saveAfter(Dialog("test", Branch("main", Jump("old")), Branch("old", "a")));
    const runner = DialogRunner.restore(main("start", "a"), save);
    expect(runner.restoreReport).toEqual({
      branch: "main",
      reason: "branchRemoved",
      message: 'Dialog "test": the saved branch "old" is gone, so it resumes at the start of "main".',
    });
    expect(runner.line.value.text).toBe("start");
  });

  test("a restart gives back the once-only choice that the player was cut off in", () => {
    collectWarnings();
    const script = (line) => main(Choice("Gift", { once: true }, line, Emit("gift")), Choice("Bye"));
    expect(offered(DialogRunner.restore(script("new"), saveAfter(script("old"), "Gift")))).toEqual(["Gift", "Bye"]);
  });

  test("used choices and cycles stay with their own steps", () => {
    const save = saveAfter(main(Cycle("x", "y"), Choice("A", { once: true }), Choice("B", { once: true })), ">", "A");
    const runner = DialogRunner.restore(
      main(Cycle("p", "q"), Cycle("x", "y"), Choice("B", { once: true }), Choice("A", { once: true })),
      save,
    );
    expect([play(runner), offered(runner)]).toEqual([["p", "y"], ["B"]]);
  });
});
