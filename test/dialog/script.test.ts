import { describe, expect, test } from "vitest";
import {
  BBCode,
  Branch,
  Choice,
  Cycle,
  Detour,
  Dialog,
  DialogBusEvent,
  DialogRunner,
  DialogState,
  Emit,
  End,
  Fallback,
  Jump,
  Narrator,
  Random,
  Return,
  Run,
  Sequence,
  Speaker,
  Weighted,
  When,
  computed,
  phrase,
  state,
} from "gdview";
import { collectEvents, offered, play, started } from "./play.js";

const Guard = Speaker("Guard");
const main = (...steps) => Dialog("test", Branch("main", ...steps));
const runnerOf = (...steps) => new DialogRunner(main(...steps), { seed: 1 });

describe("lines", () => {
  test("carry their speaker's data, their tags and the portrait of their mood", () => {
    const Mira = Speaker("Mira", {
      portrait: { default: "calm.png", angry: "angry.png" },
      color: "gold",
      data: { pitch: 2 },
    });
    const runner = started(
      main(Mira("Out!", { tags: { mood: "angry", voice: "out.ogg" } }), Mira("So.", { tags: { mood: "constructor" } })),
    );
    expect(runner.line.value).toMatchObject({
      speaker: "Mira",
      text: "Out!",
      portrait: "angry.png",
      color: "gold",
      data: { pitch: 2 },
      tags: { voice: "out.ogg" },
    });
    runner.advance();
    expect(runner.line.value.portrait).toBe("calm.png");
  });

  test("narration, arrays and skipped entries", () => {
    const runner = runnerOf("Rain.", null, [false, [Narrator`${3} days of it.`]], undefined);
    expect(play(runner)).toEqual(["Rain.", "3 days of it."]);
    expect(runner.history.value.map(({ speaker }) => speaker)).toEqual(["", ""]);
  });

  test("values are read when reached, and then stay", () => {
    const hero = state("Ada");
    const runner = started(main(Guard("Halt!"), Speaker(hero)`I am ${hero}, ${{ visit: (s) => s.visitCount }} {0}.`));
    hero.value = "Bo";
    runner.advance();
    hero.value = "Cy";
    expect(runner.line.value).toMatchObject({ speaker: "Bo", text: "I am Bo, 1 {0}." });
  });

  test.each([
    [phrase`[b]Hi[/b] ${"[url=x]me[/url]"}`, "Hi [url=x]me[/url]", "[b]Hi[/b] [lb]url=x[rb]me[lb]/url[rb]"],
    [phrase`[${"b"}] hi`, "[b] hi", "[lb]b] hi"],
    [phrase`${"{1} $&"} ${"x"}`, "{1} $& x", "{1} $& x"],
    [phrase`${BBCode(() => "[i]so[/i]")}!`, "so!", "[i]so[/i]!"],
    [phrase`[color=${BBCode("red")}]x[/color]`, "x", "[color=red]x[/color]"],
    [() => "[b]", "[b]", "[lb]b[rb]"],
    ["[Leave] [i agree] [wave amp=9]a[/wave][br][lb][img]x.png[/img]", "[Leave] [i agree] a\n[", expect.any(String)],
  ])("the writer's BBCode works and values stay text: %#", (given, text, bbcode) => {
    expect(started(main(Guard(given))).line.value).toMatchObject({ text, bbcode });
  });
});

describe("menus", () => {
  test("adjacent choices form one, and the script goes on below it", () => {
    const runner = runnerOf(
      Guard("Well?"),
      Choice("A", Guard("a")),
      Choice("B"),
      Guard("Then"),
      Choice("C", End),
      Guard("Never"),
    );
    runner.start();
    expect(offered(runner)).toEqual([]);
    runner.advance();
    expect([runner.line.value.text, ...offered(runner)]).toEqual(["Well?", "A", "B"]);
    expect(play(runner, "A", "C")).toEqual(["a", "Then"]);
    expect(runner.active.value).toBe(false);
  });

  test("`when` hides a choice and `enabled` greys it out, as read on arrival", () => {
    const rich = state(true);
    const runner = started(
      main(
        Guard("?"),
        Choice("Bribe", { when: rich }),
        Choice("Pay", { enabled: rich }),
        Choice("Go", { tags: { icon: "door" } }),
      ),
    );
    rich.value = false;
    runner.advance();
    expect(runner.choices.value).toMatchObject([
      { text: "Pay", enabled: false },
      { text: "Go", enabled: true, tags: { icon: "door" } },
    ]);
    expect(() => runner.selectChoice(0)).toThrow("it is greyed out");
  });

  test("once-only choices run out, across visits, and then a fallback is offered", () => {
    const runner = runnerOf(
      Choice("A", { once: true }),
      Choice("B", { once: true }),
      Choice("Nothing", { fallback: true }),
    );
    const menus = [1, 2, 3].map(() => {
      runner.start();
      const menu = offered(runner);
      runner.selectChoice(0);
      return menu;
    });
    expect(menus).toEqual([["A", "B"], ["B"], ["Nothing"]]);
  });

  test("once-only choices that read the same are used up separately", () => {
    expect(
      play(runnerOf(Choice("Go", { once: true }, "a"), "-", Choice("Go", { once: true }, "b")), "Go", "Go"),
    ).toEqual(["a", "-", "b"]);
  });

  test("a menu with nothing to pick takes its Fallback, or is skipped", () => {
    expect(play(runnerOf(Choice("A", { enabled: false }), Fallback("fell"), "below"))).toEqual(["fell", "below"]);
    expect(play(runnerOf(Choice("A", { enabled: false }), Choice("B", { when: false }), "below"))).toEqual(["below"]);
    expect(offered(started(main(Choice("A"), Fallback("fell"))))).toEqual(["A"]);
  });
});

describe("flow", () => {
  test("When and Else see what an Emit's handler has just done", () => {
    const gold = state(10);
    const events = collectEvents();
    const stop = DialogBusEvent.subscribe(({ data }) => (gold.value -= data.amount));
    const runner = runnerOf(
      Emit("pay", () => ({ amount: gold.value })),
      When(
        computed(() => gold.value > 0),
        "rich",
      ).Else("poor"),
      When(false, "no"),
      When(true, "yes"),
    );
    expect(play(runner)).toEqual(["poor", "yes"]);
    expect(events).toEqual([{ type: "emitted", name: "pay", data: { amount: 10 }, dialog: "test" }]);
    stop();
  });

  test("a detour comes back at Return or at the end, even after a jump, but not after End", () => {
    const dialog = Dialog(
      "test",
      Branch("main", Detour("a"), "1", Detour("b"), "2", Detour("c"), "never"),
      Branch("a", "a", When(true, Return), "never"),
      Branch("b", Jump("a"), "never"),
      Branch("c", End),
    );
    expect(play(new DialogRunner(dialog))).toEqual(["a", "1", "a", "2"]);
  });

  test("visits are counted for the dialog and for each branch", () => {
    const dialog = Dialog(
      "test",
      Branch("main", When((s) => s.isFirstVisit, "new").Else("again"), Detour("tip"), Jump("tip")),
      Branch("tip", Narrator`${(s) => s.visits("tip")}`),
    );
    const runner = new DialogRunner(dialog);
    const count = computed(() => runner.state.visitCount);
    expect([count.value, play(runner), play(runner), count.value]).toEqual([
      0,
      ["new", "1", "2"],
      ["again", "3", "4"],
      2,
    ]);
  });

  test("a script can close over a DialogState, which a runner counts only if it is given it", () => {
    const seen = DialogState({ visitCount: 1 });
    const dialog = main(
      When(() => seen.isFirstVisit, "new"),
      When(() => seen.visitCount > 1, "again"),
    );
    expect(play(new DialogRunner(dialog))).toEqual(["new"]);
    expect(play(new DialogRunner(dialog, { state: seen }))).toEqual(["again"]);
  });

  test("a sequence stays on its last alternative, and a cycle starts over", () => {
    const runner = runnerOf(Sequence("a", ["b", "c"]), Cycle("x", "y"));
    expect([1, 2, 3].map(() => play(runner).join(""))).toEqual(["ax", "bcy", "bcx"]);
  });

  test("random lines follow their weights and their seed", () => {
    const dialog = main(
      Random(
        "a",
        Weighted(3, "b"),
        Weighted(() => 0, "c"),
      ),
      Random(Weighted(0, "never")),
    );
    const draws = (seed) => {
      const runner = new DialogRunner(dialog, { seed });
      return Array.from({ length: 4000 }, () => play(runner)).join("");
    };
    expect(draws(7)).toMatch(/^[ab]{4000}$/);
    expect(draws(7).replaceAll("a", "").length / 4000).toBeCloseTo(0.75, 1);
    expect(draws(7)).toBe(draws(7));
    expect(draws(7)).not.toBe(draws(8));
  });
});

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => When(true, inner), "deep");

test("steps may nest 100 deep", () => expect(play(runnerOf(nested(100)))).toEqual(["deep"]));

test.each([
  [
    () => Dialog("d", Branch("main", Choice("x", Jump("opne"))), Branch("open")),
    'Dialog "d", branch "main": Jump finds no branch "opne". Did you mean "open"?',
  ],
  [() => main(Detour("elsewhere")), 'Detour finds no branch "elsewhere". It has "main".'],
  [() => Dialog("d", Branch("a"), Branch("a")), 'two branches named "a"'],
  [() => main(Guard("a", { id: "x" }), Choice("b", { id: "x" })), 'the id "x" is used twice'],
  [() => Dialog("d"), "at least one Branch"],
  [() => Dialog("d", Guard("a")), "holds only branches"],
  [() => Dialog(Branch("a")), "The id of a Dialog must be a string"],
  [() => main(() => {}), "wrap it in Run"],
  [() => main(Branch("b")), "cannot hold a Branch"],
  [() => main(Fallback(), Fallback()), "more than one Fallback"],
  [() => main(nested(20_000)), "nest more than 100 deep"],
  [() => Choice("a", { onse: true }), 'Did you mean "once"?'],
  [() => Choice("a", { when: 3 }), "must be a function, a signal or a boolean"],
  [() => Guard(undefined), "takes text"],
  [() => Guard`${{ a: 1, b: 2 }}`, "cannot show an object"],
  [() => Cycle(), "at least one alternative"],
  [() => Sequence(Weighted(1)), "directly in Random"],
  [() => Weighted(-1), "from 0 up"],
  [() => Run("code"), "takes a function"],
  [() => DialogState({ visitCount: -1 }), "from 0 up"],
  [() => new DialogRunner(main(), { seed: 0.5 }), "a whole number"],
  [() => new DialogRunner(() => main()), "made by Dialog"],
])("a mistake is refused where it is written: %#", (define, message) => expect(define).toThrow(message));
