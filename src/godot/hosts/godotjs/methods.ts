import { GLOBAL, membersOf } from "../../api-table.js";
import type { EngineObject } from "../../engine-object.js";
import type { Invoke, MethodSpec } from "../../host.js";
import type { TypeSpec } from "../../type-spec.js";
import { VariantType } from "../../variant-type.js";
import { memberName, nativeGlobal, nativeMember, nativeMethod, nativeType, type NativeFunction } from "./bindings.js";
import { callBridge, classDb, globalCallable } from "./bridge.js";
import { nativeOf } from "./objects.js";
import { codecs, decode, newList, pushAs } from "./variants.js";

type Convert = (value: unknown) => unknown;

const hasMethod = nativeMethod<boolean>("ClassDB", "class_has_method");
const reference = nativeMethod<boolean>("RefCounted", "reference");
const callv = nativeMethod<unknown>("Object", "callv");
const GREATEST_INT32 = 0xffffffffn;
const GREATEST_INT64 = 0x7fffffffffffffffn;

function crossesExactly({ variant, isVoid }: TypeSpec): boolean {
  return isVoid === true || (variant !== VariantType.nil && variant !== VariantType.packedVector4Array);
}

function returnsExactly({ result }: MethodSpec): boolean {
  return crossesExactly(result) && (result.range === undefined || result.range[1] <= GREATEST_INT32);
}

/** GodotJS leaves out the methods behind properties, but its accessors are those same methods. */
function findAccessor(owner: string, name: string): unknown {
  for (const [property, , getter, setter, , index] of membersOf(owner).properties) {
    if (index !== undefined || (getter !== name && setter !== name)) continue;
    return nativeMember(owner, property)?.[getter === name ? "get" : "set"];
  }
  return undefined;
}

function findNative({ owner, name, isStatic }: MethodSpec): unknown {
  if (owner === GLOBAL) return nativeGlobal(name);
  if (isStatic) return Reflect.get(Object(nativeType(owner)), memberName(name));
  return nativeMember(owner, name)?.value ?? findAccessor(owner, name);
}

function converter({ variant }: TypeSpec, direction: "encode" | "decode"): Convert {
  const codec = codecs[variant];
  return codec ? (value) => codec[direction](value as never, 0) : (value) => value;
}

function direct(call: NativeFunction, { parameters, result }: MethodSpec): Invoke {
  const encoders = parameters.map((parameter) => converter(parameter, "encode"));
  const finish = result.isVoid ? () => undefined : converter(result, "decode");
  const [encodeFirst] = encoders;
  if (encoders.length === 0) return (self) => finish(call.call(nativeOf(self)));
  if (encoders.length === 1) return (self, value) => finish(call.call(nativeOf(self), encodeFirst(value)));
  return (self, ...args) =>
    finish(
      call.apply(
        nativeOf(self),
        encoders.map((encode, at) => encode(args[at])),
      ),
    );
}

function toUnsigned(value: unknown): unknown {
  return (value as number) < 0 ? BigInt.asUintN(64, BigInt(value as number)) : value;
}

type CallWithList = (self: EngineObject | null, list: object) => unknown;

/**
 * GodotJS never lets go of a reference-counted object that the engine already holds when JavaScript first sees it. Every
 * tween and tweener is one, so the engine's reference to a new one is set aside while it crosses.
 */
function makesTweenPart({ owner, name }: MethodSpec): boolean {
  return owner === "Tween" ? name.startsWith("tween_") : name === "create_tween";
}

function callForTweenPart(name: string): CallWithList {
  return (self, list) => {
    const made = callBridge("invoke_unheld", nativeOf(self), name, list);
    if (made) reference(made);
    return made;
  };
}

/** GDScript is left out where it can be: QuickJS has a small stack, and handlers run inside these calls. */
function callWithList(method: MethodSpec): CallWithList {
  if (method.owner === GLOBAL) {
    const callable = globalCallable(method.name);
    return (_, list) => callBridge("invoke_callable", callable, list);
  }
  if (makesTweenPart(method)) return callForTweenPart(method.name);
  const name = method.isStatic ? "class_call_static" : method.name;
  if (returnsExactly(method)) return (self, list) => callv(nativeOf(self) ?? classDb(), name, list);
  return (self, list) => callBridge("invoke", nativeOf(self) ?? classDb(), name, list);
}

/** An engine array keeps the type of each argument, which a plain call through GodotJS does not. */
function throughList(method: MethodSpec): Invoke {
  const { owner, name, isStatic, parameters, result } = method;
  const call = callWithList(method);
  const leading = isStatic && owner !== GLOBAL ? [owner, name] : [];
  const isUnsigned = result.range !== undefined && result.range[1] > GREATEST_INT64;
  return (self, ...args) => {
    const list = newList();
    for (const part of leading) pushAs(list, VariantType.stringName, part);
    args.forEach((argument, at) => pushAs(list, parameters[at]?.variant ?? VariantType.nil, argument));
    const value = decode(call(self, list));
    if (result.isVoid) return undefined;
    return isUnsigned ? toUnsigned(value) : value;
  };
}

export function bindNative(method: MethodSpec): Invoke | undefined {
  if (method.owner !== GLOBAL && !hasMethod(classDb(), method.owner, method.name)) return undefined;
  const isPlain = !method.isVariadic && returnsExactly(method) && method.parameters.every(crossesExactly);
  const call = isPlain && !makesTweenPart(method) ? findNative(method) : undefined;
  return typeof call === "function" ? direct(call as NativeFunction, method) : throughList(method);
}
