import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { tone } from "../../audio/tone.js";
import { tempFolder } from "../../support/folders.js";
import { ASSETS, RUNNERS, SHOP, partsIn } from "../../tooling/dialog/game.js";
import { godot } from "./harness/run.js";
import { exportProject, gdview, play, playExport, templates } from "./project.js";

/** It plays each story to its end, with a save and a load at every line, and prints what the box showed. */
const TALKING = `import { Control$, DialogBox, defineGame, loadResource } from "gdview";
import { AudioStream } from "gdview/godot";
import { InkRunner, loadInk } from "gdview/ink";
import { YarnRunner, loadYarn } from "gdview/yarn";

const seen = [];
const story = loadYarn(["talk/shop.yarn", "talk/variables.yarn"], {
  functions: { roll: { takes: ["number"], gives: "number", call: (sides) => sides - 1 } },
});
const shop = new YarnRunner(story, { commands: { give: (...words) => void seen.push(words) } });
const inn = new InkRunner(loadInk("ink/main.ink", { functions: { luck: () => 7 } }));

function* talk(box, runner, node) {
  for (runner.start(node); runner.active.value; ) {
    runner.load(JSON.parse(JSON.stringify(runner.save())));
    yield;
    if (runner.choices.value.length > 0) runner.selectChoice(0);
    else {
      const { voice } = runner.line.value.tags;
      seen.push(box.findChild("Text", true, false).text);
      if (voice) seen.push(loadResource(voice, AudioStream).getLength());
      runner.advance();
    }
  }
}

function* playBoth(root) {
  yield* talk(root.getChild(0), shop, "Shop");
  yield* talk(root.getChild(1), inn, "inn");
  console.log("@@" + JSON.stringify(seen));
  root.getTree().quit();
}

let frames;
export default defineGame({
  root: Control$(DialogBox(shop), DialogBox(inn)).onProcess((root) => void (frames ??= playBoth(root)).next()),
});
`;

const SEEN = ["You have 12 gold.", ["sword", 2], "Thank you.", 0.5, "2 ales, 7.", 0.5, "Go"];

const WITH_MOD = `import { Node$, defineGame } from "gdview";
import { YarnRunner, compileYarn } from "gdview/yarn";

export default defineGame({
  root: Node$().onReady((node) => {
    const runner = new YarnRunner(compileYarn({ "mod.yarn": "title: Start\\n---\\n{1 + 1} mods\\n===" }));
    runner.start();
    console.log("@@" + JSON.stringify(runner.line.value.text));
    node.getTree().quit();
  }),
});
`;

const read = (folder, name) => readFileSync(path.join(folder, name), "utf8");
const shippedCode = (project) =>
  read(project, "addons/gdview/runtime.js") + read(project, "addons/gdview/scripts.bundle");

async function built(files, out = tempFolder()) {
  await gdview("build", tempFolder(files), "--target", "godot", "--out", out);
  return out;
}

describe.skipIf(!godot)("gdview build --target godot", () => {
  test("ships compiled scripts and no compiler, and both kinds play", { timeout: 300_000 }, async () => {
    const project = await built({
      ...ASSETS,
      "assets/talk/shop.yarn": SHOP.replace("#line:thanks", "#voice:res://voice.wav"),
      "assets/ink/parts/inn.ink": ASSETS["assets/ink/parts/inn.ink"].replace("id: ales", "voice: voice.wav"),
      "assets/voice.wav": tone(0.5),
      "main.ts": TALKING,
    });
    expect(partsIn(shippedCode(project))).toEqual(RUNNERS);
    expect(await play(project)).toEqual({ messages: [SEEN], stderr: "" });

    if (!templates) return;
    const { program } = await exportProject(project);
    expect(await playExport(program)).toEqual({ messages: [SEEN], stderr: "" });
  });

  test("keeps the compiler that the game calls, and nothing of a kind that it does not import", async () => {
    const project = await built({ "main.ts": WITH_MOD, "assets/own.ink": "-> nowhere" });
    expect(partsIn(shippedCode(project))).toEqual(["yarnRunner", "yarnCompiler", "yarnChecker"]);
    expect(read(project, "own.ink")).toBe("-> nowhere");
    expect(await play(project)).toEqual({ messages: ["2 mods"], stderr: "" });
  });

  test("writes nothing if a script has a mistake", async () => {
    const out = path.join(tempFolder(), "out");
    const files = { ...ASSETS, "assets/talk/shop.yarn": SHOP.replace("Thank you.", "Thank {"), "main.ts": TALKING };
    await expect(built(files, out)).rejects.toThrow(/talk\/shop\.yarn:16:\d+: /);
    expect(existsSync(out)).toBe(false);
  });
});
