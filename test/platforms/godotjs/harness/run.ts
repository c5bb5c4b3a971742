import { execFile } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { bundleForGodotJs } from "../../../../src/tooling/godotjs/bundle.js";
import { tempFolder } from "../../../support/folders.js";

export const binary = process.env.GODOTJS_BIN && path.resolve(process.env.GODOTJS_BIN);
export const repository = fileURLToPath(new URL("../../../../", import.meta.url));
export const CAMEL_CASE_SETTING = "[GodotJS]\nruntime/core/camel_case_bindings_enabled=true\n";

const harness = (name) => fileURLToPath(new URL(name, import.meta.url));
const TIME_LIMIT_MS = 240_000;

/** Runs the binary headless. `command` is a program, or one with its first arguments. Lines that start with `@@` are JSON messages. */
export function runGodot(folder, args = [], command = binary) {
  const [program, ...first] = [command].flat();
  const home = path.join(folder, ".user");
  const env = { ...process.env, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  const options = { cwd: folder, env, timeout: TIME_LIMIT_MS, maxBuffer: 1 << 28 };
  return new Promise((resolve) =>
    execFile(program, [...first, "--headless", "--fixed-fps", "60", ...args], options, (error, stdout, stderr) => {
      const messages = [...stdout.matchAll(/^(?:\[JS\] )?@@(.*)$/gm)].map((match) => JSON.parse(match[1]));
      resolve({ messages, stderr, failure: error?.message });
    }),
  );
}

/** Swaps the few modules of the test kit that need Node. The rest of it, and the tests, run as they are. */
const standIns = (own) => ({
  name: "stand-ins",
  enforce: "pre",
  resolveId(id, importer) {
    if (id === "vitest") return harness("vitest.ts");
    if (id.endsWith("/support/browser.js")) return harness("browser.ts");
    const swapped = /^\.\/(engine|assets|measure)\.js$/.exec(id);
    return swapped && importer.includes("/src/testing/") ? (own[swapped[1]] ?? harness(`${swapped[1]}.ts`)) : undefined;
  },
  transform(code, id) {
    if (id.endsWith("/src/testing/index.ts")) return 'export * from "./measure.js"; export * from "./render.js";';
    if (id.includes("/node_modules/chai/"))
      return `import { Event, EventTarget } from "${harness("browser-shims.ts")}";${code}`;
    const relativeToFile = (_, name) => JSON.stringify(path.resolve(path.dirname(id), name));
    return code.replace(/new URL\("([^"]*)", import\.meta\.url\)(?:\.pathname)?/g, relativeToFile);
  },
});

/** How tests are bundled to run inside an engine. `own` has the files of another host's stand-ins, by their names. */
export function testsConfig(own = {}) {
  return {
    root: repository,
    plugins: [standIns(own)],
    resolve: { alias: [{ find: /^node:timers$/, replacement: harness("timers.ts") }] },
    define: { REPOSITORY: JSON.stringify(repository) },
  };
}

export async function bundleTests(file) {
  const source = `import ${JSON.stringify(path.resolve(repository, file))};
export { default } from ${JSON.stringify(harness("main.ts"))};`;
  return (await bundleForGodotJs(source, testsConfig())).code;
}

/** Runs a bundle of tests on the real binary. */
export async function runBundle(code, { camelCase }) {
  const folder = tempFolder({
    "project.godot": `config_version=5\n[application]\nconfig/name="Tests"\nconfig/use_custom_user_dir=true\nconfig/custom_user_dir_name="gdview"\nrun/main_scene="res://.godot/tests.tscn"\n${camelCase ? CAMEL_CASE_SETTING : ""}`,
    ".godot/global_script_class_cache.cfg": "list=[]\n",
    ".godot/tests.tscn": `[gd_scene format=3]
[ext_resource type="Script" path="res://tests.ts" id="1"]
[node name="Tests" type="Node"]
script = ExtResource("1")
`,
    ".godot/GodotJS/tests.js": code,
  });
  const { messages, stderr, failure } = await runGodot(folder, ["--path", folder]);
  return {
    started: messages.find((message) => message.started)?.started,
    results: messages.flatMap((message) => message.result ?? []),
    finished: messages.some((message) => message.finished),
    stderr,
    failure,
  };
}
