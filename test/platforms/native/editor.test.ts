import { execFile } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { PNG } from "pngjs";
import { beforeAll, describe, expect, test } from "vitest";
import { repository } from "../godotjs/harness/run.js";
import { godot } from "./harness/run.js";
import { LEVEL_REPORT, castle, play, projectText } from "./project.js";

const GAUGE = `import { Label$, customSignal, exported, mount } from "gdview";
import { Node2D } from "gdview/godot";

export default class Gauge extends Node2D {
  static readonly tool = true;
  readonly level = exported(1);
  readonly filled = customSignal(this, "filled");
  #frames = 0;

  override _ready(): void {
    mount(Label$("Reading").text(() => "old " + this.level.value), this);
  }

  override _process(): void {
    if (++this.#frames === 2) this.filled.emit();
  }
}
`;

function drivenProject() {
  // The editor starts the game as its own program. Where a launcher has started it through a loader, that is the loader.
  const throughLoader = /^exec \S+ (.*) "\$@"$/m.exec(readFileSync(godot).toString("latin1", 0, 2000))?.[1];
  const runArguments = `${throughLoader ? `loader ${throughLoader.replaceAll('"', "")} ` : ""}%command% --headless`;
  return castle({
    "project.godot": projectText(`\n[editor]\n\nrun/main_run_args="${runArguments}"\n
[editor_plugins]\n\nenabled=PackedStringArray("res://addons/driver/plugin.cfg")\n`),
    "gauge.ts": GAUGE,
    "addons/driver/plugin.cfg": '[plugin]\nname="Driver"\ndescription=""\nauthor=""\nversion=""\nscript="driver.gd"\n',
    "addons/driver/driver.gd": readFileSync(new URL("editor-driver.gd", import.meta.url)),
  });
}

describe.skipIf(!godot)("the editor", () => {
  let run;
  let seen;
  beforeAll(async () => {
    run = await play(await drivenProject(), "--editor");
    seen = Object.assign({}, ...run.messages);
  }, 300_000);

  const PLAYER = { max_speed: [350, "0,500,10"], title: ["Knight", ""], target: ["Hearts", "Node2D"] };
  const EDITED = { ...PLAYER, title: ["Queen", ""], armour: [4, ""] };

  test("shows a script's exported values and signals", () => {
    expect([seen.opened.shown, seen.opened.signals]).toEqual([PLAYER, ["health_changed"]]);
  });

  test("runs a tool, which follows its values", () => {
    expect([seen.opened.tool, seen.opened.caption]).toEqual([{ count: [5, "0,10,1"] }, "5 hearts"]);
    expect(seen.edited.caption).toBe("2 hearts");
  });

  test("saves scripts, values and connections, but none of the nodes that a tool has built", () => {
    const { scene } = seen.edited;
    expect([...scene.matchAll(/\[node name="(\w+)"/g)].map(([, name]) => name)).toEqual(["Level", "Player", "Hearts"]);
    for (const text of ['path="res://hearts.ts"', "count = 2", 'title = "Queen"']) expect(scene).toContain(text);
    expect(scene.match(/\[connection signal="health_changed"/g)).toHaveLength(1);
  });

  test("rebuilds what is saved, there or elsewhere, and keeps the values", () => {
    expect(seen["tool rebuilt"]).toEqual({ caption: "2 lives", children: 1 });
    expect(seen["saved in the editor"]).toEqual(EDITED);
  });

  test("runs a class that is a tool, and starts it again after a save", () => {
    expect(seen["class tool"]).toEqual({ readings: ["old 7", "new 7"], children: 1, signals: 1, emissions: 2 });
  });

  test("outlives endless recursion, says where it is, and loses no value meanwhile", () => {
    expect(run.stderr).toMatch(/player\.ts did not load: Maximum call stack[^]*?\(res:\/\/player\.ts:5\)/);
    expect(seen.broken).toBe(seen.edited.scene);
    expect(seen.mended).toEqual(EDITED);
  });

  test("writes a new script from its Attach Script dialog", () => {
    expect(seen.attached).toContain("export default class MagicWand extends Sprite2D");
  });

  test("builds before it plays", () => {
    expect(run.messages.at(-1)).toEqual({ ...LEVEL_REPORT, heard: [47], caption: "2 lives" });
  });

  test("prints no other error, and exits cleanly", () => {
    expect([
      run.failure,
      run.stderr.match(/^.*(ERROR|WARNING).*/gm).filter((line) => !line.includes("call stack")),
    ]).toEqual([undefined, []]);
  });
});

test.skipIf(!godot || process.platform !== "linux")(
  "the editor's window shows the inspector and a tool's view",
  async () => {
    const folder = await drivenProject();
    const picture = path.join(repository, "test-results/native-editor.png");
    mkdirSync(path.dirname(picture), { recursive: true });
    const home = path.join(folder, ".user");
    const env = { ...process.env, GDVIEW_SCREENSHOT: picture, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
    const args = ["-a", "-s", "-screen 0 1280x720x24", godot, "--editor", "--path", folder, "--audio-driver", "Dummy"];
    const { stdout, stderr } = await promisify(execFile)("xvfb-run", args, { env });

    expect(stderr).not.toContain("SCRIPT ERROR");
    expect(stdout).toMatch(/"inspector":\["Max Speed","Title","Target"/);
    const { data } = PNG.sync.read(readFileSync(picture));
    let crimson = 0;
    for (let at = 0; at < data.length; at += 4) if (data.readUInt32BE(at) === 0xdc143cff) crimson++;
    expect(crimson).toBeGreaterThan(500);
  },
  300_000,
);
