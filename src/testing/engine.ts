import { findEngine } from "../engine-files/index.js";
import { holdBackQuit } from "./stage.js";
import { bootHeadless, type HeadlessEngine } from "../platforms/node/index.js";
import { createWasmHost } from "../godot/hosts/wasm/index.js";
import { restIdlePhysics } from "../godot/internal.js";
import { warnOfMissingGlyphs } from "../godot/internal.js";
import { connectEngine } from "../startup/index.js";

/** Without these, `user://` would follow each game's title to a folder that was never made. */
export const USER_FOLDER = {
  "application/config/use_custom_user_dir": true,
  "application/config/custom_user_dir_name": "gdview",
};

let booting: Promise<HeadlessEngine> | undefined;

async function boot(): Promise<HeadlessEngine> {
  const { files } = await findEngine();
  const glue = new TextDecoder().decode(files["index.js"]);
  // A project with no name gets no folder of its own.
  const settings = { "application/config/name": "Game", ...USER_FOLDER };
  const engine = await bootHeadless({ wasm: files["index.wasm"], glue, settings });
  holdBackQuit();
  warnOfMissingGlyphs();
  connectEngine(createWasmHost(engine.link));
  restIdlePhysics();
  return engine;
}

/** The headless engine, booted on the first call, with `gdview/godot` connected to it. */
export function bootEngine(): Promise<HeadlessEngine> {
  return (booting ??= boot());
}
