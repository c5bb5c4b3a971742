// Nodes and values as plain text.
import { ObjectScope, scopeOf } from "../../dsl/internal.js";
import { GodotObject, Node, Resource, isAlive, isValueType } from "../../godot/index.js";

const MOST_ITEMS = 30;
const MOST_LETTERS = 2000;

export const typeOf = (object: GodotObject): string => object.constructor.name || object.getClass();

/** The engine's own names for unnamed nodes, such as `@Label@12`, say nothing. */
export const nameOf = (node: Node): string => scopeOf(node)?.name ?? (node.name.startsWith("@") ? "" : node.name);

/** The components whose root this node is, outermost first. */
export function componentsOf(node: Node): string[] {
  const names: string[] = [];
  for (let scope = scopeOf(node)?.parent; scope && !(scope instanceof ObjectScope); scope = scope.parent)
    if (scope.name) names.unshift(scope.name);
  return names;
}

export const titleOf = (node: Node): string => componentsOf(node).at(-1) ?? (nameOf(node) || typeOf(node));

function objectText(object: GodotObject): string {
  if (!isAlive(object)) return `freed ${object.constructor.name}`;
  const detail = object instanceof Node ? nameOf(object) : object instanceof Resource ? object.resourcePath : "";
  return `${typeOf(object)} ${detail}`.trim();
}

/** Any value on one line, cut short where it is deep or long. */
export function formatValue(value: unknown, depth = 3): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, MOST_LETTERS));
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (typeof value !== "object" || value === null || isValueType(value) || value instanceof Error) return String(value);
  if (value instanceof GodotObject) return objectText(value);
  const isList = Symbol.iterator in value && !(value instanceof Map);
  if (depth === 0) return isList ? "[…]" : "{…}";
  const parts: string[] = [];
  for (const item of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.entries(value)) {
    if (parts.length === MOST_ITEMS && parts.push("…")) break;
    const [key, inner] = isList ? [] : (item as unknown[]);
    const label = typeof key === "string" ? key : formatValue(key, 0);
    parts.push(isList ? formatValue(item, depth - 1) : `${label}: ${formatValue(inner, depth - 1)}`);
  }
  return (isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`).slice(0, MOST_LETTERS);
}
