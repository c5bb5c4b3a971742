import { existsSync } from "node:fs";
import path from "node:path";

export const MAIN_FILES = ["main.ts", "src/main.ts", "main.js", "src/main.js"];

/** One game on disk. Paths are absolute. */
export interface Project {
  folder: string;
  /** The module whose default export is the game. */
  main: string;
  /** The folder that is `res://`. It need not exist. */
  assets: string;
}

export interface ProjectLayout {
  /** The game's module, relative to its folder. The default is `main.ts` or `src/main.ts`. */
  main?: string;
  /** The folder that is `res://`, relative to the game's folder. The default is `assets`. */
  assets?: string;
}

export function findProject(location: string, layout: ProjectLayout = {}): Project {
  const folder = path.resolve(location);
  if (!existsSync(folder)) throw new Error(`The folder ${folder} does not exist. "gdview init" starts a new game.`);
  const main = (layout.main ? [layout.main] : MAIN_FILES).map((name) => path.resolve(folder, name)).find(existsSync);
  if (!main) {
    throw new Error(`${folder} has no ${layout.main ?? "main.ts or src/main.ts"}. "gdview init" starts a new game.`);
  }
  const assets = path.resolve(folder, layout.assets ?? "assets");
  if (layout.assets && !existsSync(assets)) throw new Error(`The assets folder ${assets} does not exist.`);
  return { folder, main, assets };
}
