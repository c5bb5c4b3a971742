import { ObjectScope, scopeOf } from "../../dsl/internal.js";
import { isValueType, type Node } from "../../godot/index.js";
import type { Scope } from "../../reactive/index.js";
import { element } from "../dom.js";
import { declaredStates, type DeclaredState } from "../hot/index.js";
import { FieldList } from "./field-list.js";
import type { Field, FieldGroup } from "./fields.js";

const MOST_COMPONENTS = 50;

function fieldOf({ name, read, write }: DeclaredState): Field {
  function edit(value: unknown): void {
    const now = read();
    // A vector's control sends its numbers.
    write?.(isValueType(now) && Array.isArray(value) ? Reflect.apply(now.constructor, undefined, value) : value);
  }
  return { name, hints: {}, choices: [], isFlags: false, isBound: false, read, write: write && edit };
}

/** The state of a node itself, and of the components whose root it is. */
export function stateGroupOf(node: Node): FieldGroup {
  const own = scopeOf(node);
  const scopes: Scope[] = own ? [own] : [];
  for (let scope = own?.parent; scope && !(scope instanceof ObjectScope); scope = scope.parent) scopes.unshift(scope);
  return { title: "State", fields: scopes.flatMap((scope) => declaredStates.get(scope) ?? []).map(fieldOf) };
}

/** Each file's state, then that of the oldest components. */
function listStates(): [title: string, states: DeclaredState[]][] {
  const files = new Map<string, DeclaredState[]>();
  const components: [string, DeclaredState[]][] = [];
  for (const [scope, states] of declaredStates) {
    const [{ file }] = states;
    if (file !== undefined) files.set(file, [...(files.get(file) ?? []), ...states]);
    else if (components.length < MOST_COMPONENTS) components.push([scope.path || "Root", states]);
  }
  return [...[...files].sort(([a], [b]) => a.localeCompare(b)), ...components];
}

/** A control fits one type of value, so a state that changes its type needs a new one. */
function shapeOf(state: DeclaredState): unknown[] {
  const value = state.read();
  return [state, isValueType(value) ? value.variantType : typeof value];
}

/** Every `state(…)` and store of the game's own code. */
export class StateTab {
  readonly title = "State";
  readonly #fields = new FieldList();
  readonly element = element("div", {}, this.#fields.element);
  #shape: unknown[] | undefined;

  refresh(): void {
    const listed = listStates();
    const shape = listed.flatMap(([, states]) => states.flatMap(shapeOf));
    const isSame = shape.length === this.#shape?.length && shape.every((part, at) => part === this.#shape?.[at]);
    // Spawning enemies must not take a field from under the user's hands.
    if (isSame || this.element.matches(":active, :has(input:focus)")) return this.#fields.refresh();
    this.#shape = shape;
    const groups = listed.map(([title, states]) => ({ title, fields: states.map(fieldOf) }));
    this.#fields.show(groups, "Values made with state(…) and createStore(…) appear here.");
  }
}
