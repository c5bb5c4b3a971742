// From the names that users write to the engine's properties.
import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { toError } from "../common/report.js";
import { didYouMean } from "../common/suggest.js";
import { allMembers, engineClassName, camelCase, typeSpec } from "../godot/internal.js";
import { GodotObject, VariantType, isValueType, type Node } from "../godot/index.js";
import { isBlendable, partType, partsOf } from "./parts.js";
import { Slot, type Goal } from "./slot.js";
import { uniformSlot } from "./uniforms.js";

/** A slot without its object. */
type Named = Pick<Slot, "property" | "type" | "part" | "path">;

function partOf({ property, type }: Named, part: string): Named {
  return { property, type: partType(type), part, path: `${property}:${part}` };
}

const ALIASES = [
  ["alpha", "modulate", "a"],
  ["selfAlpha", "selfModulate", "a"],
  ["minSize", "customMinimumSize"],
];

const tables = new Map<string, Map<string, Named>>();

function namesOf(className: string): Map<string, Named> {
  let names = tables.get(className);
  if (names) return names;
  tables.set(className, (names = new Map()));
  for (const { row } of allMembers(className, "properties").values()) {
    const [property, typeName, , , isReadOnly] = row;
    const { variant: type, enumName } = typeSpec(typeName);
    if (isReadOnly || enumName || !isBlendable(type)) continue;
    const name = camelCase(property);
    const whole = { property, type, part: undefined, path: property };
    names.set(name, whole);
    const parts = partsOf(type);
    if (parts.length < 4) for (const part of parts) names.set(name + part.toUpperCase(), partOf(whole, part));
  }
  for (const [alias, name, part] of ALIASES) {
    const named = names.get(name);
    if (named) names.set(alias, part ? partOf(named, part) : named);
  }
  return names;
}

function namedSlot(node: Node, name: string): Slot {
  const names = namesOf(engineClassName(node));
  const named = names.get(name);
  if (!named) {
    if (name in node) throw new TypeError(`"${name}" is not a number, vector or colour that the engine can animate.`);
    throw new TypeError(`there is no property "${name}" to animate.${didYouMean(name, names.keys())}`);
  }
  return new Slot(node, named.property, named.type, named.part, named.path);
}

/** Follows a path such as `shape:size:x` to the last object on it. */
function customSlot(target: GodotObject, path: string): Slot {
  const [property, ...rest] = path.split(":");
  const value = target.get(property);
  if (value instanceof GodotObject && rest.length > 0) return customSlot(value, rest.join(":"));
  let type: VariantType = isValueType(value) ? value.variantType : VariantType.nil;
  if (typeof value === "number") {
    const isInt = target.getPropertyList().some((entry) => entry.name === property && entry.type === VariantType.int);
    type = isInt ? VariantType.int : VariantType.float;
  }
  if (!isBlendable(type)) {
    throw new TypeError(`"${property}" holds ${describe(value)}. Set it to a number, vector or colour first.`);
  }
  const slot = new Slot(target, property, type);
  if (rest.length === 0) return slot;
  if (rest.length === 1 && partsOf(type).includes(rest[0])) return slot.narrow(rest[0]);
  throw new TypeError(`"${property}" has no part "${rest.join(":")}".`);
}

function recordOf(props: unknown): Record<string, unknown> {
  if (isPlainObject(props)) return props;
  throw new TypeError(`expected properties such as { alpha: 0 }, got ${describe(props)}.`);
}

function goalOf(slot: Slot, name: string, value: unknown): Goal {
  return { slot, value: slot.check(name, value) };
}

/** The goals under `shader` or `custom`. */
function groupedGoals(node: Node, props: unknown, slotOf: (node: Node, name: string) => Slot): Goal[] {
  const entries = Object.entries(recordOf(props)).filter(([, value]) => value !== undefined);
  return entries.map(([name, value]) => goalOf(slotOf(node, name), name, value));
}

/** Checks a user's `{ alpha: 0, scale: [2, 2] }` against a node. */
export function goalsOf(node: Node, props: unknown): Goal[] {
  try {
    const goals: Goal[] = [];
    const record = recordOf(props);
    for (const name of Object.keys(record)) {
      const value = record[name];
      if (value === undefined) continue;
      if (name === "shader") goals.push(...groupedGoals(node, value, uniformSlot));
      else if (name === "custom") goals.push(...groupedGoals(node, value, customSlot));
      else goals.push(goalOf(namedSlot(node, name), name, value));
    }
    if (goals.length === 0) throw new TypeError("name at least one property to animate.");
    return goals;
  } catch (error) {
    throw new TypeError(`A tween of a ${node.constructor.name}: ${toError(error).message}`, { cause: error });
  }
}
