import { MemberError } from "../godot/calls.js";
import { follow, isSource, read, untracked, type Source } from "../reactive/index.js";
import type { ObjectScope } from "./object-scope.js";

const NOTHING = Symbol("nothing written");

export type Write = (value: unknown) => void;

/** A function may return the same array again after changing it. */
function isUnchanged(value: unknown, last: unknown): boolean {
  return value === last && (typeof value !== "object" || !(Array.isArray(value) || ArrayBuffer.isView(value)));
}

/** The view's path already names the object. */
export function withoutSubject(error: unknown): unknown {
  return error instanceof MemberError ? new TypeError(error.detail, { cause: error.cause }) : error;
}

/** One property that follows one source. */
export class PropertyBinding {
  readonly name: string;
  /** What the object holds, as far as is known. A user's edit updates it too, so that it is not written back. */
  last: unknown = NOTHING;
  readonly #scope: ObjectScope;
  readonly #write: Write;
  readonly #limits: readonly string[] | undefined;

  constructor(scope: ObjectScope, name: string, source: Source<unknown>, write: Write, limits?: readonly string[]) {
    this.name = name;
    this.#scope = scope;
    this.#write = write;
    this.#limits = limits;
    (scope.bindings ??= []).push(this);
    follow(scope, () => {
      const value = read(source);
      if (!isUnchanged(value, this.last)) this.#set(value);
    });
  }

  #set(value: unknown): void {
    const scope = this.#scope;
    const wasWriting = scope.isWriting;
    scope.isWriting = true;
    try {
      this.#write(value);
      this.last = value;
      for (const other of scope.bindings as PropertyBinding[]) {
        if (other.last !== NOTHING && other.#limits?.includes(this.name)) other.#set(other.last);
      }
    } catch (error) {
      throw withoutSubject(error);
    } finally {
      scope.isWriting = wasWriting;
    }
  }
}

/** For modifiers: calls `write` with a value, or with each new value of a signal or function. `name` labels the binding. */
export function bindValue<T>(scope: ObjectScope, name: string, bindable: unknown, write: (value: T) => void): void {
  if (isSource(bindable)) new PropertyBinding(scope, name, bindable, (value) => untracked(() => write(value as T)));
  else write(bindable as T);
}
