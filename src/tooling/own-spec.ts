import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

const LOCAL = /^(?:file|link):(?!\/\/)(.*)$/;

function readJson(file: string): Record<string, Record<string, unknown> | undefined> {
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) : {};
}

/** What the project that installed gdview asked for. `npx` keeps such a project too. */
function requestedSpec(owner: string): string | undefined {
  const { dependencies, devDependencies } = readJson(path.join(owner, "package.json"));
  const installed = readJson(path.join(owner, "node_modules/.package-lock.json")).packages?.["node_modules/gdview"];
  const { resolved } = Object(installed) as { resolved?: string };
  // Installed with --no-save. The address of a registry's tarball is no way to depend on it.
  const unsaved = resolved?.includes("/-/") ? "latest" : resolved;
  const spec = dependencies?.gdview ?? devDependencies?.gdview ?? unsaved;
  return typeof spec === "string" && !/^(workspace|catalog):/.test(spec) ? spec : undefined;
}

/** How a project in `folder` can depend on the copy of gdview at `packageRoot`: the way that copy was installed. */
export function ownSpec(packageRoot: string, version: string, folder: string): string {
  const fileSpec = (target: string): string => `file:${path.relative(folder, target).replaceAll("\\", "/") || "."}`;
  const [owner, ...inside] = packageRoot.split(`${path.sep}node_modules${path.sep}`);
  const spec = inside.length > 0 ? requestedSpec(owner) : undefined;
  if (spec === undefined) return fileSpec(packageRoot);
  const local = LOCAL.exec(spec)?.[1];
  if (local === undefined) return /[:/]/.test(spec) ? spec : `^${version}`;
  const target = path.resolve(owner, local);
  return fileSpec(existsSync(target) ? target : packageRoot);
}
