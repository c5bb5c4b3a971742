import { describe } from "../../common/describe.js";
import { Order, defineModifier, handlerOf } from "../../dsl/internal.js";
import { Control } from "../../godot/index.js";
import type { LongPressOptions } from "./gesture-types.js";
import { trackPointers } from "./pointers.js";
import { Recognizer } from "./recognizer.js";

const recognizers = new WeakMap<Control, Recognizer>();

/** Labels and some other controls ignore the mouse by default. */
export function hearPointers(control: Control): void {
  if (control.mouseFilter === Control.MouseFilter.ignore) control.mouseFilter = "pass";
}

export function gestureModifiers(): void {
  for (const kind of ["onTap", "onLongPress", "onPan", "onPinch", "onSwipe"] as const) {
    defineModifier(Control, kind, {
      // Before the engine's properties, so that a `mouseFilter` of the view's own wins.
      order: Order.property - 1,
      apply(control, [handler, options], scope) {
        const { seconds = 0.5 }: LongPressOptions = Object(options);
        if (!(Number.isFinite(seconds) && seconds > 0))
          throw new RangeError(`${kind}: seconds is a number above 0, not ${describe(seconds)}.`);
        let recognizer = recognizers.get(control);
        if (!recognizer) {
          recognizers.set(control, (recognizer = new Recognizer(control, scope)));
          hearPointers(control);
          trackPointers(control, scope, recognizer);
        }
        recognizer.handlers.push({ kind, seconds, run: handlerOf(kind, handler) });
      },
    });
  }
}
