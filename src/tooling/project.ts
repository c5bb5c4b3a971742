import { existsSync } from "node:fs";
import path from "node:path";
import { MAIN_FILES, ProjectFiles, findMainFile, isGodotProject } from "../engine-files/index.js";

export { MAIN_FILES };

/** Without this file the Godot editor would import the pictures and scripts of every npm package. */
export const PACKAGES_MARK = "node_modules/.gdignore";

/** One game on disk. Paths are absolute. */
export interface Project {
  folder: string;
  /** The module whose default export is the game. A Godot project needs none. */
  main: string | undefined;
  /** The folder that is `res://`. It need not exist. */
  assets: string;
  /** Whether it runs as Godot would run it. Its folder is then its `res://`. */
  isGodotProject: boolean;
}

export interface ProjectLayout {
  /** The game's module, relative to its folder. The default is `main.ts` or `src/main.ts`. */
  main?: string;
  /** The folder that is `res://`, relative to the game's folder. The default is `assets`, or in a Godot project the folder itself. */
  assets?: string;
}

export function findProject(location: string, layout: ProjectLayout = {}): Project {
  const folder = path.resolve(location);
  if (!existsSync(folder)) throw new Error(`The folder ${folder} does not exist. "gdview init" starts a new game.`);
  const isGodot = isGodotProject(folder) && path.resolve(folder, layout.assets ?? ".") === folder;
  if (isGodot && !layout.main) {
    return { folder, main: findMainFile(new ProjectFiles(folder)), assets: folder, isGodotProject: true };
  }
  const main = (layout.main ? [layout.main] : MAIN_FILES).map((name) => path.resolve(folder, name)).find(existsSync);
  if (!main) {
    throw new Error(`${folder} has no ${layout.main ?? "main.ts or src/main.ts"}. "gdview init" starts a new game.`);
  }
  const assets = isGodot ? folder : path.resolve(folder, layout.assets ?? "assets");
  if (layout.assets && !existsSync(assets)) throw new Error(`The assets folder ${assets} does not exist.`);
  return { folder, main, assets, isGodotProject: isGodot };
}
