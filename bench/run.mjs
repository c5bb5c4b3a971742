// npm run bench [-- NAME... --browser]: bundles each benchmark as a game is bundled, and runs it on the headless engine.
// Other flags, such as --cpu-prof, go to Node.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { bundle } from "./launch/bundle.mjs";
import { runInChromium } from "./launch/chromium.mjs";

const known = readdirSync(new URL(".", import.meta.url))
  .filter((file) => file.endsWith(".ts") && file !== "harness.ts")
  .map((file) => file.slice(0, -3));
const asked = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));
const flags = process.argv.slice(2).filter((argument) => argument.startsWith("--"));
const unknown = asked.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);

const inBrowser = flags.includes("--browser");
console.log("| Work | gdview, ms | Other, ms | Other | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
for (const name of asked.length > 0 ? asked : known) {
  const file = await bundle(name, inBrowser ? "browser" : "node");
  if (inBrowser) await runInChromium(file);
  else if (spawnSync(process.execPath, [...flags, file], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
