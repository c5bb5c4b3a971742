import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../support/folders.js";

const CLI = path.resolve(import.meta.dirname, "../../dist/tooling/cli.js");

test.skipIf(process.platform === "win32")("gdview dev ends on SIGTERM, though a plugin is still at work", async () => {
  const folder = tempFolder({
    "main.ts": "",
    "vite.config.mjs": `const forever = () => new Promise(() => setInterval(() => {}, 1000));
export default { plugins: [{ name: "busy", closeBundle: forever }] };`,
  });
  const dev = spawn(process.execPath, [CLI, "dev", folder, "--port", "0"]);
  onTestFinished(() => void dev.kill("SIGKILL"));
  dev.stdout.on("data", (text) => String(text).includes("Local") && dev.kill());
  expect(await once(dev, "exit")).toEqual([143, null]);
});
