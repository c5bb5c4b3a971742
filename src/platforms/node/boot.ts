import { setTimeout } from "node:timers/promises";
import { compileFunction } from "node:vm";
import {
  allowTableGrowth,
  type Glue,
  type OwnProject,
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
  /** A Godot project to start, and all that its `res://` holds. */
  project?: OwnProject;
  files?: Iterable<readonly [string, Uint8Array]>;
}

export interface HeadlessEngine extends StartedEngine {
  /** Runs one frame of 1/60 s. */
  step(): void;
  /** Whether the game has quit. No frame runs after that, though all objects are still there. */
  hasQuit(): boolean;
  /** Lets an engine whose game has quit free everything, and gives the exit code. */
  shutDown(): Promise<number>;
}

const NEVER_RESIZE = 0;

/** Each project gets an engine of its own, and they share one compilation. */
const modules = new WeakMap<Uint8Array, Promise<WebAssembly.Module>>();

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
  const { wasm, project, files } = options;
  if (!allowTableGrowth(wasm)) throw new Error("The engine's WebAssembly file is cut short.");
  const compiling = modules.get(wasm) ?? WebAssembly.compile(wasm);
  modules.set(wasm, compiling);

  let nextFrame: ((time: number) => void) | undefined;
  // When the game quits, the engine changes to a loop that waits to shut down.
  const loops = new Set<unknown>();
  let isShuttingDown = false;
  let exitCode: number | undefined;
  // Even headless, a canvas that changes size makes the engine use the web display server, which is not there, and crash.
  // An empty canvas that it may not resize never changes.
  const canvas = { ...events, id: "canvas", style: {}, width: 0, height: 0 };
  const glue = loadGlue(options.glue, {
    // The glue refuses to run where it sees Node.
    process: undefined,
    window: { ...events, devicePixelRatio: 1, location: { protocol: "http:" }, alert: console.warn, open: ignore },
    document: { ...events, querySelector: () => canvas },
    navigator: { userAgent: "", languages: ["en"] },
    requestAnimationFrame: (callback: (time: number) => void) => void loops.add((nextFrame = callback)),
    // A test's fake timers must not reach the engine's clock.
    performance,
    Date,
  });

  const engine = await startEngine({
    glue,
    module: await compiling,
    settings: options.settings ?? {},
    project,
    files,
    // All that it has to say then is which objects JavaScript still held.
    isMuted: () => isShuttingDown,
    args: ["--headless", "--fixed-fps", "60"],
    config: { canvas, canvasResizePolicy: NEVER_RESIZE, onExit: (code: number) => (exitCode = code) },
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

  async function shutDown(): Promise<number> {
    isShuttingDown = true;
    while (exitCode === undefined) {
      await setTimeout(0);
      step();
    }
    return exitCode;
  }
  return { ...engine, step, hasQuit: () => loops.size > 1, shutDown };
}
