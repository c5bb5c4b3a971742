// Builds the library: node scripts/build.mjs [--out FOLDER] [--no-generate] [--no-check]
import { spawn } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { rollup } from "rollup";
import configs from "../rollup.config.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values: flags } = parseArgs({
  options: { out: { type: "string" }, "no-generate": { type: "boolean" }, "no-check": { type: "boolean" } },
});
const dist = flags.out ? path.resolve(flags.out) : path.join(root, "dist");

/** Its output goes to stderr, since `npm pack --json` runs this script and owns stdout. */
function runNode(script, ...args) {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, [script, ...args], { cwd: root, stdio: ["ignore", 2, 2] });
    child.on("error", reject);
    child.on("exit", (code) => (code === 0 ? resolve() : reject(new Error(`${path.basename(script)} failed.`))));
  });
}

async function writeModules() {
  let cache;
  for (const config of configs) {
    const bundle = await rollup({ ...config, cache });
    const dir = path.join(dist, path.relative(path.join(root, "dist"), config.output.dir));
    await bundle.write({ ...config.output, dir });
    await bundle.close();
    cache = bundle.cache;
  }
  chmodSync(path.join(dist, "tooling/cli.js"), 0o755);
}

function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  return runNode(tsc, "-p", "tsconfig.build.json", "--outDir", dist, ...(flags["no-check"] ? ["--noCheck"] : []));
}

/** The compiler emits nothing for a declaration file. */
function copyGeneratedDeclarations() {
  const source = path.join(root, "src");
  for (const name of readdirSync(source, { recursive: true })) {
    if (name.endsWith(".d.ts")) cpSync(path.join(source, name), path.join(dist, name));
  }
}

if (!flags["no-generate"]) await runNode("scripts/generate.mjs");
if (!flags.out) rmSync(dist, { recursive: true, force: true });
await Promise.all([writeDeclarations(), writeModules()]);
copyGeneratedDeclarations();
