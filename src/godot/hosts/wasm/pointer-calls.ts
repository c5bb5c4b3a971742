// A pointer call passes each argument by the address of its native value, and checks nothing.
import type { EngineObject } from "../../engine-object.js";
import type { Invoke } from "../../host.js";
import type { CFunction, Codec, EngineMemory } from "./engine-memory.js";
import { pointerOf } from "./objects.js";

export interface Parameter {
  readonly codec: Codec;
  /** The address of a lasting copy of the value, where there is one. */
  readonly kept?: (value: never) => number | undefined;
}

/** `ptrcall` takes `bind`, the object, the list of arguments and the result. */
export function pointerCall(
  memory: EngineMemory,
  ptrcall: CFunction,
  bind: number,
  parameters: readonly Parameter[],
  result: Codec | undefined,
): Invoke {
  if (parameters.length === 0 && result && !result.destroy) return plainGetter(memory, ptrcall, bind, result);

  return (self, ...args) => {
    const list = memory.push(parameters.length * 4);
    let written = 0;
    let resultAt = 0;
    try {
      for (; written < parameters.length; written++) {
        const { codec, kept } = parameters[written];
        let at = kept?.(args[written] as never);
        if (at === undefined) codec.write((at = memory.push(codec.size)), args[written], 0);
        memory.setWord(list + written * 4, at);
      }
      if (result) resultAt = memory.pushZeroed(result.size);
      ptrcall(bind, self === null ? 0 : pointerOf(self), list, resultAt);
      return result?.read(resultAt, 0);
    } finally {
      if (resultAt) result?.destroy?.(resultAt);
      while (written-- > 0) {
        const at = memory.word(list + written * 4);
        if (at >= list && at < memory.top) parameters[written].codec.destroy?.(at);
      }
      memory.top = list;
    }
  };
}

function plainGetter(memory: EngineMemory, ptrcall: CFunction, bind: number, result: Codec): Invoke {
  const { size } = result;
  return (self: EngineObject | null) => {
    const at = memory.pushZeroed(size);
    ptrcall(bind, self === null ? 0 : pointerOf(self), 0, at);
    const value = result.read(at, 0);
    memory.top = at;
    return value;
  };
}
