// npm run bench -- --native [NAME...]: runs benchmarks inside native Godot, beside native GDScript.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The benchmarks that run natively, each with the most that its ratios should be. */
export const TARGETS = { sprites: 3, lists: 1.5, instances: 1 };

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const PROJECT = {
  "project.godot":
    'config_version=5\n[application]\nrun/main_scene="res://main.tscn"\nrun/flush_stdout_on_print=true\n',
  "main.tscn": '[gd_scene format=3]\n[node name="Bench" type="Node"]\n',
  ".godot/extension_list.cfg": "res://gdview.gdextension\n",
  ".godot/global_script_class_cache.cfg": "list=[]\n",
};

/** Players get a release build, whose GDScript is quicker than the editor's. */
function commandIn(folder) {
  const { GDVIEW_GODOT = "godot", GDVIEW_GODOT_TEMPLATES: templates, GDVIEW_GODOT_LAUNCHER: launcher } = process.env;
  if (!templates) return [GDVIEW_GODOT];
  const program = path.join(folder, "bench.x86_64");
  copyFileSync(path.join(templates, "godot-template-release"), program);
  return launcher ? [launcher, program] : [program];
}

export async function runInGodot(name, print) {
  const { file, features } = JSON.parse(readFileSync(here("../../native/targets.json"), "utf8"))[
    `${process.platform}-${process.arch}`
  ];
  const folder = mkdtempSync(path.join(tmpdir(), "gdview-bench-"));
  try {
    mkdirSync(path.join(folder, ".godot"));
    for (const [each, text] of Object.entries(PROJECT)) writeFileSync(path.join(folder, each), text);
    cpSync(here(`../../native/lib/${file}`), path.join(folder, file));
    const description = `[configuration]\nentry_symbol="gdview_init"\ncompatibility_minimum="4.6"\n[libraries]\n${features}="${file}"\n`;
    writeFileSync(path.join(folder, "gdview.gdextension"), description);
    const contents = `import { runNatively } from "./boot.js"; import run from "../${name}.js"; runNatively(run, ${TARGETS[name]});`;
    await build({
      stdin: { contents, resolveDir: here("."), loader: "ts" },
      outfile: path.join(folder, "addons/gdview/runtime.js"),
      bundle: true,
      target: "es2022",
      logLevel: "error",
      define: { "process.env.NODE_ENV": '"production"' },
    });
    const [program, ...args] = commandIn(folder);
    const options = { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
    const { stdout, status, error } = spawnSync(program, [...args, "--headless", "--fixed-fps", "60"], options);
    if (error) throw new Error(`${program} did not start. Name Godot 4.6 in GDVIEW_GODOT.`, { cause: error });
    const rows = [...stdout.matchAll(/^@@(.*)$/gm)].map(([, row]) => row);
    if (status !== 0 || rows.length === 0) throw new Error(`The benchmark "${name}" failed inside Godot.`);
    rows.forEach((row) => print(row));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
