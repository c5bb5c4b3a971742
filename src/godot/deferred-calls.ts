// The engine empties its queue of deferred calls in one go, so a call that always queues another never ends the frame.
import { application } from "../common/application.js";
import { reportError } from "../common/report.js";
import { Scope } from "../reactive/index.js";
import { calledAt, type Callback } from "./callbacks.js";
import { method } from "./calls.js";
import { ownerOf, type EngineObject } from "./engine-object.js";
import type { SceneTree } from "./generated/classes.js";
import { counters } from "./host.js";
import { camelCase } from "./names.js";

/** Returns a function that puts `work` at the end of the engine's queue, unless it is there. */
export function deferredCall(tree: () => SceneTree, signal: string, work: () => void): () => void {
  let [isQueued, isListening] = [false, false];
  function run(): void {
    isQueued = false;
    work();
  }
  return () => {
    if (isQueued) return;
    isQueued = true;
    if (!isListening) {
      isListening = true;
      application.onRestart(() => (isListening = isQueued = false));
      tree().addUserSignal(signal);
      tree().connect(signal, calledAt("quiet", run));
    }
    method("Object", "call_deferred")(tree(), "emit_signal", signal);
  };
}

const connections = new WeakMap<Callback, readonly [signal: string, owner: unknown]>();

/** Remembers what a handler is connected to, for the error that names a loop. */
export function noteConnection(handler: Callback, object: EngineObject, signal: string): void {
  connections.set(handler, [signal, ownerOf(object)]);
}

function reportLoop(handler: Callback): void {
  const [signal, owner] = connections.get(handler) ?? [];
  const subject = signal ? `the handler of "${camelCase(signal)}"` : "a deferred handler";
  const error = new RangeError(`${subject} keeps setting itself off, so the frame would never end. Break the cycle.`);
  if (owner instanceof Scope) owner.report(error);
  else reportError(error);
}

/** How many handlers run before the guard looks at the queue at all. */
const CALLS_BETWEEN_LOOKS = 200;
const MOST_ROUNDS = 1000;
/** Handlers that multiply would fill the engine's queue long before they ran out of rounds. */
const LARGEST_LATE_ROUND = 50_000;

/**
 * Says whether a handler may run. It keeps a marker in the queue for as long as handlers run ahead of it, and so counts
 * the rounds of one flush. After too many it skips one round, which leaves nothing to queue the next.
 */
export function deferredLoopGuard(tree: () => SceneTree): (handler: Callback) => boolean {
  let [calls, round, isRunaway] = [0, 0, false];
  const queueMarker = deferredCall(tree, "gdview_round", () => {
    round = calls > 0 ? round + 1 : 0;
    calls = 0;
    if (round > 0) mark();
    else isRunaway = false;
  });
  function mark(): void {
    // When a marker is due depends on all that ran before, so it would make tests that count calls unsteady.
    const { engineCalls } = counters;
    queueMarker();
    counters.engineCalls = engineCalls;
  }
  return (handler) => {
    if (++calls === CALLS_BETWEEN_LOOKS) mark();
    if (!isRunaway && (round > MOST_ROUNDS || (round > 2 && calls > LARGEST_LATE_ROUND))) {
      isRunaway = true;
      reportLoop(handler);
    }
    return !isRunaway;
  };
}
