import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const binary = process.env.GODOTJS_BIN;
const root = new URL("../", import.meta.url);

if (!binary) {
  console.log("SKIPPED: no test ran on GodotJS. Set GODOTJS_BIN to a GodotJS build of Godot 4.6. See docs/godotjs.md.");
} else if (!statSync(binary, { throwIfNoEntry: false })?.isFile()) {
  console.error(`GODOTJS_BIN names ${binary}, which is not a file.`);
  process.exitCode = 1;
} else {
  const vitest = fileURLToPath(new URL("node_modules/vitest/vitest.mjs", root));
  const args = [vitest, "run", "--root", fileURLToPath(root), "test/platforms/godotjs", ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
}
