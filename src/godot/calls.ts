import { toError } from "../common/report.js";
import { GLOBAL, STATIC, VARIADIC, allMembers, type Found, type MethodRow } from "./api-table.js";
import { settle, waiting } from "./callbacks.js";
import { coercerFor, type Coercer } from "./coerce.js";
import type { EngineObject } from "./engine-object.js";
import { counters, host, type Invoke, type ResultUse } from "./host.js";
import { camelCase } from "./names.js";
import { typeSpec } from "./type-spec.js";
import { RID } from "./values/index.js";

type Interceptor = (call: Invoke) => Invoke;

const interceptors = new Map<string, Interceptor[]>();

/** Wraps an engine method, such as `Node.set_process`, and the property that it backs. Call it while modules load. */
export function intercept(qualifiedName: string, interceptor: Interceptor): void {
  interceptors.set(qualifiedName, [...(interceptors.get(qualifiedName) ?? []), interceptor]);
}

/** An error of one member of one object. Views name the object in their own way, and use `detail`. */
export class MemberError extends TypeError {
  constructor(
    subject: string,
    readonly detail: string,
    cause?: unknown,
  ) {
    super(subject === "" ? detail : `${subject}.${detail}`, { cause });
  }
}

export function freedError(self: EngineObject | null, member: string): Error {
  const name = self?.constructor.name;
  return new Error(`${name}.${member}: this ${name} has been freed. Check isAlive() before using it.`);
}

function defaultsOf([, , , , types, written = []]: MethodRow): unknown[] {
  // JSON has no way to write an empty RID.
  return written.map((value, at) => (types[types.length - written.length + at] === "RID" ? RID(0n) : value));
}

function withChecks(owner: string, row: MethodRow, member: string, invoke: Invoke): Invoke {
  const [, , flags, , types] = row;
  const engine = host();
  const hasSelf = owner !== GLOBAL && !(flags & STATIC);
  const coercers = types.map((type) => coercerFor(typeSpec(type)));
  const defaults = defaultsOf(row);
  const required = types.length - defaults.length;
  const anyVariant = flags & VARIADIC ? coercerFor(typeSpec("Variant")) : undefined;

  function check(self: EngineObject | null, coerce: Coercer, value: unknown, at: number): unknown {
    try {
      return coerce(value === undefined && at >= required ? defaults[at - required] : value);
    } catch (error) {
      const place = types.length > 1 || anyVariant ? `${member}, argument ${at + 1}` : member;
      throw new MemberError(self?.constructor.name ?? owner, `${place}: ${toError(error).message}`, error);
    }
  }

  function begin(self: EngineObject | null): void {
    if (hasSelf && !engine.isAlive(self as EngineObject)) throw freedError(self, member);
    counters.engineCalls++;
  }

  // Getters and setters are most calls, so they get forms that allocate nothing.
  if (types.length === 0 && !anyVariant) {
    return (self) => {
      begin(self);
      return finish(invoke(self));
    };
  }
  if (types.length === 1 && !anyVariant) {
    const coerce = coercers[0];
    return (self, value) => {
      const argument = check(self, coerce, value, 0);
      begin(self);
      return finish(invoke(self, argument));
    };
  }
  return (self, ...args) => {
    const count = anyVariant ? Math.max(args.length, types.length) : types.length;
    const checked = new Array<unknown>(count);
    for (let at = 0; at < count; at++) checked[at] = check(self, coercers[at] ?? anyVariant, args[at], at);
    begin(self);
    return finish(invoke(self, ...checked));
  };
}

function finish(result: unknown): unknown {
  if (waiting.length > 0) settle();
  return result;
}

function findMethod(className: string, name: string): Found<"methods"> {
  const found = allMembers(className, "methods").get(name);
  if (!found) throw new Error(`${className} has no method "${name}".`);
  return found;
}

function bindChecked({ owner, row }: Found<"methods">, member: string, resultUse?: ResultUse): Invoke {
  const [name, hash, flags, result, types] = row;
  const spec = {
    owner,
    name,
    hash,
    isStatic: (flags & STATIC) !== 0,
    isVariadic: (flags & VARIADIC) !== 0,
    parameters: types.map(typeSpec),
    defaults: defaultsOf(row),
    result: typeSpec(result),
    resultUse,
  };
  const invoke = host().bind(spec);
  if (!invoke) throw new Error(`${owner}.${member} is not in this build of the engine.`);
  const checked = withChecks(owner, row, member, invoke);
  return host().shortcut?.(spec, checked) ?? checked;
}

/** A checked call of an engine method, which the class may inherit. Errors call it `member`. */
export function bindMethod(className: string, name: string, member = camelCase(name)): Invoke {
  const found = findMethod(className, name);
  const wrappers = interceptors.get(`${found.owner}.${name}`) ?? [];
  return wrappers.reduce((call, wrap) => wrap(call), bindChecked(found, member));
}

/** For objects that no game sees: as `bindMethod`, but past the interceptors, which are there for games' calls. */
export function bindOwnMethod(className: string, name: string, resultUse?: ResultUse): Invoke {
  return bindChecked(findMethod(className, name), camelCase(name), resultUse);
}

/** Gives up what a method with a "held" result has returned. It must not be used again. */
export function release(held: EngineObject | null): void {
  if (held) host().release?.(held);
}

const shared = new Map<string, Invoke>();

/** As `bindMethod`, bound once, for callers that keep no binding of their own. */
export function method(className: string, name: string): Invoke {
  const key = `${className}.${name}`;
  let call = shared.get(key);
  if (!call) shared.set(key, (call = bindMethod(className, name)));
  return call;
}

/** A global function, bound on first use. */
export function globalFunction(name: string): (...args: unknown[]) => unknown {
  let call: Invoke | undefined;
  return (...args) => (call ??= bindMethod(GLOBAL, name))(null, ...args);
}
