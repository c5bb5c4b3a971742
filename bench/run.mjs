// npm run bench [-- NAME... --browser --native --reuse]: runs each benchmark on the packed and installed package, and
// fails if a row misses its target. --reuse keeps the last run's package. Other flags, such as --cpu-prof, go to Node.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { bundle } from "./launch/bundle.mjs";
import { runInChromium } from "./launch/chromium.mjs";
import { install } from "./launch/install.mjs";
import { TARGETS, runInGodot } from "./native/run.mjs";

const isNative = process.argv.includes("--native");
const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".ts") && file !== "harness.ts")
  .map((file) => file.slice(0, -3))
  .filter((name) => !isNative || name in TARGETS);
const asked = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));
const flags = process.argv.slice(2).filter((argument) => argument.startsWith("--"));
const unknown = asked.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);

function print(line) {
  console.log(line);
  if (line.includes("**missed**")) process.exitCode = 1;
}

function runInNode(file) {
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  const { status, stdout } = spawnSync(
    process.execPath,
    [...flags.filter((flag) => flag !== "--reuse"), file],
    options,
  );
  stdout.split("\n").filter(Boolean).forEach(print);
  if (status !== 0) process.exitCode = 1;
}

if (!isNative) install({ reuse: flags.includes("--reuse") });
print("| Work | gdview, ms: mean (99th percentile) | Other, ms | Other | Ratio | Target |");
print("| --- | --- | --- | --- | --- | --- |");
for (const name of asked.length > 0 ? asked : known) {
  if (isNative) await runInGodot(name, print);
  else if (flags.includes("--browser")) await runInChromium(await bundle(name, "browser"), print);
  else runInNode(await bundle(name, "node"));
}
