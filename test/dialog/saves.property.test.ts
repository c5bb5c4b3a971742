import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Branch,
  Choice,
  Cycle,
  Detour,
  Dialog,
  DialogRunner,
  Emit,
  End,
  Fallback,
  Jump,
  Narrator,
  Random,
  Return,
  Run,
  Sequence,
  Weighted,
  When,
  phrase,
} from "gdview";
import { collectEvents, collectWarnings, throughJson } from "./play.js";

const BRANCHES = ["a", "b", "c"];

// A script is plain data here. Texts come from a few words, so that twins are common.
const { steps } = fc.letrec((tie) => {
  const text = fc.constantFrom("yes", "no", "…", "so", "well", "ha");
  const target = fc.constantFrom(...BRANCHES);
  const kind = (...kinds) => fc.constantFrom(...kinds);
  const arms = (count) => fc.array(tie("inner"), { minLength: count, maxLength: count });
  const flag = fc.boolean();
  return {
    steps: fc.array(tie("step"), { minLength: 1, maxLength: 22, size: "max" }),
    inner: fc.array(tie("step"), { maxLength: 3 }),
    step: fc.oneof(
      { maxDepth: 2, depthIdentifier: "step" },
      { weight: 16, arbitrary: fc.record({ kind: kind("line"), text }) },
      {
        weight: 7,
        arbitrary: fc.record({
          kind: kind("choice"),
          text,
          once: flag,
          fallback: flag,
          gate: kind("when", "enabled", "none"),
          arms: arms(1),
        }),
      },
      { weight: 4, arbitrary: fc.record({ kind: kind("when", "sequence", "cycle", "random"), arms: arms(2) }) },
      { weight: 3, arbitrary: fc.record({ kind: kind("emit", "run", "deadMenu"), text }) },
      { weight: 2, arbitrary: fc.record({ kind: kind("jump", "detour", "detour", "return", "end"), target }) },
    ),
  };
});
const scripts = fc.tuple(steps, steps, steps).map(throughJson);
const picks = fc.array(fc.nat(9), { minLength: 40, maxLength: 40 });

/** Each step's `uid` goes into its tags, which saves do not look at: it is the truth that they are checked against. */
function build(script, world = { runs: 0 }) {
  const isEven = () => world.runs % 2 === 0;
  const builders = {
    line: ({ text, uid }) =>
      Narrator(
        phrase(Object.assign([text, ""], { raw: [] }), () => world.runs),
        { tags: { uid } },
      ),
    choice: ({ text, uid, once, fallback, gate }, [body]) =>
      Choice(text, { once, fallback, tags: { uid }, ...(gate === "none" ? {} : { [gate]: isEven }) }, body),
    when: (_, [yes, no]) => When((state) => (state.visits("b") + world.runs) % 2 === 0, yes).Else(no),
    sequence: (_, arms) => Sequence(...arms),
    cycle: (_, arms) => Cycle(...arms),
    random: (_, [first, second]) => Random(first, Weighted(2, second)),
    emit: ({ text }) => Emit(text),
    run: () => Run(() => void world.runs++),
    deadMenu: ({ text }) => When(true, Fallback(Emit(text))),
    jump: ({ target }) => Jump(target),
    detour: ({ target }) => Detour(target),
    return: () => Return,
    end: () => End,
  };
  const block = (list) => list.map((step) => builders[step.kind](step, step.arms?.map(block)));
  return Dialog(
    "random",
    BRANCHES.map((name, at) => Branch(name, block(script[at]))),
  );
}

function allowingStepLimit(call) {
  try {
    call();
  } catch (error) {
    if (!error.message.includes("step limit")) throw error;
  }
}

/** Makes a move, which throws if the runner has stranded the player. */
function move(runner, pick) {
  const open = [...runner.choices.value.keys()].filter((at) => runner.choices.value[at].enabled);
  allowingStepLimit(() => {
    if (!runner.active.value) runner.start(BRANCHES[pick % 3]);
    else if (open.length > 0) runner.selectChoice(open[pick % open.length]);
    else runner.advance();
  });
}

test("saving and restoring at every step gives the transcript of an uninterrupted run", () => {
  const events = collectEvents();
  function transcript(script, moves, interrupt) {
    const world = { runs: 0 };
    let runner = new DialogRunner(build(script, world), { seed: moves[0], stepLimit: 50 });
    const seen = moves.map((pick) => {
      move(runner, pick);
      if (interrupt) runner = DialogRunner.restore(runner.dialog, throughJson(runner.save()), { stepLimit: 50 });
      return [runner.active.value, runner.line.value, runner.choices.value, world.runs, events.splice(0)];
    });
    return [seen, runner.history.value, runner.save()];
  }
  const same = (script, moves) =>
    void expect(transcript(script, moves, true)).toEqual(transcript(script, moves, false));
  fc.assert(fc.property(scripts, picks, same), { seed: 6, numRuns: 80 });
});

const blocksOf = (blocks) => blocks.flatMap((block) => [block, ...blocksOf(block.flatMap((step) => step.arms ?? []))]);

const EDITS = {
  insertNew: (block, at, _, uid) => block.splice(at, 0, { kind: "line", text: `new ${uid}`, uid }),
  insertTwin: (block, at, other, uid) => block.splice(at, 0, { kind: "line", text: block[other]?.text ?? "yes", uid }),
  reword: (block, at, _, uid) => block[at]?.text && (block[at].text = `new ${uid}`),
  rewordToTwin: (block, at, other) => block[at]?.text && (block[at].text = block[other].text ?? "yes"),
  remove: (block, at) => block.splice(at, 1),
  move: (block, at, other) => block.splice(other, 0, ...block.splice(at, 1)),
};

// No save can tell an edit that leaves the same script behind, such as swapping two twins, from no edit at all.
const looksOf = (script) => JSON.stringify(script, ["kind", "text", "target", "arms"]);

// Each row is a family of edits after which the saved step can still be told from every other.
test.each([
  ["any one edit", { kinds: Object.keys(EDITS), most: 1, twins: true }],
  [
    "many insertions, deletions and rewordings among twins",
    { kinds: ["insertNew", "reword", "remove"], most: 8, twins: true },
  ],
  [
    "many edits and reorderings of distinct lines",
    { kinds: ["insertNew", "reword", "remove", "move"], most: 8, twins: false },
  ],
])("a save never resumes at a wrong line after %s", (_, { kinds, most, twins }) => {
  collectWarnings();
  const outcomes = { kept: 0, restarted: 0 };
  const edit = fc.tuple(fc.constantFrom(...kinds), fc.boolean(), fc.nat(), fc.nat(), fc.nat());

  function check(generated, moves, edits) {
    const script = throughJson(generated);
    let uid = 0;
    for (const step of blocksOf(script).flat()) {
      step.uid = ++uid;
      // Every choice stays open, so that an edited menu is never skipped.
      if (step.kind === "choice") Object.assign(step, { once: false, gate: "none" });
      if (!twins && step.text) step.text += uid;
    }
    const edited = throughJson(script);
    for (const [kind, atTop, which, at, other] of edits) {
      const blocks = atTop ? edited : blocksOf(edited);
      const block = blocks[which % blocks.length];
      EDITS[kind](block, at % block.length || 0, other % block.length || 0, ++uid);
    }
    fc.pre(looksOf(edited) !== looksOf(script));

    const runner = new DialogRunner(build(script), { seed: 1, stepLimit: 50 });
    const after = build(edited);
    for (const pick of moves.slice(0, 20)) {
      move(runner, pick);
      if (!runner.active.value) continue;
      const restored = new DialogRunner(after, { stepLimit: 50 });
      allowingStepLimit(() => restored.load(runner.save()));
      outcomes[restored.restoreReport ? "restarted" : "kept"]++;
      if (restored.restoreReport) continue;
      if (runner.choices.value.length === 0) expect(restored.line.value.tags.uid).toBe(runner.line.value.tags.uid);
      else expectSameMenu(runner, restored, script, edited);
    }
  }
  const edits = fc.array(edit, { minLength: 1, maxLength: most });
  fc.assert(fc.property(scripts, picks, edits, check), { seed: 6, numRuns: 120 });
  expect(outcomes.restarted).toBeGreaterThan(0);
  expect(outcomes.kept).toBeGreaterThan(outcomes.restarted * 3);
});

/** The uids of the choices of each menu. */
function menusOf(script) {
  const runs = (block) =>
    block
      .map(({ kind, uid }) => (kind === "choice" ? uid : "|"))
      .join(" ")
      .split("|");
  return blocksOf(script)
    .flatMap(runs)
    .map((run) => run.match(/\d+/g)?.map(Number) ?? []);
}

function expectSameMenu(runner, restored, script, edited) {
  const menuOf = ({ choices }, source) => menusOf(source).find((menu) => menu.includes(choices.value[0].tags.uid));
  const saved = menuOf(runner, script);
  expect(menuOf(restored, edited).filter((uid) => saved.includes(uid))).not.toEqual([]);
}
