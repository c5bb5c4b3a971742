import { reportError } from "../../common/report.js";
import { bridge, createNativeHost } from "../../godot/hosts/native/index.js";
import { Engine, isAlive } from "../../godot/index.js";
import { classRow, noteForeignCode, singleton } from "../../godot/internal.js";
import { connectEngine } from "../../startup/index.js";
import { moveInstancesInC } from "./instances.js";
import { createConsole, type Locate } from "./output.js";
import { Timers } from "./timers.js";

/** Deep enough to reach the game's own code from inside the library. */
const STACK_DEPTH = 60;

export interface Launcher {
  readonly locate: Locate;
  /** The main scene is in the tree, and the first frame is next. */
  start?(): void;
  stop?(): void;
}

/** The engine offers its servers only after it has loaded its extensions. */
export function attachLateSingletons(): void {
  for (const name of Engine.getSingletonList())
    if (classRow(name) && !isAlive(singleton(name))) bridge().attachSingleton(singleton(name), name);
}

/** Connects gdview to the engine whose extension runs this code, and gives QuickJS the globals that games expect. */
export function connectToEngine(launcher: Launcher): void {
  const native = bridge();
  const timers = new Timers();
  const unhandled = new Map<object, unknown>();
  Error.stackTraceLimit = STACK_DEPTH;
  Object.assign(globalThis, timers.globals, { console: createConsole(launcher.locate) });

  const host = createNativeHost({
    start() {
      attachLateSingletons();
      launcher.start?.();
    },
    // As in a browser, promises go on between frames, where the engine is in the middle of nothing.
    frame() {
      native.runJobs();
      timers.runDue();
      if (unhandled.size === 0) return;
      const reasons = [...unhandled.values()];
      unhandled.clear();
      reasons.forEach(reportError);
    },
    stop: () => launcher.stop?.(),
    rejection: (promise, reason, isHandled) =>
      void (isHandled ? unhandled.delete(promise) : unhandled.set(promise, reason)),
  });
  connectEngine(host);
  noteForeignCode();
  moveInstancesInC();
}
