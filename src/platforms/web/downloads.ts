import { unzipSync } from "fflate";
import { compileEngine } from "./compile.js";
import type { Glue } from "../../godot/hosts/wasm/index.js";

/** Where a game's files are, relative to its page. */
export interface GameFiles {
  engineUrl: string;
  /** A zip of the assets folder. */
  assetsUrl: string;
  /** The size of the engine's WebAssembly and the assets together. Servers that compress do not tell it. */
  totalBytes: number;
}

export interface Downloads {
  glue: Glue;
  module: WebAssembly.Module;
  engineUrl: URL;
  files: [string, Uint8Array][];
}

async function open(url: URL, onBytes: (count: number) => void): Promise<ReadableStream<Uint8Array>> {
  const response = await fetch(url).catch((cause) => {
    throw new Error(`${url.pathname} could not be downloaded. Check the connection and reload.`, { cause });
  });
  if (!response.ok || !response.body) throw new Error(`${url.pathname} could not be downloaded (${response.status}).`);
  const counting = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      onBytes(chunk.length);
      output.enqueue(chunk);
    },
  });
  return response.body.pipeThrough(counting);
}

function loadGlue(url: URL): Promise<Glue> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = url.href;
    script.onload = () => resolve(Reflect.get(window, "Godot"));
    script.onerror = () => reject(new Error(`${url.pathname} could not be downloaded.`));
    document.head.append(script);
  });
}

async function unpack(zip: ReadableStream<Uint8Array>): Promise<[string, Uint8Array][]> {
  return Object.entries(unzipSync(new Uint8Array(await new Response(zip).arrayBuffer())));
}

export async function download(from: GameFiles, onProgress: (fraction: number) => void): Promise<Downloads> {
  let received = 0;
  const count = (bytes: number): void => onProgress(Math.min(1, (received += bytes) / from.totalBytes));
  const engineUrl = new URL(from.engineUrl, document.baseURI);
  const [glue, module, files] = await Promise.all([
    loadGlue(new URL("index.js", engineUrl)),
    open(new URL("index.wasm", engineUrl), count).then(compileEngine),
    open(new URL(from.assetsUrl, document.baseURI), count).then(unpack),
  ]);
  return { glue, module, engineUrl, files };
}
