import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { YarnRunner, compileYarn } from "gdview/yarn";
import { corpusFiles, hasCorpus } from "../../support/corpus.js";
import { throughJson } from "../../dialog/play.js";

const constant = (takes, gives, value) => ({ takes, gives, call: () => value });
const functions = {
  assert: { takes: ["boolean"], gives: "boolean", call: (holds) => (expect(holds).toBe(true), true) },
  add_three_operands: { takes: ["number", "number", "number"], gives: "number", call: (a, b, c) => a + b + c },
  dummy_number: constant([], "number", 1),
  dummy_bool: constant([], "boolean", true),
  dummy_string: constant([], "string", "string"),
  set_objective_complete: constant(["string"], "boolean", true),
  is_objective_active: constant(["string"], "boolean", true),
  get_quest_status: constant(["string"], "string", "InProgress"),
};
const STRATEGIES = { first: "first", best: "best", best_least_recently_seen: "bestLeastRecentlySeen" };

const compile = (file) => compileYarn({ [path.basename(file)]: readFileSync(file) }, { functions });
const named = (files) => files.map((file) => [path.basename(file), file]);

/** One run of a plan: what to set first, what to pick, and what must come of it. */
function readRun(text) {
  const run = { node: "Start", sets: [], picks: [], expected: [] };
  let options = [];
  for (const [, kind, rest] of text.matchAll(/^(\w+): *(.*)$/gm)) {
    const quoted = /`(.*)`/.exec(rest)?.[1];
    if (kind === "node" || kind === "saliency") run[kind] = rest.trim();
    else if (kind === "set") run.sets.push(rest.split("=").map((side) => side.trim()));
    else if (kind === "option") options.push(`option: ${quoted}${rest.includes("[disabled]") ? " [disabled]" : ""}`);
    else if (kind !== "select") run.expected.push(`${kind}: ${quoted}`);
    else {
      // A menu with nothing to pick is passed over unseen.
      if (Number(rest) > 0) run.picks.push(Number(rest) - 1);
      if (Number(rest) > 0) run.expected.push(...options);
      options = [];
    }
  }
  return run;
}

function playPlan(file, isInterrupted) {
  const story = compile(file.replace(/testplan$/, "yarn"));
  let seen = [];
  const options = { onCommand: ({ text }) => void seen.push(`command: ${text}`) };
  let runner = new YarnRunner(story, options);
  for (const { node, saliency, sets, picks, expected } of readFileSync(file, "utf8").split(/^---/m).map(readRun)) {
    seen = [];
    if (saliency) runner.saliency = STRATEGIES[saliency];
    for (const [name, value] of sets) runner.variable(name).value = JSON.parse(value);
    for (runner.start(node); runner.active.value;) {
      if (isInterrupted)
        runner = YarnRunner.restore(story, throughJson(runner.save()), { ...options, saliency: runner.saliency });
      const { line, choices } = runner;
      if (choices.value.length > 0) {
        seen.push(...choices.value.map(({ text, enabled }) => `option: ${text}${enabled ? "" : " [disabled]"}`));
        runner.selectChoice(picks.shift());
      } else {
        seen.push(`line: ${line.value.speaker && `${line.value.speaker}: `}${line.value.text}`);
        runner.advance();
      }
    }
    expect(seen).toEqual(expected);
  }
}

describe.skipIf(!hasCorpus)("Yarn Spinner's own language tests", () => {
  const plans = corpusFiles("yarn", /\.testplan$/);
  const faulty = corpusFiles("yarn", /ParseFailures.*\.yarn$/);

  test("are all there", () => expect([plans.length, faulty.length]).toEqual([32, 33]));

  test.each(named(plans))("%s plays as planned, also when it is saved and restored at every step", (_, file) => {
    playPlan(file, false);
    playPlan(file, true);
  });

  test.each(named([...faulty, ...corpusFiles("yarn", /DuplicateLineTags/)]))("%s is refused", (name, file) => {
    expect(() => compile(file)).toThrow(new RegExp(`^${name}:\\d+:\\d+: `));
  });

  test("the sample project compiles, and its old-style options stay text", () => {
    const files = named(corpusFiles("yarn", /Space.*\.yarn$/)).map(([name, file]) => [name, readFileSync(file)]);
    const runner = new YarnRunner(compileYarn(Object.fromEntries(files)), { onLine: () => runner.advance() });
    runner.start("Sally");
    expect(runner.history.value.at(-1).text).toBe("[[See you later.|Sally.Exit]]");
  });
});
