// Imports a project's TypeScript, which Node cannot do by itself.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

type Module = { default?: unknown };

let imports = 0;

/** Through the runner's own loader, so that a class which the test imports is the one that the scene uses. */
async function importInVitest(files: string[], fresh: string | undefined): Promise<Module[]> {
  const runner = "vitest";
  const { vi } = await import(/* @vite-ignore */ runner);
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
  return process.env.VITEST ? importInVitest(files, fresh) : importBundled(files, folder);
}
