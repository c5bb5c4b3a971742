import { describe, expect, test, vi } from "vitest";
import { Branch, Choice, Detour, Dialog, DialogRunner, Emit, Jump, Run, Speaker, When, effect, state } from "gdview";
import { collectErrors, offered, play, started } from "./play.js";

const Guard = Speaker("Guard");
const main = (...steps) => Dialog("test", Branch("main", ...steps));
const gate = main(Guard("Halt!"), Choice("Stay", Guard("Good.")), Choice("Go"));
const range = (length) => [...Array(length).keys()];

test("callbacks and signals tell the same story, with no state in between", () => {
  const runner = new DialogRunner(
    main(Emit("x"), Guard("Halt!"), Emit("x"), Choice("Stay", Guard("Good.")), Choice("Go")),
  );
  const heard = [];
  const seen = [];
  runner.onLine = ({ speaker, text }) => heard.push(`${speaker}: ${text}`);
  runner.onChoices = (choices) => heard.push(choices.map(({ text }) => text));
  runner.onEnd = () => heard.push("end");
  effect(
    () => void seen.push([runner.active.value, runner.waiting.value, runner.line.value?.text, offered(runner).length]),
  );
  play(runner, "Stay");
  expect(heard).toEqual(["Guard: Halt!", ["Stay", "Go"], "Guard: Good.", "end"]);
  expect(seen).toEqual([
    [false, false, undefined, 0],
    [true, false, "Halt!", 0],
    [true, false, "Halt!", 2],
    [true, false, "Good.", 0],
    [false, false, undefined, 0],
  ]);
});

test("the history holds the latest lines and picks", () => {
  const runner = new DialogRunner(gate, { historyLimit: 2 });
  play(runner, "Stay");
  expect(runner.history.value).toMatchObject([
    { kind: "choice", speaker: "", text: "Stay" },
    { kind: "line", speaker: "Guard", text: "Good." },
  ]);
});

test("a call at the wrong moment or with a bad index throws and changes nothing", () => {
  const runner = new DialogRunner(gate);
  const refuses = (call, message) => {
    const before = runner.save();
    expect(call).toThrow(message);
    expect(runner.save()).toEqual(before);
  };
  refuses(() => runner.advance(), "cannot advance: it is not running");
  refuses(() => runner.selectChoice(0), "it is not running");
  runner.start();
  refuses(() => runner.start(), "cannot start: a line is showing");
  refuses(() => runner.selectChoice(0), "a line is showing");
  runner.advance();
  refuses(() => runner.advance(), "a menu is waiting");
  for (const index of [-1, 2, 0.5, NaN, "0", "length", undefined])
    refuses(() => runner.selectChoice(index), "choices 0 to 1");
});

test("starting at a missing branch leaves the runner idle and usable", () => {
  const runner = new DialogRunner(Dialog("test", Branch("main", "a"), Branch("other", "b")));
  expect(() => runner.start("othr")).toThrow('Did you mean "other"?');
  expect([runner.active.value, runner.state.visitCount]).toEqual([false, 0]);
  runner.start("other");
  expect(play(runner)).toEqual(["b"]);
});

test("an error in the script ends the dialog, so that the player is not stuck", () => {
  const onEnd = vi.fn();
  const runner = started(
    main(
      "a",
      When(() => JSON.parse("{")),
    ),
    { onEnd },
  );
  expect(() => runner.advance()).toThrow(SyntaxError);
  expect([runner.active.value, onEnd.mock.calls.length]).toEqual([false, 1]);
});

describe("calls from inside", () => {
  test("callbacks take effect at once and are heard in order", () => {
    const heard = [];
    const runner = new DialogRunner(gate, {
      onLine({ text }) {
        runner.advance();
        heard.push([text, offered(runner).length]);
      },
      onChoices: () => runner.selectChoice(runner.state.isFirstVisit ? 0 : 1),
      onEnd: () => (runner.state.isFirstVisit ? runner.start() : heard.push("end")),
    });
    runner.start();
    expect(heard).toEqual([["Halt!", 2], ["Good.", 0], ["Halt!", 2], "end"]);
  });

  test("a callback that throws leaves the runner usable", () => {
    const runner = new DialogRunner(main("a", "b"), { onLine: () => JSON.parse("{") });
    expect(() => runner.start()).toThrow(SyntaxError);
    runner.onLine = undefined;
    expect(play(runner)).toEqual(["a", "b"]);
  });

  test("an effect does not come to depend on the script's conditions", () => {
    const flag = state(true);
    const runner = new DialogRunner(main(When(() => flag.value, "a")));
    const begin = vi.fn(() => runner.start());
    effect(begin);
    flag.value = false;
    expect(begin).toHaveBeenCalledTimes(1);
  });

  test("a Run step may stop and restart the runner, but not advance it", () => {
    const redirect = () => {
      expect(() => runner.advance()).toThrow("has not finished");
      runner.stop();
      runner.start("other");
    };
    const runner = new DialogRunner(Dialog("test", Branch("main", Run(redirect), "never"), Branch("other", "b")));
    expect(play(runner)).toEqual(["b"]);
  });
});

describe("an awaited step", () => {
  function waitingRunner() {
    const task = {};
    const promise = new Promise((resolve, reject) => Object.assign(task, { resolve, reject }));
    const runner = started(
      main(
        Run(() => promise),
        "after",
      ),
    );
    return { runner, ...task, settled: () => new Promise((resolve) => setImmediate(resolve)) };
  }

  test("holds the dialog until it resolves", async () => {
    const { runner, resolve, settled } = waitingRunner();
    expect([runner.active.value, runner.waiting.value, runner.line.value]).toEqual([true, true, undefined]);
    expect(() => runner.advance()).toThrow("has not finished");
    resolve();
    await settled();
    expect([runner.waiting.value, runner.line.value.text]).toEqual([false, "after"]);
  });

  test("is reported and ends the dialog when it rejects", async () => {
    const errors = collectErrors();
    const { runner, reject, settled } = waitingRunner();
    reject(new Error("no camera"));
    await settled();
    expect([runner.active.value, errors]).toEqual([false, ["no camera"]]);
  });

  test("does not revive a stopped dialog", async () => {
    const { runner, resolve, settled } = waitingRunner();
    runner.stop();
    resolve();
    await settled();
    expect(runner.active.value).toBe(false);
  });
});

describe("the step limit", () => {
  test("names the branches of a silent cycle, and not those that lead to it", () => {
    const runner = new DialogRunner(
      Dialog("test", Branch("main", Jump("a")), Branch("a", Emit("x"), Jump("b")), Branch("b", Jump("a"))),
    );
    expect(() => runner.start()).toThrow(/step limit.*runs through "a", "b"\./);
    expect(runner.active.value).toBe(false);
  });

  test("catches endless detours, and cycles through awaited steps", async () => {
    expect(() => started(main(Detour("main")))).toThrow("step limit");
    const errors = collectErrors();
    started(
      main(
        Run(async () => {}),
        Jump("main"),
      ),
      { stepLimit: 50 },
    );
    await vi.waitFor(() => expect(errors).toEqual([expect.stringContaining("repeated 50 steps")]));
  });

  test("starts afresh at each line", () => {
    const runner = started(main("again", Jump("main")), { stepLimit: 3 });
    range(20).forEach(() => runner.advance());
    expect(runner.line.value.serial).toBe(21);
  });
});

describe("callbacks that never let go", () => {
  test("an onLine that always advances round a loop gives an error, and ends the dialog", () => {
    const onEnd = vi.fn();
    const runner = new DialogRunner(main("again", Jump("main")), { onLine: () => runner.advance(), onEnd });
    expect(() => runner.start()).toThrow(/was stopped: its onLine.*round a loop 100000 times/);
    expect([runner.active.value, onEnd.mock.calls.length]).toEqual([false, 1]);
    runner.onLine = undefined;
    runner.start();
    expect(runner.line.value.text).toBe("again");
  });

  test.each([
    ["an onEnd that restarts an empty dialog", main(), (runner) => ({ onEnd: () => runner.start() })],
    [
      "an onChoices that always picks",
      main(Choice("a", Jump("main"))),
      (runner) => ({ onChoices: () => runner.selectChoice(0) }),
    ],
  ])("so does %s", (_, dialog, callbacks) => {
    const runner = new DialogRunner(dialog);
    Object.assign(runner, callbacks(runner));
    expect(() => runner.start()).toThrow("round a loop");
    expect(runner.active.value).toBe(false);
  });

  test("what an async callback throws is reported", async () => {
    const errors = collectErrors();
    started(main("a"), { onLine: async () => Promise.reject(new Error("no voice")) });
    await vi.waitFor(() => expect(errors).toEqual(["no voice"]));
  });
});

describe("long scripts", () => {
  test("100,000 lines play from inside onLine, each read once", () => {
    let reads = 0;
    let last;
    const runner = new DialogRunner(main(range(100_000).map(() => Guard`Line ${() => ++reads}`)));
    runner.onLine = ({ text }) => {
      last = text;
      runner.advance();
    };
    runner.start();
    expect([last, reads, runner.active.value]).toEqual(["Line 100000", 100_000, false]);
  });

  test("a save's size does not grow with its branch", () => {
    const sizeAt = (length) => JSON.stringify(started(main(range(length).map(String)), { seed: 1 }).save()).length;
    expect(sizeAt(20_000)).toBe(sizeAt(20));
  });

  test.each([Jump, Detour])("10,000 in a row of %o, to different branches, repeat no step", (GoTo) => {
    const chain = range(10_000).map((at) => Branch(`b${at}`, GoTo(`b${at + 1}`)));
    expect(play(new DialogRunner(Dialog("test", chain, Branch("b10000", "there")), { stepLimit: 0 }))).toEqual([
      "there",
    ]);
  });
});
