import path from "node:path";
import { fileURLToPath } from "node:url";
import { bundleRuntime } from "../../../../src/tooling/native/bundle.js";
import { ADDON, EXTENSION, libraryFiles } from "../../../../src/tooling/native/libraries.js";
import { tempFolder } from "../../../support/folders.js";
import { repository, runGodot, testsConfig } from "../../godotjs/harness/run.js";

export const godot = process.env.GDVIEW_GODOT;

const harness = (name) => fileURLToPath(new URL(name, import.meta.url));

const PROJECT = `config_version=5
[application]
config/name="Tests"
config/use_custom_user_dir=true
config/custom_user_dir_name="gdview"
run/main_scene="res://.godot/empty.tscn"
`;

/** A project in which `code` takes the place of the addon's runtime. */
export function projectRunning(code) {
  return tempFolder({
    ...Object.fromEntries(libraryFiles()),
    [`${ADDON}/runtime.js`]: code,
    "project.godot": PROJECT,
    ".godot/extension_list.cfg": `res://${EXTENSION}\n`,
    ".godot/global_script_class_cache.cfg": "list=[]\n",
    ".godot/empty.tscn": '[gd_scene format=3]\n[node name="Tests" type="Node"]\n',
  });
}

/** Runs files of tests, one after another, inside one Godot. */
export async function runSuites(files) {
  const paths = files.map((file) => JSON.stringify(path.resolve(repository, file)));
  const source = `import ${JSON.stringify(harness("main.ts"))};\n${paths.map((file) => `import ${file};`).join("\n")}`;
  const { code } = await bundleRuntime(
    source,
    testsConfig({ engine: harness("engine.ts"), measure: harness("measure.ts") }),
  );
  const { messages, stderr, failure } = await runGodot(projectRunning(code), [], godot);
  const results = messages.flatMap((message) => message.result ?? []);
  for (const { note } of messages) if (note) console.log(note);
  return { results, finished: messages.some((message) => message.finished), stderr, failure };
}
