import { GLOBAL, inherits } from "../../api-table.js";
import type { EngineObject } from "../../engine-object.js";
import { type Host, type Invoke, type Method, type MethodSpec, type ResultUse } from "../../host.js";
import type { ScriptInstance } from "../../script-instance.js";
import type { TypeSpec } from "../../type-spec.js";
import { TypedVariant } from "../../variant.js";
import { VariantType } from "../../variant-type.js";
import type { EngineLink } from "./boot/link.js";
import { callableCodec, signalCodec } from "./callables.js";
import { containerCodecs } from "./containers.js";
import { EngineMemory, type CFunction, type Codec } from "./engine-memory.js";
import { Objects, pointerOf, type Held } from "./objects.js";
import { intCodec, plainCodecs } from "./plain-codecs.js";
import { pointerCall, type Parameter } from "./pointer-calls.js";
import { prefetch } from "./prefetch.js";
import { Scripts } from "./scripts.js";
import { methodForms, shortcutFor } from "./shortcuts.js";
import { Strings } from "./strings.js";
import { Variants } from "./variants.js";

/** JavaScript as a GDExtension of Godot's web build. */
class WasmHost implements Host {
  readonly #memory: EngineMemory;
  readonly #strings: Strings;
  readonly #objects: Objects;
  readonly #variants: Variants;
  readonly #nameVariants = new Map<string, number>();
  readonly #scripts: Scripts;
  readonly #codecs: Record<number, Codec> = {};
  readonly #unsigned: Codec;
  /** A reference-counted result comes with a reference, which is ours to drop. */
  readonly #countedResults: Record<ResultUse | "wrapped", Codec>;
  readonly #findMethod: CFunction;
  readonly #ptrcall: CFunction;

  constructor(link: EngineLink) {
    const memory = (this.#memory = new EngineMemory(link));
    const strings = (this.#strings = new Strings(memory));
    const objects = (this.#objects = new Objects(memory, strings));
    const variants = (this.#variants = new Variants(memory, objects, this.#codecs));
    const object: Codec<EngineObject | null> = {
      size: 4,
      write: (at, wrapper) => memory.setWord(at, wrapper === null ? 0 : pointerOf(wrapper)),
      read: (at) => objects.wrap(memory.word(at)),
    };
    Object.assign(this.#codecs, plainCodecs(memory), containerCodecs(memory, strings, variants), {
      [VariantType.nil]: variants,
      [VariantType.string]: strings.string,
      [VariantType.stringName]: strings.stringName,
      [VariantType.nodePath]: strings.nodePath,
      [VariantType.object]: object,
      [VariantType.callable]: callableCodec(memory, strings, variants),
      [VariantType.signal]: signalCodec(memory, strings, objects),
    });
    this.#scripts = new Scripts(memory, strings, objects, variants);
    this.#unsigned = intCodec(memory, true);
    const wrapped: Codec = { ...object, destroy: (at) => objects.unreference(memory.word(at)) };
    this.#countedResults = {
      wrapped,
      dropped: { ...wrapped, read: () => undefined },
      held: { ...object, read: (at) => objects.hold(memory.word(at)) },
    };
    this.#findMethod = memory.lookUp("classdb_get_method_bind");
    this.#ptrcall = memory.lookUp("object_method_bind_ptrcall");
  }

  construct(wrapper: EngineObject, className: string, hasState: boolean): void {
    this.#objects.construct(wrapper, className, hasState);
  }

  attachSingleton(wrapper: EngineObject, name: string): void {
    this.#objects.attach(wrapper, this.#memory.lookUp("global_get_singleton")(this.#strings.name(name)));
  }

  attachScript(wrapper: EngineObject, instance: ScriptInstance): number {
    return this.#scripts.attach(wrapper, instance);
  }

  prefetch(handles: readonly unknown[], count: number): void {
    prefetch(this.#memory, handles as readonly number[], count);
  }

  isAlive(wrapper: EngineObject): boolean {
    return pointerOf(wrapper) > 0;
  }

  free(wrapper: EngineObject): void {
    this.#objects.destroy(pointerOf(wrapper));
  }

  release(held: EngineObject): void {
    (held as unknown as Held).release();
  }

  /** Every wrapper has a binding that reports its free. */
  watch(): void {}

  retire(): void {
    this.#objects.retire();
  }

  bind(method: MethodSpec): Invoke | undefined {
    if (method.owner === GLOBAL) return this.#bindGlobal(method);
    const bind = this.#methodBind(method);
    if (bind === 0) return undefined;
    if (!method.isVariadic)
      return this.#pointerCall(this.#ptrcall, bind, method.parameters, method.result, method.resultUse);
    const call = this.#memory.lookUp("object_method_bind_call");
    const name = `${method.owner}.${method.name}`;
    const nameAt = method.parameters.findIndex(({ variant }) => variant === VariantType.stringName);
    return (self, ...args) => {
      const kept = nameAt < 0 ? undefined : this.#nameVariant(args[nameAt] as string);
      if (kept) args[nameAt] = null;
      return this.#variants.call(name, args, (list, result, error) => {
        if (kept) this.#memory.setWord(list + nameAt * 4, kept);
        call(bind, self === null ? 0 : pointerOf(self), list, BigInt(args.length), result, error);
      });
    };
  }

  /** The name of a method or a signal as a lasting Variant, which spares each call a new string and its look-up. */
  #nameVariant(text: string): number | undefined {
    let at = this.#nameVariants.get(text);
    if (at !== undefined || this.#strings.keptName(text) === undefined) return at;
    this.#nameVariants.set(text, (at = this.#memory.allocate(this.#variants.size)));
    this.#variants.write(at, new TypedVariant(VariantType.stringName, text), 0);
    return at;
  }

  shortcut(method: MethodSpec, checked: Invoke): Invoke | undefined {
    if (method.isVariadic) return undefined;
    const isGlobal = method.owner === GLOBAL;
    return shortcutFor(method, {
      memory: this.#memory,
      strings: this.#strings,
      objects: this.#objects,
      variants: this.#variants,
      ptrcall: isGlobal ? (this.#globalCall(method) as CFunction) : this.#ptrcall,
      bind: isGlobal ? method.parameters.length : this.#methodBind(method),
      hasSelf: !isGlobal && !method.isStatic,
      result: this.#resultCodec(method.result),
      checked,
    });
  }

  asMethod(call: Invoke): Method | undefined {
    return methodForms.get(call);
  }

  #methodBind({ owner, name, hash }: MethodSpec): number {
    return this.#findMethod(this.#strings.name(owner), this.#strings.name(name), BigInt(hash));
  }

  /** In the place of a method's bind, it takes the number of arguments. */
  #globalCall({ name, hash }: MethodSpec): CFunction | undefined {
    const index = this.#memory.lookUp("variant_get_ptr_utility_function")(this.#strings.name(name), BigInt(hash));
    if (index === 0) return undefined;
    const call = this.#memory.functionAt(index);
    return (count, _self, list, resultAt) => call(resultAt, list, count);
  }

  #bindGlobal(method: MethodSpec): Invoke | undefined {
    const { parameters, result, isVariadic } = method;
    const ptrcall = this.#globalCall(method);
    if (!ptrcall) return undefined;
    if (!isVariadic) return this.#pointerCall(ptrcall, parameters.length, parameters, result);
    return (_self, ...args) =>
      this.#pointerCall(
        ptrcall,
        args.length,
        args.map(() => parameters[0]),
        result,
      )(null, ...args);
  }

  #pointerCall(
    ptrcall: CFunction,
    bind: number,
    parameters: readonly TypeSpec[],
    result: TypeSpec,
    use?: ResultUse,
  ): Invoke {
    const keepers: Partial<Record<VariantType, Parameter["kept"]>> = {
      [VariantType.stringName]: (text: string) => this.#strings.keptName(text),
      [VariantType.nodePath]: (text: string) => this.#strings.keptPath(text),
    };
    const parameterOf = ({ variant }: TypeSpec): Parameter => ({
      codec: this.#codecs[variant],
      kept: keepers[variant],
    });
    return pointerCall(this.#memory, ptrcall, bind, parameters.map(parameterOf), this.#resultCodec(result, use));
  }

  #resultCodec({ variant, isVoid, className, range }: TypeSpec, use?: ResultUse): Codec | undefined {
    if (isVoid) return undefined;
    if (className && inherits(className, "RefCounted")) return this.#countedResults[use ?? "wrapped"];
    return range?.[0] === 0n ? this.#unsigned : this.#codecs[variant];
  }
}

/** The way to a booted engine. */
export function createWasmHost(link: EngineLink): Host {
  return new WasmHost(link);
}
