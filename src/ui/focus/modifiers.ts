import { Order, defineModifier, sourceOf } from "../../dsl/internal.js";
import { Control } from "../../godot/index.js";
import { follow, isWritable, read, untracked, type Bindable, type Source } from "../../reactive/index.js";
import { optionsOf } from "../options.js";
import { isShown, listen, whileShown } from "../watching.js";
import { addZone, focusKeeper } from "./keeper.js";

/** The rules of a `.focusScope`. */
export interface FocusScopeOptions {
  /** Whether arrows, the gamepad and Tab are kept from leaving it. Default: true. */
  readonly trap?: Bindable<boolean>;
  /** Whether a move past one end comes in at the other. Default: false. */
  readonly wrap?: Bindable<boolean>;
  /** Whether the focus comes back to the control that last had it. Default: true. */
  readonly remember?: Bindable<boolean>;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Takes the focus each time that it appears, if `when` is true then. A container hands it to its first control. */
    autofocus(when?: Bindable<boolean>): this;
    /** Binds whether it has the focus. Setting a writable signal moves the focus, and moving the focus sets the signal. */
    focused(hasFocus: Source<boolean>): this;
    /** Makes a menu of the controls inside: the focus starts in it, stays in it, and returns to where it was. */
    focusScope(options?: FocusScopeOptions): this;
  }
}

const peek = (flag: unknown): boolean => Boolean(untracked(() => read(flag)));

export function focusModifiers(): void {
  defineModifier(Control, "autofocus", {
    order: Order.last,
    key: () => "autofocus",
    apply(control, [when = true], scope) {
      const keeper = focusKeeper(scope);
      whileShown(scope, control, () => void (peek(when) && keeper.claim(control, "autofocus")));
    },
  });

  defineModifier(Control, "focused", {
    order: Order.last,
    apply(control, [given], scope) {
      const hasFocus = sourceOf("focused", given);
      const keeper = focusKeeper(scope);
      const ask = (): void => void (isShown(control) && !control.hasFocus() && keeper.claim(control, "state"));
      whileShown(scope, control, () => void (peek(hasFocus) && ask()));
      follow(scope, () => {
        if (read(hasFocus)) untracked(ask);
        else if (control.hasFocus()) untracked(() => control.releaseFocus());
      });
      if (!isWritable(hasFocus)) return;
      listen(control, "focus_entered", () => (hasFocus.value = true));
      listen(control, "focus_exited", () => (hasFocus.value = false));
    },
  });

  defineModifier(Control, "focusScope", {
    order: Order.last,
    key: () => "focusScope",
    apply(root, [given], scope) {
      const options = optionsOf<FocusScopeOptions>("focusScope", given, ["trap", "wrap", "remember"]);
      const { trap = true, wrap = false, remember = true } = options;
      const rules = { traps: () => peek(trap), wraps: () => peek(wrap), remembers: () => peek(remember) };
      addZone(scope, { root, ...rules }, "offered");
    },
  });
}
