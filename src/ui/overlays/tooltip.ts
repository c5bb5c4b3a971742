import { mount } from "../../dsl/index.js";
import { Order, bindValue, defineModifier } from "../../dsl/internal.js";
import { Control, InputEventMouseButton, type InputEvent } from "../../godot/index.js";
import { after, hearPointers } from "../../input/internal.js";
import { isSignal, read, type Bindable } from "../../reactive/index.js";
import { setRole } from "../accessibility/role.js";
import { rectOnScreen } from "../motion/rect.js";
import { oneOf, optionsOf, secondsOf } from "../options.js";
import { isShown, listen, whileShown } from "../watching.js";
import { Layer, Layers, Surface } from "./layer.js";
import { FloatingPanel, fadeIn } from "./panel.js";
import { SIDES, beside, type Placement, type Side } from "./placement.js";
import { viewOf, type Message } from "./text.js";

/** The options of `.tooltip`. */
export interface TooltipOptions {
  /** How long the mouse or the focus must stay, in seconds. Default: 0.4. */
  readonly delay?: Bindable<number>;
  /** It takes the opposite side if this one has no room. Default: "bottom". */
  readonly side?: Bindable<Side>;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Shows text or any view beside the control while the mouse is over it, or keys or a gamepad have focused it. */
    tooltip(content: Message, options?: TooltipOptions): this;
  }
}

const WIDEST = 320;

export function tooltipModifiers(): void {
  defineModifier(Control, "tooltip", {
    order: Order.last,
    key: () => "tooltip",
    apply(control, [content, given], scope) {
      const options = optionsOf<TooltipOptions>("tooltip", given, ["delay", "side"]);
      const delay = (): number => secondsOf("A tooltip's delay", read(options.delay ?? 0.4));
      const side = (): Side => oneOf("A tooltip's side", read(options.side ?? "bottom"), SIDES);
      const place: Placement = (wanted, window) => beside(() => rectOnScreen(control), side())(wanted, window);
      void [delay(), side()];
      let isHovered = false;
      let cancel: (() => void) | undefined;

      function show(): void {
        const panel = FloatingPanel("Tooltip", place, viewOf(content, WIDEST))
          .accessibilityLive("polite")
          .configure((node) => setRole(node, "tooltip"));
        const surface = Surface(panel).mouseBehaviorRecursive("disabled").focusBehaviorRecursive("disabled");
        cancel = mount(Layer(control, Layers.tooltip, surface.configure(fadeIn)), control);
      }
      function hide(): void {
        cancel?.();
        cancel = undefined;
      }
      function begin(): void {
        if (!scope.ended && isShown(control)) cancel ??= after(delay(), () => scope.handleIfActive(show));
      }

      hearPointers(control);
      if (typeof content === "string" || isSignal(content))
        bindValue(scope, "tooltip", content, (text: string) => (control.accessibilityDescription = text));
      whileShown(scope, control, () => hide);
      listen(control, "mouse_entered", () => ((isHovered = true), begin()));
      listen(control, "mouse_exited", () => ((isHovered = false), control.hasFocus(true) || hide()));
      listen(control, "focus_entered", () => control.hasFocus(true) && begin());
      listen(control, "focus_exited", () => isHovered || hide());
      listen(control, "gui_input", (event: InputEvent) => {
        const isUse =
          event instanceof InputEventMouseButton || event.isAction("ui_accept") || event.isAction("ui_cancel");
        if (isUse && event.isPressed()) hide();
      });
    },
  });
}
