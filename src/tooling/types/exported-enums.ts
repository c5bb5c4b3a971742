import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import type { InlineConfig, Plugin } from "vite";
import { collectExportedEnums, exportedEnumsJson } from "../../integrations/ldtk/format/index.js";
import { bundleForGodotJs } from "../godotjs/bundle.js";

const LOAD_TIME_LIMIT_MS = 20_000;
const TIMERS = ["setTimeout", "setInterval", "clearTimeout", "clearInterval"];

/** Whether a file is one of the game's modules that uses `LDExported`. */
export function exportsEnums(file: string): boolean {
  if (!/\.[cm]?[jt]sx?$/.test(file) || /\.(test|spec|d)\.\w+$/.test(file)) return false;
  try {
    const code = readFileSync(file, "utf8");
    return /["']gdview\/ldtk["']/.test(code) && /\bLDExported\b/.test(code);
  } catch {
    // It was removed since it was listed.
    return false;
  }
}

function enumModules(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (/^(\.|node_modules$|dist$)/.test(entry.name)) return [];
    return entry.isDirectory() ? enumModules(file) : [file].filter(exportsEnums);
  });
}

/** Timers do nothing there, so that a module cannot keep the command or the server busy. */
function runApart(code: string): void {
  const timers = Object.fromEntries(TIMERS.map((name) => [name, () => 0]));
  const globals = { exports: {}, console, globalThis: Object.create(globalThis), ...timers };
  runInNewContext(code, globals, { timeout: LOAD_TIME_LIMIT_MS });
}

/**
 * The text of `LDExported.json`, if the game exports any enum. Only the modules that use `LDExported` are run, with what
 * they import; `sources` gets the paths of all those.
 */
export async function readExportedEnums(
  folder: string,
  config: InlineConfig,
  sources = new Set<string>(),
): Promise<string | undefined> {
  const modules = enumModules(folder);
  if (modules.length === 0) return undefined;
  const noteSources: Plugin = {
    name: "gdview:enum-sources",
    load: { order: "pre", handler: (id) => void sources.add(path.resolve(id)) },
  };
  try {
    const entry = modules.map((file) => `import ${JSON.stringify(file)};`).join("\n");
    const { code } = await bundleForGodotJs(entry, { ...config, root: folder, plugins: [noteSources, config.plugins] });
    const enums = await collectExportedEnums(() => runApart(code));
    return enums.length > 0 ? exportedEnumsJson(enums) : undefined;
  } catch (error) {
    const names = modules.map((file) => path.relative(folder, file)).join(", ");
    const { name, message } = Object(error) as Error;
    const advice = name === "ReferenceError" ? ". Declare the enums in a module that needs no browser." : "";
    throw new Error(`The enums of ${names} could not be read: ${message ?? error}${advice}`, { cause: error });
  }
}
