import { reportError } from "../../../common/report.js";
import { runCallback, type Callback } from "../../callbacks.js";
import { jsb, nativeClass, nativeMethod } from "./bindings.js";
import { bridge, callBridge } from "./bridge.js";
import type { Codec } from "./value-codecs.js";

interface Conversions {
  encode(value: unknown): unknown;
  encodeList(items: readonly unknown[]): object;
  decode(native: unknown): unknown;
}

type Relay = (...args: unknown[]) => unknown;

// Kept on the function itself: QuickJS never collects a WeakMap entry whose value refers to its key.
const RELAY = Symbol("gdview relay");
const NATIVE = Symbol("gdview callable");

type Tagged = Callback & { [RELAY]?: Relay; [NATIVE]?: unknown };

const relaysOfFrozen = new WeakMap<Callback, Relay>();

const NativeCallable = nativeClass("Callable");
const isNull = nativeMethod<boolean>("Callable", "is_null");
const ownerOf = nativeMethod<unknown>("Callable", "get_object");
const boundCount = nativeMethod<number>("Callable", "get_bound_arguments_count");
const unboundCount = nativeMethod<number>("Callable", "get_unbound_arguments_count");
const callNative = nativeMethod("Callable", "call");

/** While this is set, a relay tells which function it stands for and does not run it. */
let identify: ((callback: Callback) => void) | undefined;

/** GodotJS has no way from a Callable back to its function, but gdview's own all belong to the bridge, and can be asked. */
function ownFunctionOf(native: unknown): Callback | undefined {
  if (ownerOf(native) !== bridge() || boundCount(native) !== 0 || unboundCount(native) !== 0) return undefined;
  let found: Callback | undefined;
  identify = (callback) => (found = callback);
  try {
    callNative(native);
  } finally {
    identify = undefined;
  }
  return found;
}

export function callableCodec({ encode, encodeList, decode }: Conversions): Codec {
  /** GodotJS compares Callables by function, so each function has one relay. */
  function relayOf(callback: Tagged): Relay {
    const known = Object.hasOwn(callback, RELAY) ? callback[RELAY] : relaysOfFrozen.get(callback);
    if (known) return known;
    const relay: Relay = (...args) => {
      if (identify) return void identify(callback);
      try {
        return encodeResult(
          runCallback(
            callback,
            args.map((argument) => decode(argument)),
          ),
        );
      } catch (error) {
        return reportError(error);
      }
    };
    if (!Reflect.defineProperty(callback, RELAY, { value: relay })) relaysOfFrozen.set(callback, relay);
    return relay;
  }

  /** An arrow function often returns something by accident, which the engine has no use for. */
  function encodeResult(result: unknown): unknown {
    try {
      return result === undefined ? undefined : encode(result);
    } catch {
      return undefined;
    }
  }

  return {
    className: "Callable",
    encode(callback: Tagged | null) {
      if (callback === null) return new (NativeCallable())();
      return callback[NATIVE] ?? jsb().callable(bridge(), relayOf(callback));
    },
    decode(native) {
      if (isNull(native)) return null;
      const call = (...args: unknown[]): unknown => decode(callBridge("invoke_callable", native, encodeList(args)));
      return ownFunctionOf(native) ?? Object.defineProperty(call, NATIVE, { value: native });
    },
  };
}
