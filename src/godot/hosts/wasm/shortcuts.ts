// The calls that games make thousands of times a frame, each with its checks and its marshalling in one function.
// They repeat each other on purpose: V8 specialises a function only for the types that it alone has seen.
import { settle, waiting } from "../../callbacks.js";
import type { EngineObject } from "../../engine-object.js";
import { counters, type Invoke, type MethodSpec } from "../../host.js";
import { Node } from "../../index.js";
import { Color, Vector2, Vector3 } from "../../values/index.js";
import { VariantType } from "../../variant-type.js";
import type { CFunction, EngineMemory } from "./engine-memory.js";

type Shortcut = (memory: EngineMemory, ptrcall: CFunction, bind: number, checked: Invoke) => Invoke;

/** A list of up to three arguments, and then their values. */
const VALUES = 16;
const FRAME = 48;

const pointerOf = (self: EngineObject | null): number => (self as EngineObject)["~handle"] as number;

// The value types' functions have so many properties that V8 answers `instanceof` the slow way.
const isVector2 = (value: unknown): value is Vector2 => (value as object | undefined)?.constructor === Vector2;
const isVector3 = (value: unknown): value is Vector3 => (value as object | undefined)?.constructor === Vector3;
const isColor = (value: unknown): value is Color => (value as object | undefined)?.constructor === Color;

/** Calls with the one argument that lies behind the list at the top of the stack. */
function callWithValue(memory: EngineMemory, ptrcall: CFunction, bind: number, pointer: number): void {
  const list = memory.push(FRAME);
  memory.u32[list >> 2] = list + VALUES;
  counters.engineCalls++;
  ptrcall(bind, pointer, list, 0);
  memory.top = list;
  if (waiting.length > 0) settle();
}

const valueWord = (memory: EngineMemory): number => (memory.top + VALUES) >> 2;

const setFloat: Shortcut = (memory, ptrcall, bind, checked) => (self, value) => {
  const pointer = pointerOf(self);
  if (!(pointer > 0) || typeof value !== "number") return checked(self, value);
  memory.fresh.f64[valueWord(memory) >> 1] = value;
  return callWithValue(memory, ptrcall, bind, pointer);
};

const setVector2: Shortcut = (memory, ptrcall, bind, checked) => (self, value) => {
  const pointer = pointerOf(self);
  const isPair = Array.isArray(value) && value.length === 2;
  if (!(pointer > 0) || !(isPair || isVector2(value))) return checked(self, value);
  const x: unknown = isPair ? value[0] : (value as Vector2).x;
  const y: unknown = isPair ? value[1] : (value as Vector2).y;
  if (typeof x !== "number" || typeof y !== "number") return checked(self, value);
  const { f32 } = memory.fresh;
  const word = valueWord(memory);
  f32[word] = x;
  f32[word + 1] = y;
  return callWithValue(memory, ptrcall, bind, pointer);
};

const setVector3: Shortcut = (memory, ptrcall, bind, checked) => (self, value) => {
  const pointer = pointerOf(self);
  if (!(pointer > 0) || !isVector3(value)) return checked(self, value);
  const { f32 } = memory.fresh;
  const word = valueWord(memory);
  f32[word] = value.x;
  f32[word + 1] = value.y;
  f32[word + 2] = value.z;
  return callWithValue(memory, ptrcall, bind, pointer);
};

function isRgb(value: unknown): value is [number, number, number] {
  return (
    Array.isArray(value) &&
    value.length === 3 &&
    typeof value[0] === "number" &&
    typeof value[1] === "number" &&
    typeof value[2] === "number"
  );
}

const setColor: Shortcut = (memory, ptrcall, bind, checked) => (self, given) => {
  const pointer = pointerOf(self);
  const value = isRgb(given) ? Color(given[0], given[1], given[2]) : given;
  if (!(pointer > 0) || !isColor(value)) return checked(self, value);
  const { f32 } = memory.fresh;
  const word = valueWord(memory);
  f32[word] = value.r;
  f32[word + 1] = value.g;
  f32[word + 2] = value.b;
  f32[word + 3] = value.a;
  return callWithValue(memory, ptrcall, bind, pointer);
};

/** The result is written last, so calls that this one leads to cannot disturb it, and it needs no room on the stack. */
const getVector2: Shortcut = (memory, ptrcall, bind, checked) => (self) => {
  const pointer = pointerOf(self);
  if (!(pointer > 0)) return checked(self);
  const { top } = memory;
  counters.engineCalls++;
  ptrcall(bind, pointer, 0, top);
  const { f32 } = memory.fresh;
  return Vector2(f32[top >> 2], f32[(top >> 2) + 1]);
};

const addChild: Shortcut = (memory, ptrcall, bind, checked) => (self, child, isReadable, internalMode) => {
  const pointer = pointerOf(self);
  const isPlain = isReadable === undefined && internalMode === undefined && child instanceof Node;
  if (!(pointer > 0 && isPlain && pointerOf(child) > 0)) return checked(self, child, isReadable, internalMode);
  const { u32 } = memory.fresh;
  const [list, word] = [memory.top >> 2, valueWord(memory)];
  // Both defaults are zero, so they share one value.
  u32[list + 1] = u32[list + 2] = (word + 2) << 2;
  u32[word] = pointerOf(child);
  u32[word + 2] = u32[word + 3] = 0;
  return callWithValue(memory, ptrcall, bind, pointer);
};

const SETTERS: Partial<Record<VariantType, Shortcut>> = {
  [VariantType.float]: setFloat,
  [VariantType.vector2]: setVector2,
  [VariantType.vector3]: setVector3,
  [VariantType.color]: setColor,
};

export function shortcutFor({ owner, name, parameters, result }: MethodSpec): Shortcut | undefined {
  if (owner === "Node" && name === "add_child") return addChild;
  if (parameters.length === 0 && result.variant === VariantType.vector2) return getVector2;
  return parameters.length === 1 && result.isVoid ? SETTERS[parameters[0].variant] : undefined;
}
