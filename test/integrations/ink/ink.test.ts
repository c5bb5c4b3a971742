import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { DialogBox, Node$, checkDialogTranslations, dialogTranslator, effect, state } from "gdview";
import { InkRunner, compileInk, loadInk } from "gdview/ink";
import { render } from "gdview/testing";
import { compileStory } from "../../../src/integrations/ink/format/compile.js";
import { collectWarnings, offered, play, throughJson } from "../../dialog/play.js";
import { tempFolder } from "../../support/folders.js";

const GATE = `VAR name = "Ada"
VAR gold = 9
VAR half = 1.0
LIST gear = (rope), lamp
-> gate

=== gate ===
Guard: [b]Halt[/b], {name}! # mood: angry # voice: halt.ogg
* Pay {gold / 3}[.] and smile. # id: pay
    ~ gold -= 3
    -> yard -> inn.bar
+ [Leave #sad]
    It {&rains|snows} <>
    outside.
    -> END

=== yard ===
A yard.
It is wide.
->->

=== inn ===
= bar
Host: {gold} left, {half / 2}.
-> DONE
`;

const story = (text, options?) => compileInk({ "a.ink": text }, options);

function started(text, options?) {
  const runner = new InkRunner(story(text), options);
  runner.start();
  return runner;
}

describe("a story", () => {
  test("has speakers, tags, choices, tunnels and glue", () => {
    const runner = started(GATE, { speakers: { Guard: { portrait: { angry: "angry.png" } } } });
    const line = { speaker: "Guard", text: "Halt, Ada!", bbcode: "[b]Halt[/b], Ada!", portrait: "angry.png" };
    expect(runner.line.value).toMatchObject({ ...line, tags: { mood: "angry", voice: "halt.ogg" } });
    runner.advance();
    expect(runner.choices.value.map(({ text, tags }) => [text, tags])).toEqual([
      ["Pay 3.", {}],
      ["Leave", { sad: true }],
    ]);
    expect([runner.node.value, runner.story.nodes.toSorted()]).toEqual(["gate", ["gate", "inn", "inn.bar", "yard"]]);
    expect(play(runner, "Pay 3.")).toEqual(["Pay 3 and smile.", "A yard.", "It is wide.", "6 left, 0.5."]);
    play(runner);
    expect([offered(runner), runner.visits("gate")]).toEqual([["Leave"], 2]);
    expect(play(runner, "Leave")).toEqual(["It rains outside."]);
  });

  test("starts at any knot or stitch", () => {
    const runner = new InkRunner(story(GATE));
    expect(() => runner.start("gaet")).toThrow('Did you mean "gate"?');
    runner.start("inn.bar");
    expect([runner.line.value.speaker, runner.node.value]).toEqual(["Host", "inn.bar"]);
  });

  test("takes a speaker from a tag, or from a few words before a colon", () => {
    const runner = started("Note: this. # speaker: Old Tom\nAnd the sign on it said: no.\n");
    expect(play(runner)).toEqual(["Note: this.", "And the sign on it said: no."]);
    expect(runner.history.value.map(({ speaker }) => speaker)).toEqual(["Old Tom", ""]);
    expect(started("Maé\u00a0:\u00a0Oui.").line.value).toMatchObject({ speaker: "Maé", text: "Oui." });
  });

  test("keeps values as text, in lines and in choices", () => {
    const runner = started('VAR v = ""\n{v} [b]!\n* Be {v}[, {v}]\n-> END', { variables: { v: state("Eve: [i]") } });
    expect(runner.line.value).toMatchObject({ speaker: "", text: "Eve: [i] !", bbcode: "Eve: [lb]i[rb] [b]!" });
    runner.advance();
    expect(runner.choices.value[0].bbcode).toBe("Be Eve: [lb]i[rb], Eve: [lb]i[rb]");
  });

  test.each([
    ["with includes", { "s/main.ink": "INCLUDE parts/gate.ink\n", "s/parts/gate.ink": GATE }],
    [
      "with a byte-order mark, CRLF and tabs",
      { "a.ink": Buffer.from(`\uFEFF${GATE.replaceAll("\n", "\r\n").replaceAll("    ", "\t")}`) },
    ],
    ["compiled to JSON", { "a.json": `\uFEFF${compileStory("a.ink", () => GATE)}` }],
  ])("reads the same %s", (_, files) => {
    expect(play(new InkRunner(compileInk(files)), "Pay 3.").at(-1)).toBe("6 left, 0.5.");
  });

  test("keeps whole floats apart from integers, and texts that look like them", () => {
    expect(started("{1 / 2} {1 / 2.0} {1 / -2.0} {2 * 0.05}, 1.0").line.value.text).toBe("0 0.5 -0.5 0.1, 1.0");
    const json = '{"inkVersion":21,"root":[["ev",1,-2.0,"/","out","/ev","\\n","done",null],"done",null],"listDefs":{}}';
    expect(play(new InkRunner(compileInk({ "a.json": json })))).toEqual(["-0.5"]);
  });

  test("shuffles by its seed", () => {
    const order = (seed) => started("{RANDOM(1, 1000)} {RANDOM(1, 1000)}", { seed }).line.value.text;
    expect([order(1) === order(1), order(1) === order(2)]).toEqual([true, false]);
  });
});

describe("variables", () => {
  test("are signals that the game follows and sets", () => {
    const runner = new InkRunner(story(GATE));
    const seen = [];
    const stop = effect(() => void seen.push(runner.variable("gold").value));
    runner.variable("gold").value = 30;
    play(runner, "Pay 10.");
    stop();
    expect(seen).toEqual([9, 30, 27]);
    expect(() => runner.variable("glod")).toThrow('Did you mean "gold"?');
    expect(() => (runner.variable("gold").value = null)).toThrow("gold must be a boolean, a number");
  });

  test("give a list as the names of its items", () => {
    const runner = new InkRunner(story("LIST gear = (rope), lamp\n{gear ? lamp: Light.|Dark.}"));
    expect(runner.variable("gear").value).toEqual(["rope"]);
    runner.variable("gear").value = ["lamp", "rope"];
    expect([runner.variable("gear").value, play(runner)]).toEqual([["rope", "lamp"], ["Light."]]);
    expect(() => (runner.variable("gear").value = ["axe"])).toThrow('cannot hold "axe"');
  });

  test("may be the game's own signals", () => {
    const gold = state(60);
    expect([play(new InkRunner(story(GATE), { variables: { gold } }), "Pay 20.").at(-1), gold.value]).toEqual([
      "57 left, 0.5.",
      57,
    ]);
  });
});

describe("an external function", () => {
  test("runs once, when the story reaches it, and also serves the text of a choice", () => {
    const give = vi.fn();
    const script = story('EXTERNAL give(item)\nEXTERNAL price()\nOne.\n~ give("rope")\nTwo.\n* Pay {price()}\n-> END', {
      functions: { price: () => 4 },
    });
    const runner = new InkRunner(script, { functions: { give } });
    runner.start();
    expect(give).not.toHaveBeenCalled();
    play(runner);
    expect([give.mock.calls, offered(runner)]).toEqual([[["rope"]], ["Pay 4"]]);
  });

  test("holds the runner with a promise, before the next one runs", async () => {
    const steps = [];
    const walk = async (to) => void steps.push(to);
    const runner = started("EXTERNAL walk(to)\n~ walk(1)\n~ walk(2)\nThere.", { functions: { walk } });
    expect([runner.waiting.value, steps]).toEqual([true, [1]]);
    await vi.waitFor(() => expect([runner.line.value?.text, steps]).toEqual(["There.", [1, 2]]));
  });

  test("holds it straight after a choice too", () => {
    const runner = started("EXTERNAL walk()\n* [Go] \n  ~ walk()\n  There.\n  -> END", {
      functions: { walk: async () => {} },
    });
    runner.selectChoice(0);
    expect([runner.waiting.value, runner.line.value]).toEqual([true, undefined]);
  });

  test("may be missing only if the story has a fallback, and what it throws ends the conversation", () => {
    expect(() => started("EXTERNAL roll()\n{roll()}")).toThrow('a.ink needs "roll" in the functions option');
    expect(started("EXTERNAL roll()\n{roll()}\n== function roll()\n~ return 2").line.value.text).toBe("2");
    const roll = vi.fn(() => 3).mockImplementationOnce(() => JSON.parse("{"));
    const runner = new InkRunner(story("EXTERNAL roll()\n{roll()}"), { functions: { roll } });
    expect(() => runner.start()).toThrow(/^a.ink, in \(top\): .*JSON/);
    expect(play(runner)).toEqual(["3"]);
  });
});

describe("a mistake", () => {
  test("gives its file, line and column", () => {
    expect(() => compileInk({ "a.ink": "INCLUDE b.ink\n", "b.ink": "Hi.\n  -> nowhere" })).toThrow(
      /^b.ink:2:6: Divert target not found/,
    );
    expect(() => story("Hi.\nINCLUDE c.ink")).toThrow(/^a.ink:2:9: .*"c.ink" was not given/);
    expect(() => compileInk({ "a.json": '{"inkVersion":21,"ro' })).toThrow("a.json: this is not a compiled ink story");
  });

  test("that loops without end is stopped, and a loose end only warns", () => {
    const runner = new InkRunner(story("-> a\n== a\n-> b\n== b\n-> a\n== c\nLast."), { stepLimit: 200 });
    expect(() => runner.start()).toThrow(/step limit.*runs through "a", "b"\./);
    const warnings = collectWarnings();
    runner.start("c");
    expect([play(runner), warnings]).toEqual([["Last."], [expect.stringContaining("a.ink, in c: ran out of content")]]);
  });
});

test("every wording is listed for translators, under the id that it has when it plays", () => {
  const gate = story(GATE);
  expect(gate.strings.map(({ kind, text }) => `${kind} ${text}`).sort()).toEqual([
    "choice Leave",
    "choice Pay {0}.",
    "line A yard.",
    "line It is wide.",
    "line It rains outside.",
    "line It snows outside.",
    "line Pay {0} and smile.",
    "line [b]Halt[/b], {0}!",
    "line {0} left, {1}.",
    "speaker Guard",
    "speaker Host",
  ]);
  const translations = { fr: Object.fromEntries(gate.strings.map(({ id, text }) => [id, `« ${text} »`])) };
  expect(checkDialogTranslations(gate, translations)).toEqual([]);
  const locale = state("en");
  const runner = new InkRunner(gate, { translate: dialogTranslator(translations, locale) });
  for (const pick of ["Pay 3.", "Leave", "Leave"]) play(runner, pick);
  locale.value = "fr";
  expect(runner.history.value[0]).toMatchObject({ speaker: "« Guard »", text: "« Halt, Ada! »" });
  expect(runner.history.value.filter(({ text }) => !text.startsWith("«"))).toEqual([]);
});

describe("a save", () => {
  const REST = ["A yard.", "It is wide.", "6 left, 0.5."];

  function saveInYard() {
    const runner = started(GATE, { seed: 1 });
    runner.advance();
    runner.selectChoice(0);
    runner.advance();
    return throughJson(runner.save());
  }

  test("at every step changes nothing", () => {
    const gate = story(GATE);
    const [steady, restless] = [
      (runner) => runner,
      (runner) => InkRunner.restore(gate, throughJson(runner.save())),
    ].map((pass) => {
      let runner = new InkRunner(gate);
      for (let visit = 0; visit < 3; visit++) {
        for (runner.start(); (runner = pass(runner)).active.value;) {
          if (runner.choices.value.length > 0) runner.selectChoice(0);
          else runner.advance();
        }
      }
      return runner.history.value;
    });
    expect([restless, steady.length]).toEqual([steady, 12]);
  });

  test("of version 1 opens", () => {
    const save = JSON.parse(readFileSync(new URL("save-v1.json", import.meta.url), "utf8"));
    expect([save.format, save.version, play(InkRunner.restore(story(GATE), save))]).toEqual(["gdview-ink", 1, REST]);
  });

  test("keeps its place through rewording, and through edits of other knots", () => {
    const edited = GATE.replace("A yard.", "A court.")
      .replace("= bar", "= bar\nNew.")
      .replace("=== yard", "=== new\n-> END\n=== yard");
    const runner = InkRunner.restore(story(edited), saveInYard());
    expect([runner.restoreReport, play(runner)]).toEqual([
      undefined,
      ["A court.", "It is wide.", "New.", "6 left, 0.5."],
    ]);
  });

  test("goes back to the start of its knot, with its variables, when lines are added there", () => {
    collectWarnings();
    const runner = InkRunner.restore(story(GATE.replace("A yard.", "New.\nA yard.")), saveInYard());
    expect([runner.restoreReport.branch, play(runner), offered(runner)]).toEqual([
      "gate",
      ["Halt, Ada!"],
      ["Pay 2.", "Leave"],
    ]);
  });

  test("that is newer or damaged is refused, and changes nothing", () => {
    const runner = InkRunner.restore(story(GATE), saveInYard());
    expect(() => runner.load({ ...saveInYard(), version: 2 })).toThrow("newer version, 2");
    expect(() => runner.load({ ...saveInYard(), state: "{" })).toThrow('the save is damaged at "state"');
    expect(play(runner)).toEqual(REST);
  });
});

test("loadInk plays in a DialogBox, swaps in an edit of an included file, and keeps the last good one", async () => {
  const withGate = (gate) => ({
    assets: tempFolder({ "ink/main.ink": "INCLUDE gate.ink\n", "ink/gate.ink": gate }),
    size: [640, 360],
  });
  const runner = new InkRunner(loadInk("ink/main.ink"));
  let app = await render(DialogBox(runner, { charactersPerSecond: 0 }), withGate(GATE));
  runner.start();
  await app.frames(2);
  await app.key("enter");
  expect([app.find("Text").getParsedText(), app.findByText("Leave").disabled]).toEqual(["Halt, Ada!", false]);
  app.unmount();
  app = await render(Node$(), withGate(GATE.replace("Halt", "Stop").replace("Leave", "Go")));
  expect([runner.line.value.text, offered(runner)]).toEqual(["Stop, Ada!", ["Pay 3.", "Go"]]);
  app.unmount();
  await expect(render(Node$(), withGate(`${GATE}-> nowhere`))).rejects.toThrow("res://ink/gate.ink:26:4: ");
  expect(play(runner, "Go")).toEqual(["It rains outside."]);
});
