import { describe } from "../common/describe.js";
import { Scope } from "../reactive/index.js";
import { placeBody } from "./build.js";
import type { Run } from "./run.js";
import { createView, type Blueprint, type Child, type Step, type View } from "./view.js";

type Body = (...args: unknown[]) => Child;

class ComponentBlueprint implements Blueprint {
  constructor(
    readonly name: string | undefined,
    readonly body: Body,
    readonly args: unknown[],
  ) {}

  place(run: Run, owner: Scope, steps: readonly Step[]): void {
    const scope = new Scope(owner);
    scope.name = this.name;
    placeBody(() => this.body(...this.args), run, scope, steps);
  }
}

/**
 * Makes a reusable view. `body` runs once for each mount, in a scope of its own, and modifiers on the result apply to
 * its root node. Errors call it by `name`, or by the function's name.
 *
 * ```ts
 * const Cell = component(({ title, content }: { title: string; content: Child }) =>
 *   VBoxContainer$(content, Label$().text(title)));
 * ```
 */
export function component<Args extends unknown[], V extends View>(body: (...props: Args) => V): (...props: Args) => V;
export function component<Args extends unknown[]>(body: (...props: Args) => Child): (...props: Args) => View;
export function component<Args extends unknown[], V extends View>(
  name: string,
  body: (...props: Args) => V,
): (...props: Args) => V;
export function component<Args extends unknown[]>(
  name: string,
  body: (...props: Args) => Child,
): (...props: Args) => View;
export function component(first: string | Body, second?: Body): (...props: unknown[]) => View {
  const body = typeof first === "string" ? second : first;
  if (typeof body !== "function")
    throw new TypeError(`component needs a function that returns a view, not ${describe(body)}.`);
  const name = typeof first === "string" ? first : body.name || undefined;
  return (...props) => createView(new ComponentBlueprint(name, body, props));
}
