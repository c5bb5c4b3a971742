// Imports a project's TypeScript, which Node cannot do by itself.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

type Module = { default?: unknown };

type Loader = { importActual(file: string): Promise<Module> };

let imports = 0;

/** Through the runner's own loader, so that a class which the test imports is the one that the scene uses. */
async function importInVitest(vi: Loader, files: string[], fresh: string | undefined): Promise<Module[]> {
  const modules: Module[] = [];
  for (const file of files) modules.push(await vi.importActual(file === fresh ? `${file}?run=${++imports}` : file));
  return modules;
}

/** Packages stay outside the bundle, so that the project and the test kit share one copy of gdview. */
async function importBundled(files: string[], folder: string): Promise<Module[]> {
  const { build } = await import("rolldown");
  const out = mkdtempSync(path.join(tmpdir(), "gdview-project-"));
  try {
    await build({
      input: Object.fromEntries(files.map((file, at) => [String(at), file])),
      cwd: folder,
      platform: "node",
      plugins: {
        name: "gdview:own-copy",
        resolveId: (id) =>
          /^gdview(\/|$)/.test(id)
            ? { id: pathToFileURL(createRequire(import.meta.url).resolve(id)).href, external: true }
            : null,
      },
      output: { dir: out, entryFileNames: "[name].mjs", chunkFileNames: "[hash].mjs" },
    });
    const modules: Module[] = [];
    for (const at of files.keys())
      modules.push(await import(/* @vite-ignore */ pathToFileURL(path.join(out, `${at}.mjs`)).href));
    return modules;
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

/** The modules of these files, in their order. That of `fresh` runs anew each time, as it sets the game up. */
export async function importModules(folder: string, files: string[], fresh?: string): Promise<Module[]> {
  if (files.length === 0) return [];
  // The name is kept from bundlers, since gdview does not depend on it.
  const runner = "vitest";
  const vitest = "__vitest_worker__" in globalThis && (await import(/* @vite-ignore */ runner).catch(() => undefined));
  return vitest ? importInVitest(vitest.vi, files, fresh) : importBundled(files, folder);
}
