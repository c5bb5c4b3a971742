// npm run bench [-- NAME...]: bundles each benchmark as a game is bundled, and runs it on the headless engine.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const folder = fileURLToPath(new URL(".", import.meta.url));
const output = path.join(folder, "../node_modules/.cache/gdview-bench");
const SUPPORT = ["harness", "report"];
const known = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -3))
  .filter((name) => !SUPPORT.includes(name));
const asked = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));
const nodeFlags = process.argv.slice(2).filter((argument) => argument.startsWith("--"));
const unknown = asked.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);

mkdirSync(output, { recursive: true });
for (const [at, name] of (asked.length > 0 ? asked : known).entries()) {
  const contents = `
    import { bootEngine } from "../src/testing/engine.js";
    import { engine } from "./harness.js";
    import { TABLE_HEAD, formatResult } from "./report.js";
    import run from "./${name}.js";
    engine.step = (await bootEngine()).step;
    if (${at === 0}) console.log(TABLE_HEAD);
    for (const result of await run()) console.log(formatResult(result));`;
  const outfile = path.join(output, `${name}.mjs`);
  await build({
    stdin: { contents, resolveDir: folder, loader: "ts" },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["jsfxr", "saxes", "svgpath"],
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const { status } = spawnSync(process.execPath, [...nodeFlags, outfile], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
