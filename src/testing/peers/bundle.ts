// Node cannot import a game's TypeScript, and a worker has no test runner to do it.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "rolldown";

const ENTRY = "\0gdview:entry";
/** The name under which an entry imports `src/testing/internal.ts`. */
export const KIT = "gdview:kit";

type Exports = Record<string, { node?: string; default?: string } | undefined>;

/** Where a name of the package is: the module that Node loads, or its source when this file runs as source. */
function ownFile(name: string): string | undefined {
  const manifest = createRequire(import.meta.url).resolve("gdview/package.json");
  const { exports }: { exports: Exports } = JSON.parse(readFileSync(manifest, "utf8"));
  const kit = { node: "dist/node/internal.js", default: "dist/testing/internal.js" };
  const target = name === KIT ? kit : exports[`.${name.slice("gdview".length)}`];
  const file = import.meta.url.endsWith(".ts") ? target?.default?.replace(/dist(.*)js$/, "src$1ts") : target?.node;
  return file && path.join(path.dirname(manifest), file);
}

/** Packages stay outside the bundle, so that the game and the kit share one copy of each. */
function resolver(entry: string): Plugin {
  const outside = (file: string): { id: string; external: true } => ({ id: pathToFileURL(file).href, external: true });
  return {
    name: "gdview:node",
    load: (id) => (id === ENTRY ? entry : null),
    async resolveId(id, importer) {
      if (id === ENTRY) return id;
      if (id.startsWith(".") || path.isAbsolute(id)) return null;
      const own = /^gdview($|[/:])/.test(id) && ownFile(id);
      if (own) return own.endsWith(".ts") ? own : outside(own);
      const found = await this.resolve(id, importer);
      return found && /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.id) ? outside(found.id) : found;
    },
  };
}

export interface Bundle {
  readonly url: string;
  /** Call it once the module has loaded. */
  remove(): void;
}

export function assertModule(file: string): void {
  if (!existsSync(file)) throw new Error(`The game's module ${file} does not exist.`);
}

/** Writes `entry`, with all that it imports by path, as one module in a temporary folder. */
export async function bundleForNode(entry: string, folder: string): Promise<Bundle> {
  const { build } = await import("rolldown");
  const out = mkdtempSync(path.join(tmpdir(), "gdview-peer-"));
  const remove = (): void => rmSync(out, { recursive: true, force: true });
  const file = path.join(out, "game.mjs");
  try {
    await build({
      input: ENTRY,
      cwd: folder,
      platform: "node",
      logLevel: "silent",
      plugins: resolver(entry),
      transform: { target: "es2022", define: { "import.meta.env": "process.env" } },
      output: { file, codeSplitting: false, keepNames: true },
    });
  } catch (error) {
    remove();
    throw error;
  }
  return { url: pathToFileURL(file).href, remove };
}
