import { GLOBAL, membersOf } from "../../godot/api-table.js";
import { HANDLE } from "../../godot/engine-object.js";
import type { Invoke, MethodSpec } from "../../godot/host.js";
import type { TypeSpec } from "../../godot/type-spec.js";
import { VariantType } from "../../godot/variant-type.js";
import { memberName, nativeGlobal, nativeMember, nativeMethod, nativeType, type NativeFunction } from "./bindings.js";
import { callBridge, classDb, globalCallable } from "./bridge.js";
import { codecs, decode, newList, pushAs } from "./variants.js";

type Convert = (value: unknown) => unknown;

const hasMethod = nativeMethod<boolean>("ClassDB", "class_has_method");
const GREATEST_INT32 = 0xffffffffn;
const GREATEST_INT64 = 0x7fffffffffffffffn;

function crossesExactly({ variant, isVoid }: TypeSpec): boolean {
  return isVoid === true || (variant !== VariantType.nil && variant !== VariantType.packedVector4Array);
}

function needsBridge({ isVariadic, parameters, result }: MethodSpec): boolean {
  const isWide = result.range !== undefined && result.range[1] > GREATEST_INT32;
  return isVariadic || isWide || !crossesExactly(result) || !parameters.every(crossesExactly);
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
  if (encoders.length === 0) return (self) => finish(call.call(self?.[HANDLE]));
  if (encoders.length === 1) return (self, value) => finish(call.call(self?.[HANDLE], encodeFirst(value)));
  return (self, ...args) =>
    finish(
      call.apply(
        self?.[HANDLE],
        encoders.map((encode, at) => encode(args[at])),
      ),
    );
}

function toUnsigned(value: unknown): unknown {
  return (value as number) < 0 ? BigInt.asUintN(64, BigInt(value as number)) : value;
}

function throughBridge({ owner, name, isStatic, parameters, result }: MethodSpec): Invoke {
  const callable = owner === GLOBAL ? globalCallable(name) : undefined;
  const isUnsigned = result.range !== undefined && result.range[1] > GREATEST_INT64;
  return (self, ...args) => {
    const list = newList();
    if (isStatic && !callable) for (const part of [owner, name]) pushAs(list, VariantType.stringName, part);
    args.forEach((argument, at) => pushAs(list, parameters[at]?.variant ?? VariantType.nil, argument));
    const value = decode(
      callable
        ? callBridge("invoke_callable", callable, list)
        : callBridge("invoke", self?.[HANDLE] ?? classDb(), isStatic ? "class_call_static" : name, list),
    );
    if (result.isVoid) return undefined;
    return isUnsigned ? toUnsigned(value) : value;
  };
}

export function bindNative(method: MethodSpec): Invoke | undefined {
  if (method.owner !== GLOBAL && !hasMethod(classDb(), method.owner, method.name)) return undefined;
  const call = needsBridge(method) ? undefined : findNative(method);
  return typeof call === "function" ? direct(call as NativeFunction, method) : throughBridge(method);
}
