import { describe } from "../../common/describe.js";
import { mount as mountUnder, type Child } from "../../dsl/index.js";
import { EngineObject } from "../../godot/internal.js";
import type { Node } from "../../godot/index.js";
import { nativeGlobal, decode, encode, isNativeObject } from "../../godot/hosts/godotjs/index.js";
import { connectToEngine, insideNativeCallback } from "./connect.js";

/**
 * gdview's form of an object or value from GodotJS's `godot` module. Give the class that you expect, and the result is
 * checked and typed.
 * @example const player = fromNative(this.get_node("Player"), CharacterBody2D);
 */
export function fromNative<T>(native: unknown, type: { prototype: T; name: string }): T;
export function fromNative(native: unknown): unknown;
export function fromNative(native: unknown, type?: { prototype: unknown; name: string }): unknown {
  connectToEngine();
  if (isNativeObject(native) && !nativeGlobal("is_instance_valid")?.(native)) {
    throw new Error(`fromNative: this ${native.constructor.name} has been freed.`);
  }
  const value = decode(native);
  if (!type || Object.prototype.isPrototypeOf.call(type.prototype, value as object)) return value;
  throw new TypeError(`fromNative: expected ${type.name}, got ${describe(value)}.`);
}

/**
 * GodotJS's form of one of gdview's objects or values. For a node with a script, that is the script's instance.
 * @example toNative<godot.Button>(button).grab_focus();
 */
export function toNative<Native = unknown>(value: unknown): Native {
  connectToEngine();
  return encode(value) as Native;
}

/**
 * Mounts a view under a node of GodotJS's or of gdview's, and returns a function that unmounts it. It also ends when that
 * node is freed.
 * @example _ready() { mount(PauseMenu(), this); }
 */
export function mount(view: Child | (() => Child), parent: object): () => void {
  if (parent instanceof EngineObject) return mountUnder(view, parent as Node);
  const node = fromNative(parent) as Node;
  return insideNativeCallback(() => mountUnder(view, node));
}
