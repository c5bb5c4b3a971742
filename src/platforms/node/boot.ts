import { compileFunction } from "node:vm";
import {
  allowTableGrowth,
  type Glue,
  type ProjectSettingValues,
  startEngine,
  type StartedEngine,
} from "../../godot/hosts/wasm/index.js";

export interface HeadlessOptions {
  /** The engine's `index.wasm`. It is changed in place. */
  wasm: Uint8Array<ArrayBuffer>;
  /** The text of the engine's `index.js`. */
  glue: string;
  settings?: ProjectSettingValues;
}

export interface HeadlessEngine extends StartedEngine {
  /** Runs one frame of 1/60 s. */
  step(): void;
}

const NEVER_RESIZE = 0;

const ignore = (): void => {};
const events = { addEventListener: ignore, removeEventListener: ignore };

/** Evaluates the glue with stand-ins for some globals, which only it sees. */
function loadGlue(source: string, standIns: Record<string, unknown>): Glue {
  const scope = new Proxy(standIns, { get: (own, key) => Reflect.get(key in own ? own : globalThis, key) });
  const names = [...Object.keys(standIns), "globalThis"];
  const run = compileFunction(`${source}\n;return Godot;`, names, { filename: "godot.js" });
  return run(...Object.values(standIns), scope);
}

/** Boots the engine in Node, with no display. It sets no timer, so it never keeps the process alive. */
export async function bootHeadless(options: HeadlessOptions): Promise<HeadlessEngine> {
  if (!allowTableGrowth(options.wasm)) throw new Error("The engine's WebAssembly file is cut short.");
  const compiling = WebAssembly.compile(options.wasm);

  let nextFrame: ((time: number) => void) | undefined;
  // Even headless, a canvas that changes size makes the engine use the web display server, which is not there, and crash.
  // An empty canvas that it may not resize never changes.
  const canvas = { ...events, id: "canvas", style: {}, width: 0, height: 0 };
  const glue = loadGlue(options.glue, {
    // The glue refuses to run where it sees Node.
    process: undefined,
    window: { ...events, devicePixelRatio: 1, location: { protocol: "http:" }, alert: console.warn, open: ignore },
    document: { ...events, querySelector: () => canvas },
    navigator: { userAgent: "", languages: ["en"] },
    requestAnimationFrame: (callback: (time: number) => void) => void (nextFrame = callback),
    // A test's fake timers must not reach the engine's clock.
    performance,
    Date,
  });

  const engine = await startEngine({
    glue,
    module: await compiling,
    settings: options.settings ?? {},
    args: ["--headless", "--fixed-fps", "60"],
    config: { canvas, canvasResizePolicy: NEVER_RESIZE },
  });

  let stepping = false;
  function step(): void {
    if (stepping) throw new Error("A frame cannot be stepped from inside a frame.");
    const frame = nextFrame;
    if (!frame) throw new Error("The engine has stopped: it crashed, or the game called quit().");
    nextFrame = undefined;
    stepping = true;
    try {
      frame(0);
    } finally {
      stepping = false;
    }
  }
  return { ...engine, step };
}
