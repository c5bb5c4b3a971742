import { describe } from "../common/describe.js";
import { InputEventJoypadMotion, Node, type InputEvent } from "../godot/index.js";
import { addInputHandler } from "../godot/internal.js";
import { defineModifier, handlerOf, Order } from "../dsl/internal.js";
import { actionName, type InputAction } from "./action.js";
import type { ActionSet } from "./actions.js";
import { consumedInput, isMeantForButton } from "./consumed.js";

/** Which events of an action reach an `.onAction` handler. */
export interface OnActionOptions {
  /** Default: "pressed". */
  readonly on?: "pressed" | "released";
  /** Whether a held key repeats. Default: false. */
  readonly echo?: boolean;
  /** Whether the modifier keys must be exactly those of the binding. Default: false. */
  readonly exact?: boolean;
}

type Handler<N> = (node: N, event: InputEvent) => unknown;

declare module "../dsl/view-types.js" {
  interface NodeModifiers<N> {
    /** Runs when the action is pressed, unless a control has consumed the event. */
    onAction<Name extends string>(
      actions: ActionSet<Name>,
      name: NoInfer<Name>,
      handler: Handler<N>,
      options?: OnActionOptions,
    ): this;
    /** A name given as a string, such as "ui_cancel", is checked when the view is built. */
    onAction(action: InputAction | string, handler: Handler<N>, options?: OnActionOptions): this;
  }
}

function argumentsOf(args: readonly unknown[]): [name: string, handler: unknown, options: OnActionOptions | undefined] {
  const isOfSet = typeof args[1] === "string" && typeof Object(args[0]).get === "function";
  const [action, handler, options] = isOfSet ? [(args[0] as ActionSet).get(args[1] as string), ...args.slice(2)] : args;
  return [actionName("onAction", action), handler, options as OnActionOptions | undefined];
}

export function actionModifiers(): void {
  defineModifier(Node, "onAction", {
    order: Order.last,
    apply(node, args, scope) {
      const [name, given, { on = "pressed", echo = false, exact = false } = {}] = argumentsOf(args);
      if (on !== "pressed" && on !== "released")
        throw new TypeError(`onAction: on is "pressed" or "released", not ${describe(on)}.`);
      const handler = handlerOf("onAction", given);
      /** A stick reports every movement, so only a crossing of the deadzone counts. */
      const tilted = new Set<string>();
      consumedInput();
      addInputHandler(node, "unhandled_input", (event) => {
        if (!event.isAction(name, exact) || (event.isEcho() && !echo) || isMeantForButton(name)) return;
        const isPressed = event.isActionPressed(name, true, exact);
        if (event instanceof InputEventJoypadMotion) {
          const stick = `${event.device}/${event.axis}`;
          if (tilted.has(stick) === isPressed) return;
          tilted[isPressed ? "add" : "delete"](stick);
        }
        if (isPressed === (on === "pressed") && scope.isActive) scope.handle(() => handler(node, event));
      });
    },
  });
}
