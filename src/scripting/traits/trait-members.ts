// Finds a trait's members on a node, in TypeScript or in its GDScript.
import { EngineSignal, type Node, type Dictionary } from "../../godot/index.js";
import { camelCase, snakeCase } from "../../godot/internal.js";

export type MemberKind = "method" | "property" | "signal";

/** The members that traits have put on a node, which say nothing of what it has itself. */
const lent = /* @__PURE__ */ new WeakMap<Node, Set<string>>();

export function hasInTypeScript(node: Node, name: string, kind: MemberKind): boolean {
  if (!(name in node) || lent.get(node)?.has(name)) return false;
  if (kind === "property") return true;
  const member: unknown = Reflect.get(node, name);
  return kind === "method" ? typeof member === "function" : member instanceof EngineSignal;
}

/** Whether a name is taken by something that a trait must not replace. */
export function isTaken(node: Node, name: string): boolean {
  return name in node && !lent.get(node)?.has(name);
}

/** The engine's name for a member that a script or `addUserSignal` gave the node. */
export function nameInScript(node: Node, name: string, kind: MemberKind): string | undefined {
  // `take_2_hits` and `take2_hits` are both `take2Hits`.
  const spellings = [...new Set([snakeCase(name), snakeCase(name).replace(/(?<=[a-z])\d/g, "_$&"), name])];
  if (kind === "signal") return spellings.find((spelling) => node.hasSignal(spelling));
  if (!node.getScript()) return undefined;
  if (kind === "method") return spellings.find((spelling) => node.hasMethod(spelling));
  const names = node.getPropertyList().map((property) => String(property.name));
  return names.find((candidate) => candidate === name || camelCase(candidate) === name);
}

/** Whether a script's method can be called with this many arguments. */
export function takesArguments(node: Node, engineName: string, count: number): boolean {
  const { args, default_args: defaults } = node.getMethodList().find(({ name }) => name === engineName) as Dictionary;
  const most = (args as unknown[]).length;
  return count <= most && count >= most - (defaults as unknown[]).length;
}

export function lend(node: Node, name: string, descriptor: PropertyDescriptor): void {
  lent.set(node, (lent.get(node) ?? new Set<string>()).add(name));
  Object.defineProperty(node, name, { ...descriptor, configurable: true });
}

/** A TypeScript member that stands for one of the node's script. */
export function forwarder(node: Node, engineName: string, kind: MemberKind): PropertyDescriptor {
  if (kind === "method") return { value: (...args: unknown[]) => node.call(engineName, ...args) };
  if (kind === "signal") return { value: new EngineSignal(node, engineName) };
  return { get: () => node.get(engineName), set: (value: unknown) => node.set(engineName, value) };
}
