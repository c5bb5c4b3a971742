import { application } from "../common/application.js";
import type { PackPart } from "../common/pack-list.js";
import { reportError, toError } from "../common/report.js";
import { didYouMean } from "../common/suggest.js";
import { listFiles, onAssetsChanged, packAround, readPackList } from "../godot/assets/index.js";
import { DirAccess } from "../godot/index.js";
import { isEngineRunning, whenEngineRuns } from "../godot/internal.js";
import { state } from "../reactive/index.js";
import { downloadPart, type PackFiles } from "./download.js";
import { addFiles, removeFiles } from "./files.js";

export interface PackStatus {
  readonly progress: number;
  readonly isLoaded?: boolean;
  readonly error?: Error;
}

export const NOT_LOADED: PackStatus = { progress: 0 };
const LOADED: PackStatus = { progress: 1, isLoaded: true };

/** A full bar means that the files are there. */
const ALMOST = 0.99;
const PARALLEL_DOWNLOADS = 3;

function whyMissing(folder: string): Error {
  const around = packAround(`res://${folder}`);
  if (around) return new Error(`"${folder}" is no pack of its own. Load the pack that holds it, "${around}".`);
  const folders = listFiles().map((path) => path.slice("res://".length, path.lastIndexOf("/")));
  const suggestion = didYouMean(folder, [...new Set([...Object.keys(readPackList()), ...folders])]);
  return new Error(`There is no pack or folder "${folder}" among the assets.${suggestion}`);
}

/** One folder. Its files are there, or on their way, for as long as anything holds it. */
export class Pack {
  readonly status = state(NOT_LOADED);
  #holders = 0;
  #download: AbortController | undefined;
  /** The parts that have come whole. A retry goes on from them. */
  readonly #arrived = new Map<PackPart["url"], PackFiles>();
  #paths: string[] = [];
  #hasFailed = false;
  #isMissing = false;

  constructor(readonly folder: string) {
    // Under the test kit, files arrive with each render, which is after a module has asked for them.
    application.onRestart(onAssetsChanged(() => this.#isMissing && this.load()));
  }

  /** Returns the function that lets go. */
  hold(): () => void {
    this.#holders++;
    whenEngineRuns(() => this.load());
    return () => {
      this.#holders--;
      // A screen that takes this one's place may want the same pack, and this one's nodes have yet to go.
      Promise.resolve()
        .then(() => this.#holders === 0 && this.#drop())
        .catch(reportError);
    };
  }

  /** Starts a download, unless the files are there, on their way or not wanted. */
  load(): void {
    if (this.#holders === 0 || this.#download || this.status.peek().isLoaded || !isEngineRunning()) return;
    const list = readPackList();
    if (Object.hasOwn(list, this.folder)) {
      this.#isMissing = false;
      return void this.#fetch(list[this.folder]);
    }
    this.#isMissing = !DirAccess.dirExistsAbsolute(`res://${this.folder}`);
    this.status.value = this.#isMissing ? { progress: 0, error: whyMissing(this.folder) } : LOADED;
  }

  async #fetch(parts: readonly PackPart[]): Promise<void> {
    const download = (this.#download = new globalThis.AbortController());
    let outcome = LOADED;
    try {
      await this.#gather(parts, download.signal);
      if (this.#download !== download) return;
      this.#paths = addFiles([...this.#arrived.values()]);
      this.#arrived.clear();
    } catch (cause) {
      if (this.#download !== download) return;
      download.abort();
      this.#hasFailed = true;
      const error = new Error(`The pack "${this.folder}" was not loaded: ${toError(cause).message}`, { cause });
      outcome = { progress: this.status.peek().progress, error };
    }
    this.#download = undefined;
    this.status.value = outcome;
  }

  async #gather(parts: readonly PackPart[], abort: AbortSignal): Promise<void> {
    const waiting = parts.filter(({ url }) => !this.#arrived.has(url));
    const received = new Map(parts.map((part) => [part, waiting.includes(part) ? 0 : part.bytes]));
    const sum = (numbers: Iterable<number>): number => [...numbers].reduce((all, number) => all + number, 0);
    const total = Math.max(1, sum(parts.map(({ bytes }) => bytes)));
    const showProgress = (): void => {
      if (!abort.aborted) this.status.value = { progress: Math.min(ALMOST, sum(received.values()) / total) };
    };
    const work = async (): Promise<void> => {
      for (let part; !abort.aborted && (part = waiting.shift());) {
        const current = part;
        const onProgress = (bytes: number): void => (received.set(current, bytes), showProgress());
        const files = await downloadPart(part, { abort, isRetry: this.#hasFailed, onProgress });
        if (!abort.aborted) this.#arrived.set(part.url, files);
      }
    };
    showProgress();
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work));
  }

  #drop(): void {
    this.#download?.abort();
    this.#download = undefined;
    this.#arrived.clear();
    this.#isMissing = false;
    this.status.value = NOT_LOADED;
    const paths = this.#paths.splice(0);
    if (paths.length > 0 && isEngineRunning()) removeFiles(paths);
  }
}

const packs = (): Map<string, Pack> => new Map();

export function packAt(folder: string): Pack {
  const known = application.part(packs);
  const pack = known.get(folder) ?? new Pack(folder);
  known.set(folder, pack);
  return pack;
}
