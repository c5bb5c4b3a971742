import { Node } from "../../godot/index.js";
import { provideIn, type Scope, type ServiceKey } from "../../reactive/index.js";
import { defineModifier } from "../modifier-registry.js";
import { Order } from "../order.js";
import type { Step } from "../view.js";

declare module "../view.js" {
  interface View {
    /** Hands a value to this view and everything inside it, for `inject`. A signal is handed on as a signal. */
    provide<T>(key: ServiceKey<T>, value: NoInfer<T>): this;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a recipe has every modifier
  interface Recipe extends View {}
}

const isProvide = (step: Step): boolean => step.name === "provide";

/** The body of a component, row or branch runs before it has a root node, so it takes these steps itself. */
export function takeProvided(steps: readonly Step[], scope: Scope): readonly Step[] {
  if (!steps.some(isProvide)) return steps;
  for (const { args } of steps.filter(isProvide)) provideIn(scope, args[0] as ServiceKey<unknown>, args[1]);
  return steps.filter((step) => !isProvide(step));
}

export function provideModifiers(): void {
  defineModifier(Node, "provide", {
    order: Order.first,
    apply: (_, [key, value], scope) => provideIn(scope, key as ServiceKey<unknown>, value),
  });
}
