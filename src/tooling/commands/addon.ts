import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { installAddon, rebuildScripts } from "../native/addon.js";
import { ADDON } from "../native/libraries.js";

export interface AddonOptions {
  /** Builds the scripts only, as the editor does on each save. */
  scripts?: boolean;
}

function findsGdview(folder: string): boolean {
  try {
    return Boolean(createRequire(path.join(folder, "main.ts")).resolve("gdview/package.json"));
  } catch {
    return false;
  }
}

export async function addon(location: string, options: AddonOptions): Promise<void> {
  const given = path.resolve(String(location));
  // Errors name files by their paths from here, and the bundler follows links.
  const folder = existsSync(given) ? realpathSync(given) : given;
  if (!options.scripts) {
    await installAddon(folder);
    console.log(`Installed the addon in ${path.join(folder, ADDON)}. If Godot has the project open, reload it.`);
    if (!findsGdview(folder)) console.log('For types in your code editor, run "npm install gdview" there.');
  }
  const count = await rebuildScripts(folder);
  console.log(`Built ${count} TypeScript ${count === 1 ? "script" : "scripts"}.`);
}
