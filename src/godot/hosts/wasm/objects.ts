import { allMembers } from "../../api-table.js";
import { withScriptMembers } from "../../assets/gdscript-members.js";
import { createWrapper } from "../../class-registry.js";
import { reportFreed, type EngineObject } from "../../engine-object.js";
import { RefCounted, Resource } from "../../index.js";
import type { CFunction, EngineMemory } from "./engine-memory.js";
import type { Strings } from "./strings.js";

export const pointerOf = (wrapper: EngineObject): number => wrapper["~handle"] as number;

/** Calls a method without arguments, and gives the first word of its result. */
type Getter = (pointer: number) => number;

interface Reference {
  readonly pointer: number;
  readonly wrapper: WeakRef<EngineObject>;
}

/** Stands in for a wrapper, and has one reference until it is released. */
export class Held {
  readonly #objects: Objects;
  #pointer: number;

  constructor(objects: Objects, pointer: number) {
    this.#objects = objects;
    this.#pointer = pointer;
  }

  get "~handle"(): number {
    return this.#objects.isRetired ? 0 : this.#pointer;
  }

  release(): void {
    const pointer = this["~handle"];
    this.#pointer = 0;
    this.#objects.unreference(pointer);
  }
}

/**
 * Keeps one wrapper for each object. That of a plain object lives until the object is freed. That of a
 * reference-counted object holds one reference, which is dropped when the wrapper is collected.
 */
export class Objects {
  readonly #memory: EngineMemory;
  readonly #strings: Strings;
  readonly #library: number;
  /** The binding that the engine stores for a plain object is the index of its wrapper here. For a counted one it is `~pointer`. */
  readonly #plain: (EngineObject | undefined)[] = [undefined];
  readonly #vacant: number[] = [];
  readonly #counted = new Map<number, Reference>();
  /** Instances of users' reference-counted classes, while the engine holds them too: their fields must not be lost. */
  readonly #pinned = new Map<number, EngineObject | undefined>();
  readonly #collected = new FinalizationRegistry<Reference>((reference) => this.#release(reference));
  readonly #classNames = new Map<number, string>();
  readonly #reportsFree: number;
  readonly #reportsSharing: number;
  readonly #initRef: Getter;
  readonly #unreference: Getter;
  readonly #referenceCount: Getter;
  readonly #path: Getter;
  readonly #construct: CFunction;
  readonly #setBinding: CFunction;
  readonly #getBinding: CFunction;
  readonly #getClassName: CFunction;
  readonly destroy: CFunction;
  isRetired = false;

  constructor(memory: EngineMemory, strings: Strings) {
    this.#memory = memory;
    this.#strings = strings;
    this.#library = memory.link.library;
    this.#construct = memory.lookUp("classdb_construct_object");
    this.#setBinding = memory.lookUp("object_set_instance_binding");
    this.#getBinding = memory.lookUp("object_get_instance_binding");
    this.#getClassName = memory.lookUp("object_get_class_name");
    this.destroy = memory.lookUp("object_destroy");
    this.#initRef = this.#getter("RefCounted", "init_ref");
    this.#unreference = this.#getter("RefCounted", "unreference");
    this.#referenceCount = this.#getter("RefCounted", "get_reference_count");
    this.#path = this.#getter("Resource", "get_path");

    const { link } = memory;
    const plain = link.addFunction(() => this.#vacancy(), "ii", "i");
    const counted = link.addFunction((_token: number, pointer: number) => ~pointer, "ii", "i");
    const freed = link.addFunction((_token: number, _pointer: number, index: number) => this.#onFreed(index), "iii");
    const shared = link.addFunction(
      (_token: number, binding: number, isShared: number) => this.#onShared(~binding, isShared),
      "iii",
      "i",
    );
    this.#reportsFree = memory.pushWords(plain, freed, 0);
    this.#reportsSharing = memory.pushWords(counted, 0, shared);
  }

  construct(wrapper: EngineObject, className: string, hasState: boolean): void {
    const pointer = this.#construct(this.#strings.name(className));
    if (pointer === 0) throw new Error(`The engine could not make a ${className}.`);
    wrapper["~handle"] = pointer;
    if (wrapper instanceof RefCounted) {
      this.#count(wrapper, pointer);
      if (hasState) this.#setBinding(pointer, this.#library, ~pointer, this.#reportsSharing);
    } else {
      const index = this.#vacancy();
      this.#plain[index] = wrapper;
      this.#setBinding(pointer, this.#library, index, this.#reportsFree);
    }
  }

  attach(wrapper: EngineObject, pointer: number): EngineObject {
    wrapper["~handle"] = pointer;
    if (wrapper instanceof RefCounted) this.#count(wrapper, pointer);
    else this.#plain[this.#getBinding(pointer, this.#library, this.#reportsFree)] = wrapper;
    return wrapper;
  }

  wrap(pointer: number): EngineObject | null {
    if (pointer === 0) return null;
    const binding = this.#getBinding(pointer, this.#library, 0);
    const known = binding > 0 ? this.#plain[binding] : this.countedWrapper(pointer);
    return known ?? withScriptMembers(this.attach(createWrapper(this.#classNameOf(pointer)), pointer));
  }

  /** As `wrap`, for the result of a call, which comes with a reference. */
  wrapResult(pointer: number): EngineObject | null {
    const wrapper = this.wrap(pointer);
    this.unreference(pointer);
    return wrapper;
  }

  /** As `wrapResult`, for a caller that releases it. */
  hold(pointer: number): Held | null {
    return pointer === 0 ? null : new Held(this, pointer);
  }

  countedWrapper(pointer: number): EngineObject | undefined {
    return this.#counted.get(pointer)?.wrapper.deref();
  }

  /** From now on, the wrapper of this reference-counted object lives for as long as the engine holds the object. */
  keepWhileShared(wrapper: EngineObject): void {
    const pointer = pointerOf(wrapper);
    this.#getBinding(pointer, this.#library, this.#reportsSharing);
    if (this.#referenceCount(pointer) > 1) this.#pinned.set(pointer, wrapper);
  }

  /** Drops one reference, such as the one that comes with a call's result. */
  unreference(pointer: number): void {
    if (pointer !== 0 && this.#unreference(pointer)) this.destroy(pointer);
  }

  retire(): void {
    const counted = Array.from(this.#counted.values(), ({ wrapper }) => wrapper.deref());
    for (const wrapper of [...this.#plain, ...counted]) if (wrapper) wrapper["~handle"] = 0;
    this.#plain.fill(undefined);
    this.#counted.clear();
    this.isRetired = true;
  }

  #vacancy(): number {
    return this.#vacant.pop() ?? this.#plain.push(undefined) - 1;
  }

  #count(wrapper: EngineObject, pointer: number): void {
    this.#initRef(pointer);
    const reference = { pointer, wrapper: new WeakRef(wrapper) };
    this.#counted.set(pointer, reference);
    this.#collected.register(wrapper, reference);
  }

  #release(reference: Reference): void {
    if (this.isRetired) return;
    // The object may have been given a new wrapper, with a reference of its own, since the old one became garbage.
    if (this.#counted.get(reference.pointer) === reference) this.#counted.delete(reference.pointer);
    this.unreference(reference.pointer);
  }

  #onFreed(index: number): void {
    const wrapper = this.#plain[index];
    if (!wrapper) return;
    this.#plain[index] = undefined;
    this.#vacant.push(index);
    wrapper["~handle"] = 0;
    reportFreed(wrapper);
  }

  /** The engine calls this as the count passes between one and two. The result lets it free the object at zero. */
  #onShared(pointer: number, isShared: number): number {
    if (isShared) this.#pinned.set(pointer, this.countedWrapper(pointer));
    // The engine's cache could hand out a file's resource again between its wrapper's collection and its release.
    else if (!(this.#pinned.get(pointer) instanceof Resource && this.#hasPath(pointer))) this.#pinned.delete(pointer);
    return 1;
  }

  #hasPath(pointer: number): boolean {
    const path = this.#path(pointer);
    this.#memory.framed(() => this.#strings.string.destroy(this.#memory.pushWords(path)));
    return path !== 0;
  }

  /** Class names are interned for good, so their address identifies them. */
  #classNameOf(pointer: number): string {
    const memory = this.#memory;
    const { stringName } = this.#strings;
    const at = memory.pushZeroed(4);
    this.#getClassName(pointer, this.#library, at);
    let name = this.#classNames.get(memory.word(at));
    if (name === undefined) this.#classNames.set(memory.word(at), (name = stringName.read(at, 0)));
    stringName.destroy(at);
    memory.top = at;
    return name;
  }

  #getter(className: string, name: string): Getter {
    const memory = this.#memory;
    const hash = BigInt(allMembers(className, "methods").get(name)?.row[1] ?? 0);
    const bind = memory.lookUp("classdb_get_method_bind")(
      this.#strings.name(className),
      this.#strings.name(name),
      hash,
    );
    const ptrcall = memory.lookUp("object_method_bind_ptrcall");
    return (pointer) => {
      // Calls nest: dropping a reference can ask for a path.
      const result = memory.pushZeroed(8);
      ptrcall(bind, pointer, 0, result);
      const word = memory.word(result);
      memory.top = result;
      return word;
    };
  }
}
