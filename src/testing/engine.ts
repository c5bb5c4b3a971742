import { application } from "../common/application.js";
import { findEngine, type FoundEngine } from "../engine-files/index.js";
import { createWasmHost, type ResourceFolder, type StartedEngine } from "../godot/hosts/wasm/index.js";
import { isEngineRunning, restIdlePhysics, retireHost, warnOfMissingGlyphs } from "../godot/internal.js";
import { bootHeadless, type HeadlessEngine, type HeadlessOptions } from "../platforms/node/index.js";
import { connectEngine } from "../startup/index.js";
import { useFeature } from "../dsl/internal.js";
import { showAssets } from "./assets.js";
import { forwardTo } from "./project/forwarding-host.js";
import { followPromiseOwners } from "./promise-owners.js";
import { holdBackQuit } from "./stage.js";

/** Without these, `user://` would follow each game's title to a folder that was never made. */
export const USER_FOLDER = {
  "application/config/use_custom_user_dir": true,
  "application/config/custom_user_dir_name": "gdview",
};

let found: Promise<FoundEngine> | undefined;
let shared: Promise<HeadlessEngine> | undefined;
let resources: ResourceFolder | undefined;

/** Ends the engine that is running, if any. Its objects are then all freed, as far as any code can tell. */
export function endEngine(): void {
  shared = undefined;
  if (!isEngineRunning()) return;
  // What was read from its files is dropped, as when they are removed.
  if (resources) showAssets(resources, new Map());
  resources = undefined;
  application.restart();
  retireHost();
}

/** Connects `gdview/godot` to an engine. One that `isLasting` can never be replaced, and is a little quicker to call. */
export function connect(link: StartedEngine["link"], isLasting = false): void {
  useFeature(followPromiseOwners);
  useFeature(holdBackQuit);
  useFeature(warnOfMissingGlyphs);
  const host = createWasmHost(link);
  connectEngine(isLasting ? host : forwardTo(host));
}

export async function startHeadless(options: Omit<HeadlessOptions, "wasm" | "glue">): Promise<HeadlessEngine> {
  const { files } = await (found ??= findEngine());
  const glue = new TextDecoder().decode(files["index.js"]);
  // A project with no name gets no folder of its own.
  const settings = { "application/config/name": "Game", ...options.settings, ...USER_FOLDER };
  const engine = await bootHeadless({ ...options, wasm: files["index.wasm"], glue, settings });
  resources = engine.resources;
  return engine;
}

async function boot(isLasting: boolean): Promise<HeadlessEngine> {
  endEngine();
  const engine = await startHeadless({});
  connect(engine.link, isLasting);
  restIdlePhysics();
  return engine;
}

/** The headless engine that has no project, with `gdview/godot` connected to it. It boots once, and again after a project. */
export function bootEngine({ isLasting = false } = {}): Promise<HeadlessEngine> {
  return (shared ??= boot(isLasting));
}
