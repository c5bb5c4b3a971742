import { findEngine } from "../engine/index.js";
import "../godot/index.js";
import { bootHeadless, type HeadlessEngine } from "../hosts/wasm/boot/headless.js";
import { installWasmHost } from "../hosts/wasm/host.js";

let booting: Promise<HeadlessEngine> | undefined;

async function boot(): Promise<HeadlessEngine> {
  const { files } = await findEngine();
  const engine = await bootHeadless({ wasm: files["index.wasm"], glue: new TextDecoder().decode(files["index.js"]) });
  installWasmHost(engine.link);
  return engine;
}

/** The headless engine, booted on the first call, with `gdview/godot` connected to it. */
export function bootEngine(): Promise<HeadlessEngine> {
  return (booting ??= boot());
}
