import { application } from "../common/application.js";
import { setOutermostGuard, setQuietMomentSource, settle, whenQuiet } from "./callbacks.js";
import { freedError, intercept } from "./calls.js";
import { extendClass, isSingleton } from "./class-registry.js";
import { deferredCall, deferredLoopGuard } from "./deferred-calls.js";
import { isAlive, type EngineObject } from "./engine-object.js";
import { Engine, GodotObject, RefCounted, SceneTree, Window } from "./generated/classes.js";
import { counters, host } from "./host.js";
import { freedAfterStep } from "./stepping.js";

declare module "./generated/classes.js" {
  interface GodotObject {
    /**
     * Frees the object, and a node's children with it. Inside a signal handler the engine may still be using it, so
     * there it is freed when the emission is over. Reference-counted objects free themselves.
     */
    free(): void;
  }
  interface Engine {
    getSceneTree(): SceneTree;
  }
}

/** Frees an object if it is alive. Only for quiet moments. */
export function freeNow(object: EngineObject): void {
  if (!isAlive(object) || freedAfterStep(object)) return;
  counters.engineCalls++;
  host().free(object);
}

let tree: SceneTree | undefined;

export function sceneTree(): SceneTree {
  if (tree) return tree;
  const loop = Engine.getMainLoop();
  if (!(loop instanceof SceneTree)) throw new Error("The engine's main loop is not a SceneTree.");
  application.onRestart(() => (tree = undefined));
  return (tree = loop);
}

function assertFreeable(object: GodotObject, member: string): void {
  if (!isAlive(object)) throw freedError(object, member);
  const subject = `${object.constructor.name}.${member}`;
  if (object instanceof RefCounted)
    throw new TypeError(`${subject}: it is reference-counted. Drop it, and it frees itself.`);
  if (isSingleton(object) || object instanceof SceneTree || (object instanceof Window && object === sceneTree().root))
    throw new TypeError(`${subject}: the engine cannot run without this object.`);
}

export function guardLifetimes(): void {
  extendClass<GodotObject>("Object", {
    free(): void {
      assertFreeable(this, "free");
      whenQuiet(() => freeNow(this));
    },
  });

  intercept("Node.queue_free", (call) => (self) => (assertFreeable(self as GodotObject, "queueFree"), call(self)));
  intercept("SceneTree.queue_delete", (call) => (self, object) => {
    if (object instanceof GodotObject) assertFreeable(object, "free");
    return call(self, object);
  });
  intercept("Object.call_deferred", (call) => (self, name, ...args) => {
    if (name === "free" || name === "queue_free") assertFreeable(self as GodotObject, "free");
    return call(self, name, ...args);
  });

  extendClass("Engine", { getSceneTree: sceneTree });

  intercept("Node.propagate_call", (call) => (self, name, ...rest) => {
    if (name === "queue_free") assertFreeable(self as GodotObject, "queueFree");
    if (name !== "free") return call(self, name, ...rest);
    throw new TypeError(
      `${self?.constructor.name}.propagateCall: "free" would free nodes while the engine walks them. Call free() on this node, which frees its children too.`,
    );
  });

  // The engine's queue of deferred calls is flushed only when the tree may change.
  setQuietMomentSource(deferredCall(sceneTree, "gdview_quiet", settle));
  setOutermostGuard(deferredLoopGuard(sceneTree));
}
