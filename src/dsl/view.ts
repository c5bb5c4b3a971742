import type { Node } from "../godot/index.js";
import type { Scope } from "../reactive/index.js";
import type { Run } from "./run.js";

/** One use of a modifier. */
export interface Step {
  readonly name: string;
  readonly args: readonly unknown[];
  /** Goes straight to the property of this name, past any modifier that shares the name. */
  readonly isProperty?: boolean;
}

/** What a view makes, apart from its modifiers. */
export interface Blueprint {
  /** Builds detached nodes under `scope` and appends them to `run`. */
  place(run: Run, scope: Scope, steps: readonly Step[]): void;
}

export const BLUEPRINT = Symbol("blueprint");

/** An immutable recipe for nodes. It can be built many times. */
export interface View {
  readonly [BLUEPRINT]: Blueprint;
}

/** What may stand among children. A node of your own is added too, and taken out again without being freed. */
export type Child = View | Node | readonly Child[] | null | undefined | false;

/** A step, and those written before it. Most have one argument, and do without an array. */
class StepList implements Step {
  constructor(
    readonly name: string,
    readonly earlier: StepList | undefined,
    readonly only: unknown,
    readonly several?: readonly unknown[],
  ) {}

  get args(): readonly unknown[] {
    return this.several ?? [this.only];
  }
}

const STEPS = Symbol("steps");

/** The one class of all views. Modifiers mean nothing until the view is built, when its class is known. */
export class Recipe implements View {
  readonly [BLUEPRINT]: Blueprint;
  readonly [STEPS]: StepList | undefined;

  constructor(blueprint: Blueprint, steps?: StepList) {
    this[BLUEPRINT] = blueprint;
    this[STEPS] = steps;
  }
}

function modifierMethod(name: string): (this: Recipe, only?: unknown) => Recipe {
  function withSeveral(this: Recipe, ...args: unknown[]): Recipe {
    return new Recipe(this[BLUEPRINT], new StepList(name, this[STEPS], undefined, args));
  }
  return function (only) {
    // eslint-disable-next-line prefer-rest-params -- a rest parameter would make the array
    if (arguments.length !== 1) return withSeveral.apply(this, arguments as unknown as unknown[]);
    return new Recipe(this[BLUEPRINT], new StepList(name, this[STEPS], only));
  };
}

/** Names that promises, printers and test runners look for on any object. */
const PROBED = /^([^a-z]|(then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|inspect)$)/;

// Any other name is a modifier. Its method is made on first use and stays, so only that use meets the proxy.
// eslint-disable-next-line no-restricted-syntax -- it finishes the class above, and touches nothing else
Object.setPrototypeOf(
  Recipe.prototype,
  new Proxy(
    {},
    {
      get(target, name, receiver) {
        if (typeof name === "symbol" || name in target || (PROBED.test(name) && name !== "Else")) {
          return Reflect.get(target, name, receiver);
        }
        const modifier = modifierMethod(name);
        defineViewMethod(name, modifier);
        return modifier;
      },
    },
  ),
);

/** Gives every view a method that runs at once, unlike a modifier. */
export function defineViewMethod(name: string, value: (this: Recipe, ...args: never[]) => unknown): void {
  Object.defineProperty(Recipe.prototype, name, { value, configurable: true });
}

/** A view of `blueprint`, typed with the modifiers that it understands. */
export function createView<V>(blueprint: Blueprint): V {
  return new Recipe(blueprint) as V;
}

export const NO_STEPS: readonly Step[] = [];

/** A view's modifiers as they were written, then those that its component was given. */
export function stepsOf(view: Recipe, outer: readonly Step[] = NO_STEPS): readonly Step[] {
  let count = 0;
  for (let step = view[STEPS]; step; step = step.earlier) count++;
  if (count === 0) return outer;
  const steps = new Array<Step>(count);
  for (let step = view[STEPS]; step; step = step.earlier) steps[--count] = step;
  return outer.length > 0 ? steps.concat(outer) : steps;
}
