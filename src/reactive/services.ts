import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { currentOwner, currentScope, type Scope } from "./scope.js";

/** Names a value that views provide and inject. */
export interface Context<T> {
  readonly name: string;
  /** What is injected when nothing provides it, if a default was given. */
  readonly fallback: readonly [T] | undefined;
}

/** A context, or a class that stands for its instance. */
export type ServiceKey<T> = Context<T> | (abstract new (...args: never[]) => T);

type Key = ServiceKey<unknown>;
type Held = readonly [unknown];

/** A key for `provide`, `inject` and `ServiceLocator`. Errors call it by `name`. */
export function createContext<T>(name: string, ...fallback: [] | [T]): Context<T> {
  if (typeof name !== "string") throw new TypeError(`createContext needs a name first, not ${describe(name)}.`);
  return { name, fallback: fallback.length > 0 ? (fallback as [T]) : undefined };
}

/** The last of each key is in force, so that withdrawing one uncovers the one before. */
const services = (): Record<"registered" | "substitutes", Map<Key, Held[]>> => ({
  registered: new Map(),
  substitutes: new Map(),
});

const provided = /* @__PURE__ */ new WeakMap<Scope, Map<Key, Held>>();

function checkKey(key: Key): void {
  if (typeof key === "function" || (typeof key === "object" && key !== null && "fallback" in key)) return;
  throw new TypeError(`A service is named by a class or by createContext(…), not by ${describe(key)}.`);
}

function push(stacks: Map<Key, Held[]>, key: Key, value: unknown): () => void {
  checkKey(key);
  const held: Held = [value];
  stacks.set(key, [...(stacks.get(key) ?? []), held]);
  return () => void stacks.set(key, stacks.get(key)?.filter((other) => other !== held) ?? []);
}

function find(key: Key, from: Scope | undefined): Held | undefined {
  checkKey(key);
  const { registered, substitutes } = application.lastingPart(services);
  let found = substitutes.get(key)?.at(-1);
  for (let scope = from; scope && !found; scope = scope.parent) found = provided.get(scope)?.get(key);
  return found ?? registered.get(key)?.at(-1) ?? (typeof key === "function" ? undefined : key.fallback);
}

function required<T>(key: ServiceKey<T>, from: Scope | undefined, advice: string): T {
  const found = find(key, from);
  if (found) return found[0] as T;
  const error = new Error(`"${key.name}" ${advice}`);
  throw currentScope()?.locate(error) ?? error;
}

export function provideIn(scope: Scope, key: Key, value: unknown): void {
  checkKey(key);
  provided.set(scope, (provided.get(scope) ?? new Map<Key, Held>()).set(key, [value]));
}

/** Hands a value to everything that the running component builds, now or later. */
export function provide<T>(key: ServiceKey<T>, value: NoInfer<T>): T {
  const scope = currentOwner();
  if (!scope)
    throw new Error("provide belongs in a component's body. For the whole game, use ServiceLocator.register.");
  provideIn(scope, key, value);
  return value;
}

/** The value of the nearest provider, else the `ServiceLocator`'s, else the context's default. */
export function inject<T>(key: ServiceKey<T>): T {
  const scope = currentScope();
  const advice = scope
    ? "is not provided. Call .provide(…) on a view above this one, or ServiceLocator.register(…)."
    : "is not registered, and no provider is in reach outside a component or handler, or after an await.";
  return required(key, scope, advice);
}

/** Like `inject`, but undefined where that would throw. */
export function tryInject<T>(key: ServiceKey<T>): T | undefined {
  return find(key, currentScope())?.[0] as T | undefined;
}

/** For the test kit: makes a key give this value, whatever the game provides or registers. Returns the way back. */
export function substitute(key: Key, value: unknown): () => void {
  return push(application.lastingPart(services).substitutes, key, value);
}

/** Services of the whole game. */
export const ServiceLocator = {
  /** Returns a function that withdraws the service. In a component's body, it is withdrawn with the component. */
  register<T>(key: ServiceKey<T>, service: NoInfer<T>): () => void {
    const withdraw = push(application.lastingPart(services).registered, key, service);
    currentOwner()?.onEnd(withdraw);
    return withdraw;
  },
  resolve<T>(key: ServiceKey<T>): T {
    return required(key, undefined, "is not registered. Call ServiceLocator.register(…) first.");
  },
  tryResolve<T>(key: ServiceKey<T>): T | undefined {
    return find(key, undefined)?.[0] as T | undefined;
  },
  /** Withdraws every service. */
  reset(): void {
    application.lastingPart(services).registered.clear();
  },
};
