// Apart from the boot, so that the page's first script holds none of the library.
import { allowTableGrowth } from "../../godot/hosts/wasm/index.js";

/** Holds back the start of the module until its table has arrived and been changed. */
function growingTable(): TransformStream<Uint8Array, Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array();
  return new TransformStream({
    transform(chunk, output) {
      if (!start) return output.enqueue(chunk);
      const joined = new Uint8Array(start.length + chunk.length);
      joined.set(start);
      joined.set(chunk, start.length);
      start = allowTableGrowth(joined) ? undefined : joined;
      if (!start) output.enqueue(joined);
    },
  });
}

/** Compiles the engine while it downloads, whatever content type the server gives it. */
export function compileEngine(wasm: ReadableStream<Uint8Array>): Promise<WebAssembly.Module> {
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(wasm.pipeThrough(growingTable()), { headers }));
}
