import { existsSync } from "node:fs";
import { PLAN_FILE } from "../../common/project-plan.js";
import { encodeText } from "../../common/text.js";
import { ProjectFiles, listAssets, packedBytes, planProject, readAsset } from "../../engine-files/index.js";
import type { Project } from "../project.js";
import { packFolders } from "./folders.js";

/** A file under `res://`. It is read only when it is needed, so that a start waits for no pack. */
export interface GameFile {
  readonly name: string;
  readonly onDisk?: string;
  read(): Uint8Array;
}

export interface Contents {
  /** What is downloaded before the game starts. */
  readonly atStart: GameFile[];
  /** The files of each pack, by its folder. */
  readonly packs: Map<string, GameFile[]>;
}

export interface PackedProject extends Project {
  /** The plugin's option. */
  packs: readonly string[];
  /** Whether other games have the same options. */
  isOneOfSeveral: boolean;
}

/** Any script may name another's class, and the engine then loads that as it compiles. */
const SCRIPT = /\.(gd|[cm]?ts)(\.uid)?$/i;

function split(game: PackedProject, files: GameFile[], mustStay: (name: string) => boolean): Contents {
  const names = files.map(({ name }) => name);
  const folders = packFolders(game.packs, names, { mayLack: game.isOneOfSeveral });
  const contents: Contents = { atStart: [], packs: new Map(folders.map((folder) => [folder, []])) };
  for (const file of files) {
    const folder = folders.find((each) => file.name.startsWith(`${each}/`));
    const pack = folder === undefined || mustStay(file.name) ? undefined : contents.packs.get(folder);
    (pack ?? contents.atStart).push(file);
  }
  return contents;
}

function projectContents(game: PackedProject): Contents {
  const project = new ProjectFiles(game.folder);
  const plan = planProject(project);
  const files = project.paths.map((path) => ({
    name: path.slice("res://".length),
    onDisk: project.onDisk(path),
    read: () => packedBytes(project, path),
  }));
  const early = new Set(plan.earlyImports.flatMap((path) => [path, `${path}.import`]));
  const contents = split(game, files, (name) => SCRIPT.test(name) || early.has(`res://${name}`));
  const present = new Set(contents.atStart.map(({ name }) => `res://${name}`));
  const binaries = plan.binaries.filter((path) => present.has(path));
  contents.atStart.push({ name: PLAN_FILE, read: () => encodeText(JSON.stringify({ ...plan, binaries })) });
  return contents;
}

/** All that a game's `res://` can hold, by when it is downloaded. */
export function contentsOf(game: PackedProject): Contents {
  if (game.isGodotProject) return projectContents(game);
  const listed = existsSync(game.assets) ? [...listAssets(game.assets)] : [];
  const files = listed.map(([name, onDisk]) => ({ name, onDisk, read: () => readAsset(onDisk) }));
  return split(game, files, () => false);
}
