// Puts a view's steps in the order in which they apply, whatever order they were written in.
import type { GodotObject } from "../godot/index.js";
import { fixedModifier, modifierFor, registry, type ApplyingModifier } from "./modifier-registry.js";
import type { ClassOf } from "./view-types.js";
import type { Step } from "./view.js";

interface PlannedStep {
  readonly modifier: ApplyingModifier;
  readonly key: string | undefined;
  /** The arguments themselves, or in a shared plan the index of the step that has them. */
  readonly args: readonly unknown[] | number;
}

export type Plan = readonly PlannedStep[];

export function argumentsOf({ args }: PlannedStep, steps: readonly Step[]): readonly unknown[] {
  return typeof args === "number" ? steps[args].args : args;
}

function insert(planned: PlannedStep[], step: PlannedStep): PlannedStep[] {
  const replaced = step.key === undefined ? -1 : planned.findIndex((other) => other.key === step.key);
  if (replaced >= 0) planned.splice(replaced, 1);
  let at = planned.length;
  while (at > 0 && planned[at - 1].modifier.order > step.modifier.order) at--;
  planned.splice(at, 0, step);
  return planned;
}

function planAfresh(object: GodotObject, steps: readonly Step[], planned: PlannedStep[]): Plan {
  for (const step of steps) {
    const modifier = modifierFor(object, step);
    if ("expand" in modifier) planAfresh(object, modifier.expand(step.args), planned);
    else insert(planned, { modifier, key: modifier.key?.(step.args), args: step.args });
  }
  return planned;
}

/** The plan of one class for one sequence of modifier names. Rows of a list repeat a few such sequences many times. */
interface SharedPlan {
  readonly plan: Plan;
  /** Null where a name's meaning depends on its arguments. */
  readonly longer: Map<string, SharedPlan | null>;
}

function sharedPlan(plan: Plan): SharedPlan {
  return { plan, longer: new Map() };
}

/** Views that code generates could have any number of sequences. */
const LONGEST_SHARED = 24;

let sharedPlans = new WeakMap<object, SharedPlan>();
let sharedVersion = 0;

function extend(type: ClassOf<GodotObject>, shorter: SharedPlan, { name, args }: Step, at: number): SharedPlan | null {
  const modifier = at < LONGEST_SHARED ? fixedModifier(type, name) : undefined;
  const plan = modifier && insert([...shorter.plan], { modifier, key: modifier.key?.(args), args: at });
  const longer = plan ? sharedPlan(plan) : null;
  shorter.longer.set(name, longer);
  return longer;
}

export function plan(object: GodotObject, steps: readonly Step[]): Plan {
  if (sharedVersion !== registry.version) [sharedPlans, sharedVersion] = [new WeakMap(), registry.version];
  const type = object.constructor as ClassOf<GodotObject>;
  let shared = sharedPlans.get(type);
  if (!shared) sharedPlans.set(type, (shared = sharedPlan([])));
  for (let at = 0; at < steps.length; at++) {
    let longer: SharedPlan | null | undefined = shared.longer.get(steps[at].name);
    if (longer === undefined) longer = extend(type, shared, steps[at], at);
    if (longer === null) return planAfresh(object, steps, []);
    shared = longer;
  }
  return shared.plan;
}
