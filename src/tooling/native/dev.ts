// Runs a game in Godot, and builds what is saved. The game looks for the result: see src/devtools/native.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DEV_ARGUMENT, DEV_BUNDLE, DEV_NEWS, RESTART_CODE, type DevNews } from "../../common/native-dev.js";
import { toError } from "../../common/report.js";
import { listProjectFiles } from "../../engine-files/index.js";
import { PROJECT_FILE, update } from "../godotjs/write-project.js";
import { STOPPED_CODE, STOP_GRACE_MS } from "../stopping.js";
import { installAddon, projectSources } from "./addon.js";
import { findGodot } from "./find-godot.js";
import { buildGame } from "./game.js";
import { buildScripts, type Sources } from "./scripts.js";

const LOOK_MS = 150;
/** A build may have failed for want of a file that nothing watches yet. */
const RETRY_MS = 2000;

/** What differs between a game and a Godot project. */
interface Subject {
  /** The Godot project that runs. */
  folder: string;
  /** Where the files of `res://` are edited. */
  assets: string;
  sources(): Sources;
  /** Brings saved assets into the running project. False if that needs a new start. */
  takeAssets(names: string[]): boolean;
}

async function prepare(folder: string, godot: string): Promise<Subject> {
  if (existsSync(path.join(folder, PROJECT_FILE))) {
    await installAddon(folder);
    spawnSync(godot, ["--headless", "--import", "--path", folder], { stdio: "ignore" });
    return { folder, assets: folder, sources: () => projectSources(folder), takeAssets: () => false };
  }
  const { outDir, project, sources, write } = await buildGame(folder, { isDev: true });
  const takeAssets = (names: string[]): boolean => (write(), !names.some((name) => /\.(gd|godot)$/.test(name)));
  return { folder: outDir, assets: project.assets, sources: () => sources, takeAssets };
}

type Stamps = Map<string, string>;

function stampsOf(files: Iterable<readonly [name: string, file: string]>): Stamps {
  const stampOf = (file: string): string => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return `${stats?.mtimeMs} ${stats?.size}`;
  };
  return new Map(Array.from(files, ([name, file]) => [name, stampOf(file)]));
}

const differences = (a: Stamps, b: Stamps): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((name) => a.get(name) !== b.get(name));

/** Follows the files of one run of the game. */
class Watch {
  readonly #subject: Subject;
  readonly #news: DevNews = { serial: 0, assets: {}, needsRestart: false };
  #code: Stamps = new Map();
  #assets: Stamps = new Map();
  #problem: { message: string; at: number } | undefined;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  async start(): Promise<void> {
    await this.#build();
    this.#assets = this.#assetStamps();
    this.#tell();
  }

  async look(): Promise<void> {
    try {
      const assets = this.#assetStamps();
      const saved = differences(this.#assets, assets);
      this.#assets = assets;
      const isRetry = this.#problem !== undefined && Date.now() - this.#problem.at > RETRY_MS;
      const hasNewCode = isRetry || differences(this.#code, this.#codeStamps(this.#code.keys())).length > 0;
      if (saved.length > 0 && !this.#subject.takeAssets(saved)) this.#news.needsRestart = true;
      for (const name of saved) this.#news.assets[`res://${name}`] = this.#news.serial + 1;
      if (saved.length > 0) this.#tell();
      if (!hasNewCode) return;
      await this.#build();
      this.#tell();
    } catch (error) {
      const { message } = toError(error);
      if (message !== this.#problem?.message) console.error(message);
      this.#problem = { message, at: Date.now() };
    }
  }

  #codeStamps(files: Iterable<string>): Stamps {
    return stampsOf(Array.from(files, (file) => [file, file] as const));
  }

  #assetStamps(): Stamps {
    const all = existsSync(this.#subject.assets) ? [...listProjectFiles(this.#subject.assets)] : [];
    return stampsOf(all.filter(([name]) => !/\.(ts|uid)$/.test(name)));
  }

  /** Stamps from before the build stay, so that a save during it leads to another. */
  async #build(): Promise<void> {
    const before = (this.#code = this.#codeStamps(this.#code.keys()));
    const { text, files } = await buildScripts(this.#subject.sources(), true);
    this.#code = new Map([...this.#codeStamps(files), ...before]);
    this.#problem = undefined;
    update(this.#subject.folder, DEV_BUNDLE, text);
  }

  #tell(): void {
    this.#news.serial++;
    update(this.#subject.folder, DEV_NEWS, JSON.stringify(this.#news));
  }
}

/** Returns the game's exit code. */
async function runOnce(location: string, godot: string, godotArguments: string[]): Promise<number> {
  const subject = await prepare(location, godot);
  const watch = new Watch(subject);
  await watch.start();
  const game = spawn(godot, ["--path", subject.folder, ...godotArguments, "--", DEV_ARGUMENT], { stdio: "inherit" });
  let isStopped = false;
  function stop(): void {
    isStopped = true;
    game.kill();
    setTimeout(() => game.kill("SIGKILL"), STOP_GRACE_MS).unref();
  }
  let code: number | undefined;
  game.once("exit", (given) => (code = given ?? 1));
  process.on("SIGTERM", stop);
  while (code === undefined) await sleep(LOOK_MS).then(() => watch.look());
  process.off("SIGTERM", stop);
  // The game may have been quitting for a new start.
  return isStopped ? STOPPED_CODE : code;
}

/** Runs until the game's window is closed, and returns its exit code. */
export async function developInGodot(location: string, godotArguments: string[]): Promise<number> {
  const { program } = findGodot();
  for (;;) {
    const code = await runOnce(path.resolve(location), program, godotArguments);
    if (code !== RESTART_CODE) return code;
    console.log("Starting the game again, since this change cannot be swapped in.");
  }
}
