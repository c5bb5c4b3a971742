import { describe } from "../../common/describe.js";
import { computed, read, toSignal, type Bindable, type ReadonlySignal, type Scope } from "../../reactive/index.js";
import type { Run } from "../run.js";
import { isSameValue } from "../../godot/internal.js";
import { createView, type Child, type Step, type View } from "../view.js";
import { Branches, type BranchMode } from "./branches.js";

/** Children, or a function that makes them when they are first shown. */
export type BranchBody = Child | (() => Child);

type Truthy<T> = Exclude<T, false | 0 | 0n | "" | null | undefined>;

/** What `If` gives. Add the other branch with `.Else(…)`. */
export interface IfView extends View {
  /** What to show while the condition is falsy. */
  Else(...body: BranchBody[]): IfView;
  /** Default: "hide". */
  mode(mode: BranchMode): IfView;
}

/** What `Switch` gives. Add a branch for all other values with `.default(…)`. */
export interface SwitchView extends View {
  /** What to show when no case matches. */
  default(...body: BranchBody[]): SwitchView;
  /** Default: "hide". */
  mode(mode: BranchMode): SwitchView;
}

/** One branch of a `Switch`, from `Case`. */
export interface SwitchCase<out T> {
  readonly value: T;
  readonly body: readonly BranchBody[];
}

const MODES: readonly unknown[] = ["hide", "remove", "destroy"];

function bodyOf(parts: readonly unknown[], ...args: unknown[]): () => Child {
  return () => parts.map((part) => (typeof part === "function" ? part(...args) : part));
}

/** The fallback branch is the last, and its modifier is `fallbackName`. Other modifiers go to each branch's root. */
function placeBranches(
  run: Run,
  owner: Scope,
  steps: readonly Step[],
  fallbackName: string,
  select: () => number,
  bodies: (() => Child)[],
  input?: ReadonlySignal<unknown>,
): void {
  const lastArgs = (name: string): readonly unknown[] | undefined =>
    steps.filter((step) => step.name === name).pop()?.args;
  const [mode = "hide"] = lastArgs("mode") ?? [];
  if (!MODES.includes(mode)) throw new TypeError(`mode must be "hide", "remove" or "destroy", not ${describe(mode)}.`);
  const outer = steps.filter(({ name }) => name !== "mode" && name !== fallbackName);
  new Branches(
    run,
    owner,
    outer,
    select,
    [...bodies, bodyOf(lastArgs(fallbackName) ?? [])],
    mode as BranchMode,
    input,
  ).start();
}

/**
 * Shows children while a condition is truthy. A function gets the condition's value as a signal, which keeps its last
 * truthy value: `If(target, (target) => Label$().text(() => target.value.name))`.
 */
export function If<T>(
  condition: Bindable<T>,
  ...body: (Child | ((value: ReadonlySignal<Truthy<T>>) => Child))[]
): IfView {
  return createView({
    place(run, owner, steps) {
      const source = toSignal(condition);
      let lastTruthy: T;
      const narrowed = computed(() => (lastTruthy = source.value || lastTruthy));
      const select = (): number => (narrowed.value && source.value ? 0 : 1);
      placeBranches(run, owner, steps, "Else", select, [bodyOf(body, narrowed)], source);
    },
  });
}

/** One branch of a `Switch`. */
export function Case<const T>(value: T, ...body: BranchBody[]): SwitchCase<T> {
  return { value, body };
}

/** Shows the case whose value equals the source's. */
export function Switch<T>(source: Bindable<T>, ...cases: SwitchCase<NoInfer<T>>[]): SwitchView {
  cases.forEach((one, at) => {
    if (!Array.isArray(one?.body))
      throw new TypeError(`Switch takes Case(value, view) after its source, not ${describe(one)}.`);
    if (cases.findIndex((other) => isSameValue(other.value, one.value)) < at) {
      throw new Error(`Switch has two cases for ${describe(one.value)}. The second could never show.`);
    }
  });
  function select(): number {
    const value = read(source);
    const index = cases.findIndex((one) => isSameValue(one.value, value));
    return index < 0 ? cases.length : index;
  }
  return createView({
    place: (run, owner, steps) =>
      placeBranches(
        run,
        owner,
        steps,
        "default",
        select,
        cases.map((one) => bodyOf(one.body)),
      ),
  });
}
