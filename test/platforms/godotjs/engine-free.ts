// Runs in a bare QuickJS, with no engine. Each part gives plain data, which must equal what it gives in Node.
import { Branch, Choice, Color, Dialog, DialogRunner, Label$, Speaker, Transform2D, defineGame } from "gdview";
import { computed, createEventBus, createStore, effect, state } from "gdview";
import { encodeWav, presetPatch, synthesize, withParams } from "gdview/bfxr";
import { readAsepriteFile, renderFrame } from "../../../src/integrations/aseprite/format/index.js";
import { readProject } from "../../../src/integrations/ldtk/format/index.js";
import { parseSvg, triangulateDrawing } from "../../../src/integrations/svg/format/index.js";

export const parts = {
  state() {
    const store = createStore({ items: [] }, (draft, item) => void draft.items.push(item));
    const bus = createEventBus();
    const scale = state(2);
    const total = computed(() => store.state((now) => now.items.length).value * scale.value);
    const seen = [];
    effect(() => void seen.push(total.value));
    bus.subscribe((item) => store.commit(item));
    bus.publish("knife");
    scale.value = 3;
    return seen;
  },
  values: () => [Color("teal").toHtml(), String(Transform2D([0, 1], [-1, 0], [3, 4]).mul([1, 2]))],
  game: () => Object.keys(defineGame({ root: Label$().text("Hi"), background: "red" }).settings),
  dialog() {
    const gate = Dialog("gate", Branch("main", Speaker("Guard")`Halt, ${state("Ada")}!`, Choice("Friend", "Pass.")));
    const runner = new DialogRunner(gate);
    runner.start();
    return DialogRunner.restore(gate, JSON.parse(JSON.stringify(runner.save()))).line.value.text;
  },
  ldtk: (files) => readProject(files["cave.ldtk"], "res://cave.ldtk"),
  aseprite: (files) => [...renderFrame(readAsepriteFile(files["bat.aseprite"], "res://bat.aseprite"), 1).pixels],
  svg: (files) => triangulateDrawing(parseSvg(files["gem.svg"], "res://gem.svg")),
  bfxr: () => encodeWav(synthesize(withParams(presetPatch("laser"), { sustainTime: 0.05, decayTime: 0.05 }))).length,
};
