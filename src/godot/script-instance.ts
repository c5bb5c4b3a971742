import type { EngineObject } from "./engine-object.js";
import type { VariantType } from "./variant-type.js";

/** A property or parameter, as the engine's `PropertyInfo` describes it. */
export interface ScriptProperty {
  readonly name: string;
  readonly type: VariantType;
  readonly usage: number;
  readonly className?: string;
  readonly hint?: number;
  readonly hintString?: string;
}

export interface ScriptMethod {
  /** For the method list only: the engine may pass any number. */
  readonly argumentCount: number;
  /** Never throws. Undefined is nil. */
  call(self: EngineObject, args: unknown[]): unknown;
}

/**
 * Answers the engine for the objects that it is attached to, as a script's instance does. One serves every object of a
 * class. Names are the engine's, in snake_case, and values are Variants. None of its functions throws.
 */
export interface ScriptInstance {
  /** The `Script` that `get_script` gives. The engine takes for granted that there is one. */
  script(): EngineObject;
  /** The virtual methods too. It does not change once it has been attached, so a host may keep what it looks up. */
  readonly methods: ReadonlyMap<string, ScriptMethod>;
  /** Absent where nothing listens, and then a host spares the engine the calls. */
  readonly notify?: (self: EngineObject, what: number) => void;
  readonly fields?: ScriptFields;
  /** The engine has dropped the instance, for another or with its object. It must make no engine call. */
  readonly detached?: (self: EngineObject) => void;
}

export interface ScriptFields {
  /** Whether `set` might take this name. A host asks first, so that it converts no value in vain. */
  has(self: EngineObject, name: string): boolean;
  /** Undefined where there is no such field, and the engine then looks among its own properties. */
  get(self: EngineObject, name: string): unknown;
  /** False where there is no such field. */
  set(self: EngineObject, name: string, value: unknown): boolean;
  list(self: EngineObject): readonly ScriptProperty[];
}
