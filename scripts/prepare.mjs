// npm runs this in a checkout, and also in an installed copy that a project links to, which has no source to build.
import { existsSync } from "node:fs";

if (existsSync(new URL("build.mjs", import.meta.url))) {
  process.argv.push("--no-check");
  await import("./build.mjs");
}
