import { MemberError } from "../godot/internal.js";
import { Control, type GodotObject } from "../godot/index.js";
import { Follower, isSource, untracked, withScope, type Source } from "../reactive/index.js";
import { blame } from "./failed-builds.js";
import type { ObjectScope } from "./object-scope.js";
import { isPlainlyFinite, unsoundNumber } from "./sound-numbers.js";

const NOTHING = Symbol("nothing written");

export type Setter = (object: GodotObject, value: unknown) => void;

/** The view's path already names the object. */
export function withoutSubject(error: unknown): unknown {
  return error instanceof MemberError ? new TypeError(error.detail, { cause: error.cause }) : error;
}

/** Reports a value that would poison the engine. It throws nothing, so a NaN in a first frame fails no mount. */
export function refusesNumber(scope: ObjectScope, property: string, value: unknown): boolean {
  const error = unsoundNumber(property, value);
  if (error) untracked(() => scope.report(error));
  return error !== undefined;
}

/** One property that follows one source. */
export class PropertyBinding extends Follower<ObjectScope> {
  readonly #source: Source<unknown>;
  readonly #object: GodotObject;
  readonly #set: Setter;
  /** What the object holds, as far as is known. A user's edit updates it too, so that it is not written back. */
  last: unknown = NOTHING;
  /** Whether a write can reach beyond the property: to a control's change signal, or to a property that it limits. */
  #isEntangled: boolean;
  readonly name: string;
  readonly #limits: readonly string[] | undefined;
  readonly #holdsFloats: boolean;

  constructor(
    scope: ObjectScope,
    name: string,
    source: Source<unknown>,
    set: Setter,
    limits?: readonly string[],
    holdsFloats = false,
  ) {
    super(scope);
    this.name = name;
    this.#source = source;
    this.#object = scope.object;
    this.#set = set;
    this.#limits = limits;
    this.#holdsFloats = holdsFloats;
    this.#isEntangled = limits !== undefined || scope.object instanceof Control;
    if (limits) for (const other of scope.bindings ?? []) other.#isEntangled ||= limits.includes(other.name);
    scope.bindings = scope.bindings?.concat(this) ?? [this];
    try {
      this.start();
    } catch (error) {
      blame(source);
      throw error;
    }
  }

  /** Writes the source's value even if it is the same, for when something else may have changed the property. */
  rewrite(): void {
    const { scope } = this;
    this.last = NOTHING;
    try {
      if (scope.isActive) untracked(() => withScope(scope, () => this.run()));
    } catch (error) {
      scope.report(error);
    }
  }

  run(): void {
    // Spelled out, so that V8 learns of bindings' sources alone here.
    const source = this.#source;
    const value = typeof source === "function" ? source() : source.value;
    // A function may return the same array again after changing it.
    const isMutable = typeof value === "object" && (Array.isArray(value) || ArrayBuffer.isView(value));
    if (!isMutable && value === this.last) return;
    if (this.#holdsFloats && !isPlainlyFinite(value) && refusesNumber(this.scope, this.name, value)) return;
    try {
      if (this.#isEntangled) return this.#writeEntangled(value);
      this.#set(this.#object, value);
      this.last = isMutable ? NOTHING : value;
    } catch (error) {
      throw withoutSubject(error);
    }
  }

  #writeEntangled(value: unknown): void {
    const { scope } = this;
    const wasWriting = scope.isWriting;
    scope.isWriting = true;
    try {
      this.#set(this.#object, value);
      this.last = value;
      for (const other of scope.bindings as PropertyBinding[]) {
        if (other.last !== NOTHING && other.#limits?.includes(this.name)) other.#writeEntangled(other.last);
      }
    } finally {
      scope.isWriting = wasWriting;
    }
  }
}

/** For modifiers: calls `write` with a value, or with each new value of a signal or function. `name` labels the binding. */
export function bindValue<T>(scope: ObjectScope, name: string, bindable: unknown, write: (value: T) => void): void {
  if (isSource(bindable)) new PropertyBinding(scope, name, bindable, (_, value) => untracked(() => write(value as T)));
  else write(bindable as T);
}
