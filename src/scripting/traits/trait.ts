import { describe } from "../../common/describe.js";
import { isAlive, type EngineSignal, Node } from "../../godot/index.js";
import { label } from "../nodes/kinds.js";
import {
  forwarder,
  hasInTypeScript,
  isTaken,
  lend,
  nameInScript,
  takesArguments,
  type MemberKind,
} from "./trait-members.js";

/** A member that a trait demands. `required` makes one. */
export interface Requirement<T> {
  readonly kind: MemberKind;
  readonly argumentCount?: number;
  /** Only a type. */
  readonly "~type"?: T;
}

type AnyFunction = (...args: never[]) => unknown;
type Requirements = Readonly<Record<string, Requirement<unknown>>>;
type Members<R> = { -readonly [K in keyof R]: R[K] extends Requirement<infer T> ? T : never };

/** Declares what a trait needs of a node: `required.method()`, `required.property<number>()` and so on. */
export const required = {
  /** With `argumentCount`, a GDScript method must accept that many arguments. */
  method: <F extends AnyFunction = () => void>(argumentCount?: number): Requirement<F> => ({
    kind: "method",
    argumentCount,
  }),
  property: <T>(): Requirement<T> => ({ kind: "property" }),
  signal: <Args extends unknown[] = []>(): Requirement<EngineSignal<Args>> => ({ kind: "signal" }),
};

/** What a trait requires of a node, and the methods that it brings. */
export interface TraitOptions<Base, R, Defaults> {
  /** The class that a node must be or extend. Default: `Node`. */
  readonly base?: { readonly prototype: Base; readonly name: string };
  readonly requires?: R;
  /** Methods for the nodes that lack their own. */
  readonly defaults?: Defaults & ThisType<Base & Members<R> & Defaults>;
}

/** A set of members that a node may have, whatever its class or language. `trait` makes one. */
export interface Trait<Base = Node, Needs = unknown, Defaults = unknown> {
  readonly name: string;
  /** Only types. */
  readonly "~describes": Base & Needs & Defaults;
  readonly "~needs": Base & Needs;
  /** Whether a value is a living node with all that the trait requires. `instanceof` tells the same. */
  is(value: unknown): value is Base & Needs & Defaults;
  [Symbol.hasInstance](value: unknown): value is Base & Needs & Defaults;
  /** Returns the node, or throws an error that lists what it lacks. */
  assert(node: Node): Base & Needs & Defaults;
  missingFrom(node: Node): string[];
  /** A class to extend, which has the default methods. */
  mixInto<Args extends unknown[], N extends Base>(
    base: abstract new (...args: Args) => N,
  ): abstract new (...args: Args) => N & Defaults;
}

/** What a class must have: `class Crate extends Node2D implements Implements<typeof Damageable>`. */
export type Implements<T extends { readonly "~needs": unknown }> = T["~needs"];

/** The type of a node that has a trait. */
export type WithTrait<T extends { readonly "~describes": unknown }> = T["~describes"];

function checkOptions(
  name: string,
  { base, requires, defaults, ...others }: TraitOptions<Node, Requirements, object>,
): void {
  const refuse = (problem: string): never => {
    throw new TypeError(`trait ${describe(name)}: ${problem}`);
  };
  if (typeof name !== "string") refuse("a trait needs a name first.");
  for (const option of Object.keys(others)) refuse(`there is no option "${option}". Use base, requires or defaults.`);
  if (base !== undefined && typeof base !== "function") refuse(`base must be a class, not ${describe(base)}.`);
  for (const [member, requirement] of Object.entries(requires ?? {}))
    if (!requirement?.kind) refuse(`"${member}" must be required.method(), required.property() or required.signal().`);
  for (const [member, method] of Object.entries(defaults ?? {}))
    if (typeof method !== "function") refuse(`the default "${member}" must be a method, not ${describe(method)}.`);
}

/** Declares what a node must have, whatever its class and whether it is written in TypeScript or GDScript. */
export function trait<Base extends Node = Node, R extends Requirements = Record<never, never>, Defaults = unknown>(
  name: string,
  options: TraitOptions<Base, R, Defaults>,
): Trait<Base, Members<R>, Defaults>;
export function trait(name: string, options: TraitOptions<Node, Requirements, object> = {}): unknown {
  checkOptions(name, options);
  const Base = (options.base ?? Node) as typeof Node;
  const requires = Object.entries(options.requires ?? {});
  const defaults = Object.entries(options.defaults ?? {});

  function has(node: Node, member: string, { kind, argumentCount }: Requirement<unknown>): boolean {
    if (isTaken(node, member)) return hasInTypeScript(node, member, kind);
    const engineName = nameInScript(node, member, kind);
    return engineName !== undefined && (argumentCount === undefined || takesArguments(node, engineName, argumentCount));
  }

  function missingFrom(node: Node): string[] {
    const members = requires
      .filter(([member, requirement]) => !has(node, member, requirement))
      .map(
        ([member, { kind, argumentCount: count }]) =>
          `the ${kind} ${member}${count === undefined ? "" : ` (arguments: ${count})`}`,
      );
    return node instanceof Base ? members : [`the base class ${Base.name}`, ...members];
  }

  /** The type says that these members are there, so a node that has them only in GDScript, or not at all, gets them. */
  function equip(node: Node, member: string, kind: MemberKind, fallback?: unknown): void {
    if (isTaken(node, member)) return;
    const engineName = nameInScript(node, member, kind);
    lend(node, member, engineName ? forwarder(node, engineName, kind) : { value: fallback });
  }

  function is(value: unknown): boolean {
    if (!(value instanceof Base) || !isAlive(value)) return false;
    if (!requires.every(([member, requirement]) => has(value, member, requirement))) return false;
    for (const [member, { kind }] of requires) equip(value, member, kind);
    for (const [member, method] of defaults) equip(value, member, "method", method);
    return true;
  }

  function assert(node: Node): Node {
    if (!(node instanceof Node)) throw new TypeError(`${name}.assert needs a node, not ${describe(node)}.`);
    if (is(node)) return node;
    throw new TypeError(`${label(node)} is no ${name}. It lacks ${missingFrom(node).join(", ")}.`);
  }

  function mixInto(Parent: typeof Node): unknown {
    if (Parent !== Base && !(Parent?.prototype instanceof Base))
      throw new TypeError(`${name} needs a class that is or extends ${Base.name}, not ${Parent?.name}.`);
    const Mixed = class extends Parent {};
    for (const [member, value] of defaults) {
      if (!(member in Parent.prototype))
        Object.defineProperty(Mixed.prototype, member, { value, writable: true, configurable: true });
    }
    return Object.defineProperty(Mixed, "name", { value: `${name}${Parent.name}` });
  }

  return { name, is, [Symbol.hasInstance]: is, assert, missingFrom, mixInto };
}
