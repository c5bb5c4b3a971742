// Turns a method's description into the signature that drives the library's one generic call.
import { GLOBAL, allMembers, inherits } from "../../api-table.js";
import { engineClass } from "../../class-registry.js";
import { coercerFor } from "../../coerce.js";
import type { Invoke, MethodSpec } from "../../host.js";
import type { TypeSpec } from "../../type-spec.js";
import { VariantType } from "../../variant-type.js";
import { bridge, type Parameter } from "./bridge.js";

const WAITING =
  /^(ResourceLoader\.load(_threaded_get)?|Thread\.wait_to_finish|WorkerThreadPool\.wait_.*|Semaphore\.wait|OS\.delay_.sec)$/;

function bind(method: MethodSpec, parameters: Parameter[], checked?: Invoke): Invoke | undefined {
  const { owner, name, hash, isStatic, isVariadic, result } = method;
  const signature = {
    name: `${owner}.${name}`,
    hasSelf: owner !== GLOBAL && !isStatic,
    isVariadic,
    waits: WAITING.test(`${owner}.${name}`),
    hasResult: !result.isVoid,
    result: result.variant,
    isResultCounted: result.className !== undefined && inherits(result.className, "RefCounted"),
    isResultUnsigned: result.range?.[0] === 0n,
    checked,
  };
  return bridge().bind(owner, name, hash, signature, parameters);
}

export function bindNative(method: MethodSpec): Invoke | undefined {
  return bind(
    method,
    method.parameters.map(({ variant }) => ({ type: variant })),
  );
}

/** An enum has no range, so any value that is given for one goes to the checked call. */
function parameterOf(spec: TypeSpec, fallback: unknown): Parameter {
  const { variant, range, className } = spec;
  return {
    type: variant,
    low: range && Math.max(Number(range[0]), -Number.MAX_SAFE_INTEGER),
    high: range && Math.min(Number(range[1]), Number.MAX_SAFE_INTEGER),
    prototype: className === undefined ? undefined : engineClass(className).prototype,
    fallback,
  };
}

function defaultOf(spec: TypeSpec, written: unknown): unknown {
  const isPlain = written !== undefined && spec.variant !== VariantType.rid;
  return isPlain && !(spec.isRequired && written === null) ? coercerFor(spec)(written) : undefined;
}

/** The library checks the commonest arguments itself, which spares QuickJS several calls. */
export function shortcutFor(method: MethodSpec, checked: Invoke): Invoke | undefined {
  if (method.isVariadic) return undefined;
  const written = allMembers(method.owner, "methods").get(method.name)?.row[5] ?? [];
  const required = method.parameters.length - written.length;
  const parameters = method.parameters.map((spec, at) => parameterOf(spec, defaultOf(spec, written[at - required])));
  return bind(method, parameters, checked);
}
