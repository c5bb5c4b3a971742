import { reportError } from "../../../common/report.js";
import { withScriptMembers } from "../../assets/gdscript-members.js";
import { settle, waiting, type Callback } from "../../callbacks.js";
import { createWrapper } from "../../class-registry.js";
import { reportFreed, type EngineObject } from "../../engine-object.js";
import { EngineSignal } from "../../engine-signal.js";
import { counters, type Host } from "../../host.js";
import { runNested } from "../../nesting.js";
import { markPacked, packedLayouts, type PackedLayout, type TypedArray } from "../../packed.js";
import type { ScriptInstance } from "../../script-instance.js";
import { dictionaryOf, entriesOf, variantTypeOf, variantValueOf, type DictionaryLike } from "../../variant.js";
import type { VariantType } from "../../variant-type.js";
import { bridge, type EngineEvents } from "./bridge.js";
import { bindNative, shortcutFor } from "./methods.js";
import { calculateInC, defineStructs } from "./structs.js";

function packedOf(type: VariantType, buffer: ArrayBuffer): TypedArray {
  const Packed = (packedLayouts[type] as PackedLayout).Array;
  return markPacked(new Packed(buffer, 0, buffer.byteLength / Packed.BYTES_PER_ELEMENT), type);
}

/** JavaScript in the QuickJS of gdview's GDExtension. */
export function createNativeHost(events: EngineEvents): Host {
  const native = bridge();
  let hasQuit = false;
  defineStructs();
  calculateInC();
  native.connect({
    ...events,
    createWrapper,
    completeWrapper: withScriptMembers,
    reportFreed,
    reportError,
    runCallback: (callback: Callback, args: unknown[]) => (hasQuit ? undefined : runNested(callback, args)),
    // The tree is gone, but the engine has yet to make its deferred calls. What waits for the tree must not run.
    quit() {
      hasQuit = true;
      waiting.length = 0;
      // Prefs that were set as the game ended are written from a promise.
      native.runJobs();
      waiting.length = 0;
    },
    variantTypeOf,
    variantValueOf,
    dictionaryOf,
    packedOf,
    flatEntries: (dictionary: DictionaryLike) => [...entriesOf(dictionary)].flat(),
    signalOf: (object: EngineObject, name: string) => new EngineSignal(object, name),
    settle: () => void (waiting.length > 0 && settle()),
  });
  // Shortcuts count their calls in C.
  Object.defineProperty(counters, "engineCalls", { get: native.getCallCount, set: native.setCallCount });

  const defined = new WeakMap<ScriptInstance, object>();
  return {
    construct: native.construct,
    attachSingleton: native.attachSingleton,
    isAlive: native.isAlive,
    free: native.free,
    bind: bindNative,
    shortcut: shortcutFor,
    asMethod: native.asMethod,
    attachScript(wrapper, instance) {
      if (!defined.has(instance)) defined.set(instance, native.defineScript(instance, [...instance.methods]));
      return native.attachScript(wrapper, defined.get(instance) as object);
    },
    /** Every wrapper has a binding that reports its free. */
    watch() {},
  };
}
