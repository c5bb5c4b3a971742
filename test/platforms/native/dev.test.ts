import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { RESTART_CODE } from "../../../src/common/native-dev.js";
import { solidPng, tempFolder, writeFiles } from "../../support/folders.js";
import { godot } from "./harness/run.js";
import { cli, projectText } from "./project.js";

const counter = (word) => `import { Label$, component, state } from "gdview";
import { unit } from "./unit.js";
export const Counter = component(() => {
  const born = state(Math.random());
  return Label$("Counter").text(\`${word} \${unit} \${born.value}\`);
});
`;

const main = (title) => `import { Node$, Sprite2D$, defineGame } from "gdview";
import { ProjectSettings } from "gdview/godot";
import { Counter } from "./counter.js";
let last = "";
function tell(node) {
  const title = ProjectSettings.getSetting("application/config/name");
  const now = \`\${title}: \${node.getNode("Counter").text} \${node.getNode("Hero").texture.getWidth()}px\`;
  if (now !== last) console.log((last = now));
  if (now.includes("goodbye")) node.getTree().quit();
}
export default defineGame({
  title: "${title}",
  root: Node$(Counter(), Sprite2D$("Hero").texture("res://hero.png")).onProcess(tell),
});
`;

function develop(folder, program = godot) {
  const env = { ...process.env, GDVIEW_GODOT: program, XDG_DATA_HOME: path.join(folder, ".user") };
  const dev = spawn(
    process.execPath,
    [cli, "dev", folder, "--target", "godot", "--", "--headless", "--max-fps", "20"],
    { env },
  );
  const exit = once(dev, "exit");
  let output = "";
  for (const stream of [dev.stdout, dev.stderr]) stream.on("data", (text) => (output += text));
  async function after(files, expected) {
    output = "";
    writeFiles(folder, files);
    await vi.waitFor(() => expect(output).toMatch(expected), { timeout: 90_000, interval: 100 });
  }

  onTestFinished(() => void dev.kill());
  return { after, exit, stop: () => dev.kill(), printed: () => output };
}

test.skipIf(!godot)(
  "dev swaps in code and assets, keeps state, outlives errors, and restarts for settings",
  async () => {
    const folder = tempFolder({
      "main.ts": main("First"),
      "counter.ts": counter("hello"),
      "unit.ts": 'export const unit = "coins";',
      "assets/hero.png": solidPng(3, 3),
    });
    const { after, exit, printed } = develop(folder);
    await after({}, /First: hello coins \S+ 3px/);
    const [born] = /0\.\d+(?= 3px)/.exec(printed());
    await after({ "counter.ts": counter("hi") }, `hi coins ${born} 3px`);
    await after({ "unit.ts": 'export const unit = "gems";' }, `hi gems ${born} 3px`);
    await after({ "assets/hero.png": solidPng(5, 5) }, `hi gems ${born} 5px`);
    await after({ "unit.ts": "\nexport const unit = ;" }, /unit\.ts:2: /);
    await after({ "unit.ts": '\n\nexport const unit = JSON.parse("{");' }, /\(unit\.ts:3\)/);
    await after({ "unit.ts": 'export const unit = "keys";' }, `hi keys ${born} 5px`);
    await after({ "main.ts": main("Second") }, /Starting the game again[^]*Second: hi keys/);
    writeFiles(folder, { "counter.ts": counter("goodbye") });
    expect(await exit).toEqual([0, null]);
  },
  400_000,
);

test.skipIf(!godot)(
  "dev runs a Godot project too, and starts it again for a class that a scene names",
  async () => {
    const script = (word) => `import { Node } from "gdview/godot";
export default class Root extends Node {
  override _ready() {
    console.log("${word}");
    if ("${word}" === "goodbye") this.getTree().quit();
  }
}
`;
    const folder = tempFolder({
      "project.godot": projectText(),
      "root.ts": script("hello"),
      "level.tscn":
        '[gd_scene format=3]\n[ext_resource type="Script" path="res://root.ts" id="1"]\n[node name="Root" type="Node"]\nscript = ExtResource("1")\n',
    });
    const { after, exit } = develop(folder);
    await after({}, "hello");
    await after({ "root.ts": script("goodbye") }, /Starting the game again[^]*goodbye/);
    expect(await exit).toEqual([0, null]);
  },
  400_000,
);

test.skipIf(!godot)(
  "dev swaps edited Yarn and ink into running conversations, and keeps the last good script",
  async () => {
    const yarn = (text) => `title: Start\n---\n${text} #line:first\n===`;
    const folder = tempFolder({
      "main.ts": `import { Node$, defineGame } from "gdview";
import { InkRunner, loadInk } from "gdview/ink";
import { YarnRunner, loadYarn } from "gdview/yarn";
const runners = [new YarnRunner(loadYarn("a.yarn")), new InkRunner(loadInk("a.ink"))];
export default defineGame({
  root: Node$()
    .onReady(() => runners.forEach((runner) => runner.start()))
    .onProcess(() => console.log(runners.map((runner) => runner.line.value?.text).join())),
});`,
      "assets/a.yarn": yarn("Hello"),
      "assets/a.ink": "Halt # id: first",
    });
    const { after } = develop(folder);
    await after({}, "Hello,Halt");
    await after({ "assets/a.yarn": yarn("Welcome"), "assets/a.ink": "Stop # id: first" }, "Welcome,Stop");
    await after({ "assets/a.yarn": yarn("Oh {") }, /a\.yarn:3:\d+: /);
    await after({}, "Welcome,Stop");
  },
  400_000,
);

/** Stands in for a Godot that meets SIGTERM with `reaction`, and ends by itself once gdview has gone. */
function godotThat(reaction) {
  const script = `#!/bin/sh
[ "$1" = --version ] && echo 4.6.stable && exit
trap '${reaction}' TERM
echo "hello coins"
while kill -0 $PPID; do sleep 0.1; done
`;
  const program = path.join(tempFolder({ godot: script }), "godot");
  chmodSync(program, 0o755);
  return program;
}

test.skipIf(!godot || process.platform === "win32").for([
  ["runs", undefined],
  ["is quitting to start again", `exit ${RESTART_CODE}`],
  ["does not heed it", ":"],
])("dev ends on SIGTERM while the game %s", async ([, reaction]) => {
  const folder = tempFolder({
    "main.ts": main("First"),
    "counter.ts": counter("hello"),
    "unit.ts": 'export const unit = "coins";',
    "assets/hero.png": solidPng(3, 3),
  });
  const { after, exit, stop } = develop(folder, reaction && godotThat(reaction));
  await after({}, "hello coins");
  stop();
  expect(await exit).toEqual([143, null]);
});
