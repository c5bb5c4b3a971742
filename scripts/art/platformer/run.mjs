// Draws the platformer's assets: node scripts/art/platformer/run.mjs
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runnerImport } from "vite";

const { module } = await runnerImport(path.join(import.meta.dirname, "assets.ts"));
for (const [name, content] of Object.entries(module.drawAssets())) {
  const file = path.join(import.meta.dirname, "../../../examples/platformer/assets", name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}
