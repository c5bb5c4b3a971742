import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { checkDialogTranslations, dialogToCsv, dialogTranslator, effect, parseDialogCsv, state } from "gdview";
import { YarnRunner, compileYarn } from "gdview/yarn";
import { pluralCategory } from "../../../src/integrations/yarn/runner/plurals.js";
import { collectEvents, offered, play } from "../../dialog/play.js";
import { firstLine, node, started, story } from "./script.js";

const played = (text, ...picks) => play(new YarnRunner(story(text), { saliency: "bestLeastRecentlySeen" }), ...picks);

const SHOP = `title: Start
tags: indoors
---
<<declare $gold = 5>>
Mae: Hello. #mood:happy #line:hello
-> Buy <<if $gold > 9>>
    Mae: Sold.
-> Ask
    -> About you <<once>>
        Mae: Me?
    -> Nothing
    Mae: Well.
-> Leave
Mae: Bye.
===
`;

describe("lines and options", () => {
  test("a line has its speaker, tags, id and look, and stays above its menu", () => {
    const speakers = { Mae: { color: "gold", portrait: { default: "calm.png", happy: "happy.png" } } };
    const runner = started(SHOP, { speakers });
    const line = { speaker: "Mae", text: "Hello.", id: "line:hello", color: "gold", portrait: "happy.png" };
    expect(runner.line.value).toMatchObject({ ...line, tags: { mood: "happy", lastline: true } });
    runner.advance();
    expect(runner.choices.value.map(({ text, enabled }) => [text, enabled])).toEqual([
      ["Buy", false],
      ["Ask", true],
      ["Leave", true],
    ]);
    expect([runner.line.value.text, runner.node.value]).toEqual(["Hello.", "Start"]);
    expect([runner.story.nodes, runner.story.headers("Start").tags]).toEqual([["Start"], "indoors"]);
  });

  test("options nest, and a used <<once>> is greyed out", () => {
    const runner = new YarnRunner(story(SHOP));
    expect(play(runner, "Ask", "About you")).toEqual(["Hello.", "Me?", "Well.", "Bye."]);
    play(runner, "Ask");
    expect(runner.choices.value.map(({ enabled }) => enabled)).toEqual([false, true]);
  });

  test("a blank line parts two menus, and a menu with nothing to pick is passed over", () => {
    expect(offered(started("-> a\n// a note\n-> b\n\n-> c"))).toEqual(["a", "b"]);
    expect(played("-> a <<if false>>\n    no\nyes")).toEqual(["yes"]);
  });

  test("a path in a tag or a marker is no comment, and a colour is no hashtag", () => {
    expect(firstLine("Hi #voice:res://hi.ogg #loud// note").tags).toEqual({ voice: "res://hi.ogg", loud: true });
    const { text, bbcode } = firstLine("[color=#f00]Red[/color][img]res://a.png[/img]");
    expect([text, bbcode]).toEqual(["Red", "[color=#f00]Red[/color][img]res://a.png[/img]"]);
  });

  test.each([
    ["a byte-order mark and CRLF", `\uFEFF${SHOP.replaceAll("\n", "\r\n")}`],
    ["CR alone", SHOP.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\uFEFF${SHOP}`, "utf16le")],
    ["tabs", SHOP.replaceAll("    ", "\t")],
    ["tabs on some lines", SHOP.replace("    -> Nothing", "\t-> Nothing").replace("        Mae", "\t    Mae")],
    [
      "two spaces and tabs",
      SHOP.replaceAll("    ", "  ").replace("  -> Nothing", "\t-> Nothing").replace("  Mae: Well", "\tMae: Well"),
    ],
    ["no-break spaces", SHOP.replaceAll("    ", "\u00a0".repeat(4))],
    ["trailing spaces and no last line end", SHOP.replaceAll("\n", "  \n").trimEnd()],
  ])("a file with %s reads like a clean one", (_, text) => {
    const runner = new YarnRunner(compileYarn({ "a.yarn": text }));
    play(runner, "Ask");
    expect(offered(runner)).toEqual(["About you", "Nothing"]);
    expect(play(runner, "About you")).toEqual(["Me?", "Well.", "Bye."]);
  });
});

describe("expressions", () => {
  test.each([
    ["1 + 2 * 3 - -1", "8"],
    ["7 % 4 / 2", "1.5"],
    ["0.1 + 0.2", "0.3"],
    ["0.1 + 0.2 == 0.3", "True"],
    ["true or true and false", "False"],
    ["not (1 gte 2) xor 1 is 1", "False"],
    ['"a\\"" + string(2)', 'a"2'],
    ['number("4") + int(-2.7) + floor(-0.5) + inc(1) + dec(1.5) + round_places(1.26, 1)', "5.3"],
  ])("%s is %s", (expression, shown) => expect(firstLine(`{${expression}}`).text).toBe(shown));

  test("dice follow the seed, and reach both ends", () => {
    const throws = (seed) => firstLine("{dice(3)}".repeat(40), { seed }).text;
    expect([throws(1) === throws(1), throws(1) === throws(2)]).toEqual([true, false]);
    expect([...new Set(throws(1))].sort()).toEqual(["1", "2", "3"]);
  });

  test("the game's functions are typed, when the script is compiled and when they are called", () => {
    const functions = { roll: { takes: ["number"], gives: "number", call: (sides) => sides || "none" } };
    expect(play(new YarnRunner(story("{roll(6) + 1}", { functions })))).toEqual(["7"]);
    expect(() => story('{roll("six")}', { functions })).toThrow("a.yarn:3:7: Value 1 of roll() must be a number");
    expect(() => play(new YarnRunner(story("{roll(0)}", { functions })))).toThrow(
      'a.yarn:3:2: roll() must give a number, but gave "none"',
    );
    expect(() => story("a", { functions: { roll: () => 4 } })).toThrow(
      'The function "roll" of compileYarn must be like',
    );
  });
});

describe("variables", () => {
  const SCRIPT = `<<enum Mood>>\n<<case Calm>>\n<<case Angry>>\n<<endenum>>
<<declare $mood = Mood.Calm>>\n<<declare $gold = 5>>\n<<declare $rich = $gold >= 10>>
You have {$gold}.\n<<set $gold += 5>>\n<<set $mood to .Angry>>`;

  test("are signals that the game follows and sets", () => {
    const runner = new YarnRunner(story(SCRIPT));
    const seen = [];
    const stop = effect(() => void seen.push(runner.variable("$rich").value));
    runner.variable("$gold").value = 7;
    expect([play(runner), runner.variable("$mood").value, seen]).toEqual([["You have 7."], 1, [false, true]]);
    stop();
  });

  test("refuse what they cannot hold", () => {
    const runner = new YarnRunner(story(SCRIPT));
    expect(() => (runner.variable("$gold").value = "7")).toThrow('$gold must be a number, not "7"');
    expect(() => (runner.variable("$gold").value = NaN)).toThrow("not NaN");
    expect(() => (runner.variable("$mood").value = 2)).toThrow("one of 0, 1");
    expect(() => (runner.variable("$rich").value = true)).toThrow("smart variable");
    expect(() => runner.variable("gold")).toThrow('Did you mean "$gold"?');
  });

  test("may be the game's own signals, which saves leave out", () => {
    const gold = state(1);
    const runner = new YarnRunner(story(SCRIPT), { variables: { $gold: gold } });
    expect([play(runner), gold.value]).toEqual([["You have 1."], 6]);
    expect(JSON.stringify(runner.save().variables)).not.toContain("$gold");
    expect(() => started(SCRIPT, { variables: { $glod: gold } })).toThrow('Did you mean "$gold"?');
  });
});

describe("flow", () => {
  test("a detour comes back, a jump does not, and a visit counts when the node is left", () => {
    const text =
      node("Start", "<<detour A>>\nback\n<<detour B>>\nnever") +
      node("A", 'in {visited_count("A")}\n<<return>>\nnever') +
      node("B", '<<jump {"C"}>>') +
      node("C", '{visited("A")} {visited("Start")}\n<<stop>>\nnever');
    expect(played(text)).toEqual(["in 0", "back", "True True"]);
  });

  test("<<once>> and <<if>> take one arm", () => {
    const runner = new YarnRunner(
      story("<<once>>\na\n<<else>>\n<<if false>>\nb\n<<elseif true>>\nc\n<<else>>\nd\n<<endif>>\n<<endonce>>"),
    );
    expect([play(runner), play(runner)]).toEqual([["a"], ["c"]]);
  });

  test.each([
    ["first", "a a a a"],
    ["best", "c c c c"],
    ["bestLeastRecentlySeen", "c b a c"],
  ])("line groups and node groups choose by the saliency %s", (saliency, order) => {
    const conditions = { a: "always", b: "true", c: "true and true", d: "false" };
    const lines = Object.entries(conditions).map(
      ([text, when]) => `=> ${text}${text === "a" ? "" : ` <<if ${when}>>`}`,
    );
    const nodes = Object.entries(conditions).map(([text, when]) => node("Start", text, `when: ${when}`));
    for (const text of [lines.join("\n"), nodes.join("")]) {
      const runner = new YarnRunner(story(text));
      runner.saliency = saliency;
      expect([1, 2, 3, 4].flatMap(() => play(runner)).join(" ")).toBe(order);
    }
  });

  test("by default each member plays once, in a random order, before any repeats", () => {
    const orders = [1, 2, 3, 4, 5, 6].map((seed) => {
      const runner = new YarnRunner(story("=> a\n=> b\n=> c"), { seed });
      return [1, 2, 3].flatMap(() => play(runner));
    });
    expect(new Set(orders.map(String)).size).toBeGreaterThan(1);
    for (const order of orders) expect(order.sort()).toEqual(["a", "b", "c"]);
  });

  test("hasContent tells whether a node group has anything left", () => {
    const runner = new YarnRunner(story(node("Start", "a", "when: once")));
    expect([runner.hasContent("Start"), play(runner), runner.hasContent("Start"), play(runner)]).toEqual([
      true,
      ["a"],
      false,
      [],
    ]);
    expect(runner.visits("Start")).toBe(1);
  });

  test("an endless loop is stopped with the nodes of its cycle, and an unknown start leaves the runner usable", () => {
    const runner = new YarnRunner(
      story(node("Start", "<<jump A>>") + node("A", "<<jump B>>") + node("B", "<<detour A>>")),
      { stepLimit: 100 },
    );
    expect(() => runner.start()).toThrow(/step limit.*runs through "A", "B"\./);
    expect(() => runner.start("Strat")).toThrow('Did you mean "Start"?');
    expect(runner.active.value).toBe(false);
  });
});

describe("commands", () => {
  test("get typed words, and a value is one word whatever it holds", () => {
    const [give, onCommand] = [vi.fn(), vi.fn()];
    started('<<give sword 2 true "two words" "3" {"a b"} {1 + 1} n{1} 007>>\n<<stop music>>', {
      commands: { give },
      onCommand,
    });
    expect(give.mock.calls).toEqual([["sword", 2, true, "two words", "3", "a b", 2, "n1", "007"]]);
    expect(onCommand.mock.calls).toEqual([[{ text: "stop music", name: "stop", args: ["music"] }]]);
  });

  test("a promise holds the runner, as <<wait>> does", async () => {
    const runner = started("<<walk>>\nThere.", { commands: { walk: async () => {} } });
    expect([runner.waiting.value, runner.line.value]).toEqual([true, undefined]);
    await vi.waitFor(() => expect(runner.line.value.text).toBe("There."));
  });

  test("go to the bus where the runner has no handlers, and an unknown one is an error where it has", () => {
    const events = collectEvents();
    started("<<shake 2>>");
    expect(events).toEqual([{ type: "emitted", name: "shake", data: { args: [2], text: "shake 2" }, dialog: "yarn" }]);
    expect(() => started("<<shaek>>", { commands: { shake() {} } })).toThrow(
      'a.yarn:3:1: There is no command "shaek". Did you mean "shake"?',
    );
  });
});

describe("markup", () => {
  test.each([
    ["[b]a [i]b[/b] c[/i]", "a b c", "[b]a [i]b[/i][/b][i] c[/i]"],
    ["[b][wave amp=9]a[/] b", "a b", "[b][wave amp=9]a[/wave][/b] b"],
    ["a [sob]b[/sob] [pause=2/] c", "a b c", "a b c"],
    ["[Leave] \\[b\\] 5%", "[Leave] [b] 5%", "[lb]Leave[rb] [lb]b[rb] 5%"],
    ["[nomarkup]a: [b][/nomarkup]", "a: [b]", "a: [lb]b[rb]"],
    ["[b]Mae: a[/b]", "a", "[b]a[/b]"],
    ['[character name="Mae"]Miss M. says: [/character]a', "a", "a"],
    [
      '[select value={true} true="on" false="off"/] [plural value={2} one="a pie" other="% pies"/]',
      "on 2 pies",
      "on 2 pies",
    ],
    ['[ordinal value={23} one="%st" two="%nd" few="%rd" other="%th"/]', "23rd", "23rd"],
  ])("%s", (written, text, bbcode) => expect(firstLine(written)).toMatchObject({ text, bbcode }));

  test("gives each range with its properties", () => {
    expect(firstLine('Mae: Oh, [sob size=2 kind="wet" loud=true]no[/sob][beat/]').markup).toEqual([
      { name: "sob", position: 4, length: 2, properties: { size: 2, kind: "wet", loud: true } },
      { name: "beat", position: 6, length: 0, properties: {} },
    ]);
  });

  test("a value stays text, in a line, a marker and a choice", () => {
    const signs = fc.constantFrom("[b]", "[/b]", "[/]", "[", "]", "\\", ":", "%", "{0}", '"', " ", "#", "x", "/]");
    const script = story(
      '<<declare $v = "">>\n[b]<{$v}>[/b][select value={$v} other="%"/][color={$v}].[/color]\n-> <{$v}>',
    );
    const staysText = (parts) => {
      const value = parts.join("");
      const runner = new YarnRunner(script, { variables: { $v: state(value) } });
      runner.start();
      const { speaker, text, bbcode } = runner.line.value;
      expect([speaker, text]).toEqual(["", `<${value}>${value}.`]);
      expect(bbcode.replace(/\[[lr]b\]/g, "")).toMatch(/^\[b\][^[\]]*\[\/b\][^[\]]*\[color=[^[\]]*\]\.\[\/color\]$/);
      runner.advance();
      expect(offered(runner)).toEqual([`<${value}>`]);
    };
    fc.assert(fc.property(fc.array(signs), staysText), { seed: 1, numRuns: 200 });
  });

  test("the listed plural rules agree with Intl", () => {
    const languages =
      "ja zh ko vi th id ms en de nl sv da nb no fi et el hu tr bg es it ca fr pt hi fa ru uk be hr sr bs pl cs sk ro ar";
    const counts = [...Array(125).keys(), 800, 1001];
    for (const language of languages.split(" ")) {
      for (const type of ["cardinal", "ordinal"]) {
        const rules = new Intl.PluralRules(language, { type });
        expect([language, counts.map((n) => pluralCategory(language, type, n))]).toEqual([
          language,
          counts.map((n) => rules.select(n)),
        ]);
      }
    }
  });
});

test("speakers, lines, options and the history are translated, with the language's own plurals", () => {
  const shop = story(
    'Mae: [plural value={3} one="A pie" other="% pies"/] #line:pies\n-> Thanks #line:ok\n\n-> Thanks #shadow:ok',
  );
  expect(dialogToCsv(shop).match(/^[\w.:]+(?=,)/gm)).toEqual(["speaker.Mae", "line:pies", "line:ok"]);
  const translations = parseDialogCsv(
    'keys,pl\nspeaker.Mae,Maja\nline:pies,"[plural value={0} few=""% ciasta"" other=""% ciast""/]"\nline:ok,Dzięki',
  );
  expect(checkDialogTranslations(shop, translations)).toEqual([]);
  const locale = state("en");
  const runner = new YarnRunner(shop, { translate: dialogTranslator(translations, locale), locale });
  play(runner, "Thanks");
  locale.value = "pl";
  expect([runner.history.value.map(({ speaker, text }) => speaker + text), offered(runner)]).toEqual([
    ["Maja3 ciasta", "Dzięki"],
    ["Dzięki"],
  ]);
});

describe("a mistake gives its file, line and column", () => {
  const chain = (count, formula) =>
    Array.from({ length: count }, (_, at) => `<<declare $v${at} = ${formula(`$v${at + 1}`)}>>`).join("\n");

  test.each(
    [
      ["<<jump Strat>>", '3:8: There is no node "Strat" to jump to. Did you mean "Start"?'],
      ["<<if true>>\na", "3:1: This <<if>> has no <<endif>>."],
      ["a\n  <<endif>>", "4:3: This <<endif>> belongs to no open"],
      ["<<if true>>\n<<else if false>>\n<<endif>>", "Write <<elseif>> as one word."],
      ["<<if gold>>\n<<endif>>", '3:6: "gold" is not a value. Write $gold'],
      ["<<if 1>>\n<<endif>>", "3:6: A condition must be a boolean, but this is a number."],
      ["<<declare $gold = 1>>\nI have {$glod}", '4:9: Nothing tells the type of $glod. Did you mean "$gold"?'],
      ["<<declare $a = 1 + 1>>\n<<set $a = 1>>", "4:7: $a is a smart variable"],
      ["We are #1 here", "3:11: Text cannot follow a hashtag"],
      ["Hi <<wave>>", "Only <<if>> or <<once>> may follow text"],
      ["Hi {1", '3:6: Expected "}", but the line ends.'],
      ["a #line:x\nb #line:x", "4:1: #line:x is used already, at a.yarn:3."],
      ["title: A\n---\na\ntitle: B\n---\nb\n===", '5:1: This "---" is inside a node.'],
      ["title: My node\n---\n===", "1:11: A title may hold only letters"],
      ["title: A\n---\na", '1:1: The node "A" has no "===" at its end.'],
      ["<<if true>>\n".repeat(5000), "Blocks nest more than 90 deep"],
      [`{${"(".repeat(5000)}`, "An expression may have 500 parts"],
      [`{${"1+".repeat(5000)}1}`, "An expression may have 500 parts"],
      [`${chain(5000, (next) => `${next} + 1`)}\n<<declare $v5000 = 1>>`, "is in a chain of more than 50"],
      [`${chain(40, (next) => `${next} + ${next}`)}\n<<declare $v40 = 1>>`, "steps to work out"],
    ].map(([text, message]) => [message, text]),
  )("%s", (message, text) => {
    expect(() => story(text)).toThrow(/^a\.yarn:\d+:\d+: /);
    expect(() => story(text)).toThrow(message);
  });

  test("each node's is listed, and an empty file is one", () => {
    expect(() => story(node("A", "{") + node("B", "<<set>>"))).toThrow(/^a.yarn:3:2: .*\na.yarn:7:6: /);
    expect(() => compileYarn({ "a.yarn": "" })).toThrow("a.yarn:1:1: There is no node.");
  });

  test("so does one that shows only as the script runs, which ends the conversation", () => {
    const runner = started("<<declare $n = 0>>\na\nb {1 / $n}");
    expect(() => runner.advance()).toThrow("a.yarn:5:6: This divides by zero.");
    expect(runner.active.value).toBe(false);
    expect(() => started('<<jump {"No" + "where"}>>')).toThrow('There is no node "Nowhere".');
    expect(() => started("{dise(6)}")).toThrow('a.yarn:3:2: There is no function dise(). Did you mean "dice"?');
  });

  test("whatever is done to a script, it plays or is refused so", () => {
    const scraps = fc.constantFrom(
      "",
      "<<",
      ">>",
      "{",
      "}",
      "\n",
      "->",
      "=>",
      "#",
      "\\",
      "[",
      '"',
      "===",
      "---",
      ":",
      "$x",
      "<<endif>>",
      "\t",
    );
    const edits = fc.array(fc.tuple(fc.nat(SHOP.length), fc.nat(5), scraps), { maxLength: 4 });
    const survives = (list) => {
      const text = list.reduce((all, [at, cut, scrap]) => all.slice(0, at) + scrap + all.slice(at + cut), SHOP);
      try {
        play(new YarnRunner(compileYarn({ "a.yarn": text })));
      } catch (error) {
        expect(error.message).toMatch(/^a\.yarn:\d+:\d+: /);
      }
    };
    fc.assert(fc.property(edits, survives), { seed: 1, numRuns: 500 });
  });
});
