import { reportError } from "../../../common/report.js";
import type { Callback } from "../../callbacks.js";
import { EngineSignal } from "../../engine-signal.js";
import { counters } from "../../host.js";
import { assertAlive } from "../../variant.js";
import { VariantType } from "../../variant-type.js";
import type { Codec, EngineMemory } from "./engine-memory.js";
import { runNested } from "../../nesting.js";
import { pointerOf, type Objects } from "./objects.js";
import type { Strings } from "./strings.js";
import { VARIANT_SIZE, type Variants } from "./variants.js";

const IS_NULL_HASH = 3918633141;
const GET_OBJECT_HASH = 4008621732;
const GET_NAME_HASH = 1825232092;

/** A function that the engine holds. The engine compares such callables by `id`. */
interface Lent {
  readonly id: number;
  readonly callback: Callback;
  copies: number;
}

/** Lends functions to the engine. All share two slots of its function table, and differ by their user data. */
function lender(
  memory: EngineMemory,
  variants: Variants,
): { lend(at: number, callback: Callback): void; lentAt(at: number): Callback | undefined } {
  const { link } = memory;
  const create = memory.lookUp("callable_custom_create2");
  const idOf = memory.lookUp("callable_custom_get_userdata");
  const byId: (Lent | undefined)[] = [undefined];
  const byCallback = new Map<Callback, Lent>();
  const freeIds: number[] = [];

  function onCall(id: number, list: number, count: bigint, result: number, error: number): void {
    const { top } = memory;
    try {
      const args = variants.readList(list, Number(count));
      const value = runNested((byId[id] as Lent).callback, args);
      if (value !== undefined) variants.write(result, value, 0);
    } catch (thrown) {
      reportError(thrown);
    }
    memory.top = top;
    memory.setWord(error, 0);
  }

  function onRelease(id: number): void {
    const lent = byId[id] as Lent;
    if (--lent.copies > 0) return;
    byId[id] = undefined;
    byCallback.delete(lent.callback);
    freeIds.push(id);
  }

  // A GDExtensionCallableCustomInfo2. Only its first word, the user data, varies.
  const [call, release] = [link.addFunction(onCall, "iijii"), link.addFunction(onRelease, "i")];
  const info = memory.pushWords(0, link.library, 0, 0, call, 0, release, 0, 0, 0, 0, 0);

  return {
    lend(at, callback) {
      let lent = byCallback.get(callback);
      if (!lent) {
        lent = { id: freeIds.pop() ?? byId.length, callback, copies: 0 };
        byId[lent.id] = lent;
        byCallback.set(callback, lent);
      }
      lent.copies++;
      memory.setWord(info, lent.id);
      create(at, info);
    },
    lentAt: (at) => byId[idOf(at, link.library)]?.callback,
  };
}

export function callableCodec(memory: EngineMemory, strings: Strings, variants: Variants): Codec<Callback | null> {
  const { lend, lentAt } = lender(memory, variants);
  const constructEmpty = memory.constructorOf(VariantType.callable, 0);
  const isNull = strings.builtinMethod(VariantType.callable, "is_null", IS_NULL_HASH);
  const toVariant = memory.functionAt(memory.lookUp("get_variant_from_type_constructor")(VariantType.callable));
  const fromVariant = memory.functionAt(memory.lookUp("get_variant_to_type_constructor")(VariantType.callable));
  const callVariant = memory.lookUp("variant_call");
  const flag = memory.push(8);

  // The engine's own callables arrive as functions, each with a copy that lives until the function is collected.
  const borrowed = new WeakMap<Callback, number>();
  const collected = new FinalizationRegistry<number>((copy) => {
    variants.destroy(copy);
    memory.link.free(copy);
  });

  function borrow(at: number): Callback {
    const copy = memory.allocate(VARIANT_SIZE);
    toVariant(copy, at);
    const callback = (...args: unknown[]): unknown => {
      counters.engineCalls++;
      return variants.call("A call of an engine callable", args, (list, result, error) =>
        callVariant(copy, strings.name("call"), list, BigInt(args.length), result, error),
      );
    };
    borrowed.set(callback, copy);
    collected.register(callback, copy);
    return callback;
  }

  return {
    size: 16,
    destroy: memory.destructorOf(VariantType.callable),
    write(at, callback) {
      if (callback === null) return constructEmpty(at);
      const copy = borrowed.get(callback);
      if (copy === undefined) return lend(at, callback);
      constructEmpty(at);
      fromVariant(at, copy);
    },
    read(at) {
      isNull(at, 0, flag, 0);
      return memory.fresh.u8[flag] ? null : (lentAt(at) ?? borrow(at));
    },
  };
}

export function signalCodec(memory: EngineMemory, strings: Strings, objects: Objects): Codec<EngineSignal | null> {
  const constructEmpty = memory.constructorOf(VariantType.signal, 0);
  const construct = memory.constructorOf(VariantType.signal, 2);
  const getObject = strings.builtinMethod(VariantType.signal, "get_object", GET_OBJECT_HASH);
  const getName = strings.builtinMethod(VariantType.signal, "get_name", GET_NAME_HASH);
  return {
    size: 16,
    destroy: memory.destructorOf(VariantType.signal),
    write(at, signal) {
      if (signal === null) return constructEmpty(at);
      assertAlive(signal.object);
      memory.framed(() => construct(at, memory.pushWords(pointerOf(signal.object)), strings.name(signal.name)));
    },
    read: (at) =>
      memory.framed(() => {
        const [objectAt, nameAt] = [memory.pushZeroed(4), memory.pushZeroed(4)];
        getObject(at, 0, objectAt, 0);
        getName(at, 0, nameAt, 0);
        const name = strings.stringName.read(nameAt, 0);
        strings.stringName.destroy(nameAt);
        const object = objects.wrap(memory.word(objectAt));
        return object && new EngineSignal(object, name);
      }),
  };
}
