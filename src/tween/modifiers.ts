// Modifiers that answer a change of state with a tween.
import { describe } from "../common/describe.js";
import { defineModifier, handlerOf, nameOf, sourceOf, type ObjectScope, Order } from "../dsl/internal.js";
import { isPlainObject } from "../common/plain.js";
import { isSameValue } from "../godot/internal.js";
import { Node } from "../godot/index.js";
import { follow, read, untracked, type Source } from "../reactive/index.js";
import { checkCurve, checkSeconds } from "./curve.js";
import { goalsOf } from "./goals.js";
import { Motion, collectMotions } from "./motion.js";
import { tracksTo } from "./steps.js";
import type { CurveOptions, Tweenable } from "./types.js";

export interface ToggleOptions<T> extends CurveOptions {
  readonly whenTrue: T;
  readonly whenFalse: T;
  /** In seconds. Default: 0.2. */
  readonly duration?: number;
}

export interface WhenOptions<N, T> {
  /** Without it, any truthy value matches. */
  readonly equals?: T;
  /** Runs when the source stops matching. */
  readonly otherwise?: (node: N) => unknown;
}

declare module "../dsl/view-types.js" {
  interface NodeModifiers<N> {
    /** Animates a property between two values as a condition changes. */
    tweenToggle<Own extends Node, K extends keyof Tweenable<Own>>(
      this: { readonly "~builds": Own },
      condition: Source<unknown>,
      property: K,
      options: NoInfer<ToggleOptions<Tweenable<Own>[K]>>,
    ): this;
    /** Runs `start` when the source comes to match. On mount, the tweens that it makes jump to their ends. */
    tweenWhen<T>(source: Source<T>, start: (node: N) => unknown, options?: WhenOptions<N, NoInfer<T>>): this;
    /** Runs `start` with each value. On mount, the tweens that it makes jump to their ends. */
    tweenOnChange<T>(source: Source<T>, start: (node: N, value: T) => unknown): this;
  }
}

const DEFAULT_DURATION = 0.2;

function optionsOf(modifier: string, options: unknown): Record<string, unknown> {
  if (isPlainObject(options)) return options;
  throw new TypeError(`${modifier} needs an object of options, not ${describe(options)}.`);
}

/** Runs `start` for each new value. An endless tween lasts as long as the value that started it. */
function animateChanges<T>(scope: ObjectScope, select: () => T, start: (value: T) => unknown): void {
  let last: { value: T; endless: Motion[] } | undefined;
  follow(scope, () => {
    const value = select();
    if (last && isSameValue(value, last.value)) return;
    untracked(() => {
      for (const motion of last?.endless ?? []) motion.end("killed");
      const motions = collectMotions(() => scope.handle(() => start(value)));
      if (!last) for (const motion of motions) if (!motion.isEndless) motion.skipToEnd();
      last = { value, endless: motions.filter((motion) => motion.isEndless) };
    });
  });
}

export function tweenModifiers(): void {
  defineModifier(Node, "tweenToggle", {
    order: Order.last,
    apply(node, args, scope) {
      const [condition, property] = [sourceOf("tweenToggle", args[0]), nameOf("tweenToggle", args[1])];
      const { whenTrue, whenFalse, duration = DEFAULT_DURATION, ...options } = optionsOf("tweenToggle", args[2]);
      if (whenTrue === undefined || whenFalse === undefined)
        throw new TypeError("tweenToggle needs both whenTrue and whenFalse.");
      const [on, off] = [whenTrue, whenFalse].map((value) => goalsOf(node, { [property]: value }));
      const seconds = checkSeconds("The duration of tweenToggle", duration);
      const curve = checkCurve(options);
      let isMounted = false;
      animateChanges(
        scope,
        () => (read(condition) ? on : off),
        (goals) => {
          if (isMounted) new Motion(node, [{ tracks: tracksTo(goals, seconds), wait: 0 }], undefined, curve);
          else for (const { slot, value } of goals) slot.write(value);
          isMounted = true;
        },
      );
    },
  });

  defineModifier(Node, "tweenWhen", {
    order: Order.last,
    apply(node, args, scope) {
      const [source, start] = [sourceOf("tweenWhen", args[0]), handlerOf("tweenWhen", args[1])];
      const options = optionsOf("tweenWhen", args[2] ?? {});
      const otherwise = options.otherwise === undefined ? undefined : handlerOf("otherwise", options.otherwise);
      const matches = (): boolean => ("equals" in options ? isSameValue(read(source), options.equals) : !!read(source));
      animateChanges(scope, matches, (isMatch) => (isMatch ? start : otherwise)?.(node));
    },
  });

  defineModifier(Node, "tweenOnChange", {
    order: Order.last,
    apply(node, args, scope) {
      const [source, start] = [sourceOf("tweenOnChange", args[0]), handlerOf("tweenOnChange", args[1])];
      animateChanges(
        scope,
        () => read(source),
        (value) => start(node, value),
      );
    },
  });
}
