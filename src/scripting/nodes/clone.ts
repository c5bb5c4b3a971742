// The engine's duplicate() knows nothing of users' classes, and would give their engine classes instead.
import { engineClass, engineClassName, isSameData } from "../../godot/internal.js";
import type { Node } from "../../godot/index.js";
import { isValueType } from "../../godot/values/index.js";
import { isWritable } from "../../reactive/index.js";

const STORED = 2;

const isUsers = (node: Node): boolean => node.constructor !== engineClass(engineClassName(node));

function copyProperties(from: Node, to: Node): void {
  if (from.name !== "") to.name = from.name;
  for (const property of from.getPropertyList()) {
    if (!(Number(property.usage) & STORED)) continue;
    const name = String(property.name);
    const value = from.get(name);
    if (!isSameData(to.get(name), value)) to.set(name, value);
  }
  for (const group of from.getGroups()) if (!group.startsWith("_")) to.addToGroup(group);
}

function copyState(from: unknown, to: unknown): void {
  if (isWritable(from) && isWritable(to) && to.peek() !== from.peek()) to.value = from.peek();
}

/** Other objects are left as the constructor made them: shared, they would tie the copy to the original. */
function copyFields(from: Node, to: Node): void {
  for (const [name, value] of Object.entries(from)) {
    if (name === "~handle") continue;
    if (Object(value) !== value || isValueType(value)) Reflect.set(to, name, value);
    else copyState(value, Reflect.get(to, name));
  }
}

function copyInto(from: Node, to: Node): void {
  copyProperties(from, to);
  copyFields(from, to);
  // The constructor has made its own children again.
  const made = to.getChildren();
  from.getChildren().forEach((child, at) => {
    if (made[at]?.constructor === child.constructor) copyInto(child, made[at]);
    else to.addChild(cloneNode(child));
  });
}

export function cloneNode(node: Node, make?: () => Node): Node {
  if (!make && !isUsers(node) && !node.getDescendants().some(isUsers)) return node.duplicate();
  const type = node.constructor as new () => Node;
  if (!make && type.length > 0)
    throw new TypeError(
      `${type.name} takes constructor arguments, so clone it with .clone(() => new ${type.name}(…)).`,
    );
  const copy = make ? make() : new type();
  try {
    if (!(copy instanceof type)) throw new TypeError(`clone: the function must return a new ${type.name}.`);
    copyInto(node, copy);
    return copy;
  } catch (error) {
    copy?.free();
    throw error;
  }
}
