import { execSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
/** A project of its own. Lying below the checkout, it finds the package's dependencies there. */
export const project = path.join(checkout, "test-results/bench");
export const installed = path.join(project, "node_modules/gdview");

/** Packs the package and unpacks it where a user's project would have it. */
export function install({ reuse }) {
  if (reuse && existsSync(installed)) return;
  rmSync(project, { recursive: true, force: true });
  mkdirSync(path.dirname(installed), { recursive: true });
  writeFileSync(path.join(project, "package.json"), '{ "type": "module" }\n');
  const packed = execSync(`npm pack --json --pack-destination "${project}"`, {
    cwd: checkout,
    stdio: ["ignore", "pipe", "ignore"],
  });
  execSync(`tar -xzf ${JSON.parse(packed)[0].filename}`, { cwd: project });
  renameSync(path.join(project, "package"), installed);
}
