import { bootHeadless } from "../../src/platforms/node/index.js";
import { createWasmHost } from "../../src/godot/hosts/wasm/index.js";
import { connectEngine } from "../../src/startup/index.js";

/** The engine is headless here too: drawing costs both sides the same, and without a GPU it would drown the rest. */
export async function boot(): Promise<() => void> {
  const wasm = new Uint8Array(await (await fetch("index.wasm")).arrayBuffer());
  const { link, step } = await bootHeadless({ wasm, glue: await (await fetch("index.js")).text() });
  connectEngine(createWasmHost(link));
  return step;
}
