import type { Update } from "vite";
import type { AssetsMessage } from "../common/dev-messages.js";
import { reportError, toError } from "../common/report.js";
import type { Game } from "../game/index.js";
import { hotGame, loadedModule, originOf, swapAssets, swapStale, type HotGame } from "./hot/index.js";
import { RenderingServer } from "../godot/index.js";
import { useFeature } from "../dsl/internal.js";
import { warnOfMissingGlyphs } from "../godot/internal.js";
import { gameOf, type Session } from "../platforms/web/internal.js";
import type { DevOptions } from "./index.js";
import { DialogTab } from "./inspector/dialog/dialog-tab.js";
import { EventLog } from "./inspector/events.js";
import { addInspector } from "./inspector/index.js";
import type { Problems } from "./problems.js";

/** The engine compiles a script once. */
const NEEDS_BOOT = /\.gd$/;

/** A module may await anything, and the game must not look frozen meanwhile. */
const LONGEST_HOLD_MS = 1000;

/** Each step of loading a module waits for the frame under way, so a game that draws slowly would swap slowly. */
function holdDrawing(): (() => void) | undefined {
  if (!RenderingServer.renderLoopEnabled) return undefined;
  const release = (): void => (clearTimeout(timer), void (RenderingServer.renderLoopEnabled = true));
  const timer = setTimeout(release, LONGEST_HOLD_MS);
  RenderingServer.renderLoopEnabled = false;
  return release;
}

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Brings saved files into the running game. */
export class LiveGame {
  readonly #options: DevOptions;
  readonly #problems: Problems;
  /** The modules whose last version did not run. */
  readonly #broken = new Map<string, Error>();
  /** Made before the game starts, so that it has the first events too. */
  readonly #events = new EventLog();
  readonly #dialogs = new DialogTab();
  #game: HotGame | undefined;
  #releaseDrawing: (() => void) | undefined;

  constructor(options: DevOptions, problems: Problems) {
    this.#options = options;
    this.#problems = problems;
    problems.originOf = originOf;
    useFeature(warnOfMissingGlyphs);
  }

  /** The game to start, given the main module. */
  adopt(module: { default?: unknown }): Game {
    return (this.#game = hotGame(gameOf(module))).game;
  }

  follow(session: Session): void {
    const { hot, assetsRoute } = this.#options;
    hot.on("vite:beforeUpdate", () => (this.#releaseDrawing = holdDrawing() ?? this.#releaseDrawing));
    hot.on("vite:afterUpdate", ({ updates }) => this.#swap(updates.filter(({ type }) => type === "js-update")));
    hot.on("gdview:assets", ({ route, files }: AssetsMessage) => route === assetsRoute && this.#show(files, session));
    addInspector(session.canvas, this.#events, this.#dialogs);
  }

  /** Vite has run the module by now, but keeps what came of it to itself. Importing it again runs nothing. */
  async #check({ acceptedPath, timestamp }: Update): Promise<void> {
    const url = new URL(`${this.#options.base}${acceptedPath.slice(1)}?t=${timestamp}`, location.href).href;
    const known = loadedModule(url);
    if (!known) return;
    // Even that import would wait for a frame.
    if (known.finishedUrl === url && !known.isMain) return void this.#broken.delete(acceptedPath);
    try {
      const module = await import(/* @vite-ignore */ url);
      if (known.isMain && !this.#game?.update(gameOf(module))) location.reload();
      this.#broken.delete(acceptedPath);
    } catch (error) {
      this.#broken.set(acceptedPath, this.#problems.explain(toError(error)));
    }
  }

  async #swap(updates: Update[]): Promise<void> {
    await Promise.all(updates.map((update) => this.#check(update)));
    this.#releaseDrawing?.();
    this.#releaseDrawing = undefined;
    this.#afterSave(swapStale);
  }

  #show(files: AssetsMessage["files"], session: Session): void {
    if (files.some(({ name }) => NEEDS_BOOT.test(name))) return location.reload();
    const paths = files.map(({ name }) => `res://${name}`);
    const changes = files.map(({ name, base64 }) => [name, base64 === undefined ? undefined : decode(base64)] as const);
    this.#afterSave(() => swapAssets(paths, () => session.replaceAssets(changes)));
  }

  #afterSave(update: () => void): void {
    this.#problems.clear();
    for (const error of this.#broken.values()) this.#problems.report(error);
    try {
      update();
    } catch (error) {
      reportError(error);
    }
  }
}
