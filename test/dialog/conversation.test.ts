import {
  AudioStreamPlayer$,
  Branch,
  Choice,
  Control$,
  Dialog,
  DialogBox,
  DialogRunner,
  Jump,
  Speaker,
  dialogStrings,
  dialogTranslator,
  loadResource,
  state,
} from "gdview";
import { AudioStream } from "gdview/godot";
import { InkRunner, compileInk } from "gdview/ink";
import { render } from "gdview/testing";
import { YarnRunner, compileYarn } from "gdview/yarn";
import { describe, expect, test } from "vitest";
import { tone } from "../audio/tone.js";
import { tempFolder } from "../support/folders.js";
import { isLongRun } from "../support/long.js";
import { offered, throughJson } from "./play.js";

const Guard = Speaker("Guard");
const written = () =>
  Dialog(
    "gate",
    Branch(
      "gate",
      Guard("Halt", { tags: { voice: "halt.wav" } }),
      Choice("Again", { tags: { voice: "again.wav" } }, Jump("gate")),
      Choice("Bye"),
    ),
  );
const yarn = () =>
  compileYarn({
    "a.yarn": "title: gate\n---\nGuard: Halt #voice:halt.wav\n-> Again #voice:again.wav\n  <<jump gate>>\n-> Bye\n===",
  });
const ink = () =>
  compileInk({
    "a.ink": "== gate\nGuard: Halt # voice: halt.wav\n+ [Again # voice: again.wav] -> gate\n+ [Bye] -> END",
  });

/** As in the manual. */
const Voice = (runner) =>
  AudioStreamPlayer$("Voice").watch(
    () => runner.line.value?.serial,
    (player) => {
      const voice = runner.line.peek()?.tags.voice;
      player.stream = typeof voice === "string" ? loadResource(voice, AudioStream) : null;
      player.playing = player.stream !== null;
    },
  );

describe.each([
  ["TypeScript", DialogRunner, written],
  ["Yarn", YarnRunner, yarn],
  ["ink", InkRunner, ink],
])("a conversation in %s", (_, Runner, makeScript) => {
  test("is shown, voiced, translated, saved and remembered in the same way", async () => {
    const script = makeScript();
    const locale = state("en");
    const fr = Object.fromEntries(dialogStrings(script).map(({ id, text }) => [id, `${text} (fr)`]));
    const runner = new Runner(script, { translate: dialogTranslator({ fr }, locale) });
    const view = Control$(DialogBox(runner, { charactersPerSecond: 0 }), Voice(runner)).size([640, 360]);
    const app = await render(view, { assets: tempFolder({ "halt.wav": tone(2) }), size: [640, 360] });
    runner.start("gate");
    await app.frames(2);
    const voice = app.find("Voice");
    expect([voice.stream.resourcePath, voice.playing, runner.node.value]).toEqual(["res://halt.wav", true, "gate"]);
    await app.key("enter");
    const save = throughJson(runner.save());
    await app.click(app.findByText("Bye"));
    expect([runner.active.value, voice.playing, runner.history.value.map(({ text }) => text)]).toEqual([
      false,
      false,
      ["Halt", "Bye"],
    ]);

    runner.load(save);
    locale.value = "fr";
    expect([app.find("Speaker").text, app.find("Text").text, offered(runner)]).toEqual([
      "Guard (fr)",
      "Halt (fr)",
      ["Again (fr)", "Bye (fr)"],
    ]);
  });

  test("has the recordings of its lines and choices in any language, and says a line again only when it is shown again", async () => {
    const script = makeScript();
    const locale = state("en");
    const fr = Object.fromEntries(dialogStrings(script).map(({ id }) => [id, "Non"]));
    const heard = [];
    const runner = new Runner(script, {
      translate: dialogTranslator({ fr }, locale),
      onLine: ({ id, tags }) => void heard.push([id in fr, tags.voice]),
    });
    const app = await render(Control$(Voice(runner)), { assets: tempFolder({ "halt.wav": tone(2) }) });
    const voice = app.find("Voice");
    const speaksAfter = (act) => (voice.stop(), act(), voice.playing);
    expect(speaksAfter(() => runner.start("gate"))).toBe(true);
    const save = throughJson(runner.save());
    expect(speaksAfter(() => (locale.value = "fr"))).toBe(false);
    expect(speaksAfter(() => runner.advance())).toBe(false);
    expect(runner.choices.value.map(({ tags }) => tags.voice)).toEqual(["again.wav", undefined]);
    expect(speaksAfter(() => runner.selectChoice(0))).toBe(true);
    expect(heard).toEqual(Array(2).fill([true, "halt.wav"]));
    expect(speaksAfter(() => runner.load(save))).toBe(true);
  });

  test.runIf(isLongRun)("that its callbacks drive round a loop is stopped", () => {
    const runner = new Runner(makeScript(), {
      historyLimit: 0,
      onLine: () => runner.advance(),
      onChoices: () => runner.selectChoice(0),
    });
    expect(() => runner.start("gate")).toThrow("round a loop");
    expect(runner.active.value).toBe(false);
  });
});
