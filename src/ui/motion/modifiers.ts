import { Order, bindValue, defineModifier } from "../../dsl/internal.js";
import { Control } from "../../godot/index.js";
import { optionsOf, secondsOf } from "../options.js";
import { whileShown } from "../watching.js";
import { glideOf } from "./glide.js";
import { matches } from "./matches.js";
import type { Bindable } from "../../reactive/index.js";

/** How `.animateLayout` and `.matchedGeometry` move. */
export interface LayoutAnimationOptions {
  /** In seconds. Default: 0.25 for `animateLayout`, 0.35 for `matchedGeometry`. */
  readonly duration?: number;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Glides to each new place that its container gives it, as when rows come, go or change their order. */
    animateLayout(options?: LayoutAnimationOptions): this;
    /** When it appears as another control with the same `id` goes, it flies in from there, and grows or shrinks to fit. */
    matchedGeometry(id: Bindable<string | number | symbol | object>, options?: LayoutAnimationOptions): this;
  }
}

function durationOf(label: string, options: unknown, usual: number): number {
  const { duration = usual } = optionsOf<LayoutAnimationOptions>(label, options, ["duration"]);
  return secondsOf(`The duration of ${label}`, duration);
}

export function layoutAnimationModifiers(): void {
  defineModifier(Control, "animateLayout", {
    order: Order.last,
    apply(control, [options], scope) {
      glideOf(scope, control).layoutSeconds = durationOf("animateLayout", options, 0.25);
    },
  });

  defineModifier(Control, "matchedGeometry", {
    order: Order.last,
    key: () => "matchedGeometry",
    apply(control, [source, options], scope) {
      const seconds = durationOf("matchedGeometry", options, 0.35);
      let id: unknown;
      let leave: (() => void) | undefined;
      const join = (): void => void (leave = matches().join(id, control, (from) => glide.flyFrom(from, seconds)));
      bindValue(scope, "matchedGeometry", source, (value) => {
        if (value === undefined || value === null) throw new TypeError(`matchedGeometry needs an id, not ${value}.`);
        id = value;
        if (!leave) return;
        leave();
        join();
      });
      whileShown(scope, control, () => (join(), () => (leave?.(), (leave = undefined))));
      const glide = glideOf(scope, control);
    },
  });
}
