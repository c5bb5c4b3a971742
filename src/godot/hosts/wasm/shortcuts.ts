// Each method whose signature is all numbers, names, objects and value types gets a function of its own, with its checks
// and its marshalling in one piece. V8 specialises a function only for what it alone has seen, so they are compiled apart.
import { settle, waiting } from "../../callbacks.js";
import { coercerFor } from "../../coerce.js";
import { counters, type Invoke, type Method, type MethodSpec } from "../../host.js";
import { valueClasses } from "../../value-classes.js";
import { allocatorOf } from "../../values/define.js";
import type { CFunction, Codec, EngineMemory } from "./engine-memory.js";
import type { Objects } from "./objects.js";
import { shortcutSource } from "./shortcut-source.js";
import type { Strings } from "./strings.js";
import type { Variants } from "./variants.js";

export interface ShortcutParts {
  readonly memory: EngineMemory;
  readonly strings: Strings;
  readonly objects: Objects;
  readonly variants: Variants;
  readonly ptrcall: CFunction;
  readonly bind: number;
  readonly hasSelf: boolean;
  readonly result: Codec | undefined;
  /** Takes whatever the shortcut does not recognise, and words the errors. */
  readonly checked: Invoke;
}

/** Carries a value between the two halves of an accessor. */
const numbers = /* @__PURE__ */ new Float64Array(4);

/** Each shortcut's other form, which takes its object as `this`. */
export const methodForms = /* @__PURE__ */ new WeakMap<Invoke, Method>();

/** A page's content security policy may forbid compiling. Every call then takes the checked way. */
let mayCompile = true;

export function shortcutFor(
  { owner, name, parameters, defaults, result, resultUse }: MethodSpec,
  parts: ShortcutParts,
): Invoke | undefined {
  const source =
    mayCompile && shortcutSource(parameters, parameters.length - defaults.length, result, parts.hasSelf, resultUse);
  if (!source) return undefined;
  const coercers = parameters.map(coercerFor);
  const given = {
    ...parts,
    ...{ T: valueClasses, allocatorOf, numbers, coercers, counters, waiting, settle },
    defaults: defaults.map((value, at) => readyMade(coercers[parameters.length - defaults.length + at], value)),
  };
  try {
    // Constants are folded into the optimised code, which parameters are not. The comment keeps like sources apart.
    const [call, asMethod] = new Function(
      "given",
      `"use strict"; const { ${Object.keys(given)} } = given; // ${owner}.${name}\n${source}`,
    )(given);
    methodForms.set(call, asMethod);
    return call;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    mayCompile = false;
    return undefined;
  }
}

/** A few defaults are not values that the method takes from a game. The checked way reports those. */
function readyMade(coerce: (value: unknown) => unknown, value: unknown): unknown {
  try {
    return coerce(value);
  } catch {
    return undefined;
  }
}
