import { application } from "../../common/application.js";
import { describe } from "../../common/describe.js";
import { ForEach, PanelContainer$, VBoxContainer$, component, mount, type Child } from "../../dsl/index.js";
import type { Node } from "../../godot/index.js";
import { after } from "../../input/internal.js";
import { onCleanup, state, withScope } from "../../reactive/index.js";
import { setRole } from "../accessibility/role.js";
import { oneOf, optionsOf, secondsOf } from "../options.js";
import { Layer, Layers, Surface, callersModel, stage } from "./layer.js";
import { fadeIn } from "./panel.js";
import { viewOf, type Message } from "./text.js";

/** The options of `toast`. */
export interface ToastOptions {
  /** How long it shows, in seconds of real time. `Infinity` waits to be dismissed. Default: 3. */
  readonly duration?: number;
  /** The edge of the window that it shows at. Default: "bottom". */
  readonly edge?: "top" | "bottom";
}

interface Toast {
  readonly message: Message;
  readonly duration: number;
}

/** The others wait for their turn. */
const MOST_SHOWN = 4;
const WIDEST = 420;

/** The toasts at one edge. It has nodes only while it has toasts. */
class Tray {
  readonly #toasts = state<readonly Toast[]>([]);
  readonly #edge: "top" | "bottom";
  #unmount: (() => void) | undefined;

  constructor(edge: "top" | "bottom") {
    this.#edge = edge;
  }

  add(toast: Toast): void {
    this.#toasts.value = [...this.#toasts.peek(), toast];
    if (this.#unmount) return;
    const view = this.#view(callersModel());
    this.#unmount = withScope(undefined, () => mount(view, stage()));
  }

  remove(toast: Toast): void {
    this.#toasts.value = this.#toasts.peek().filter((other) => other !== toast);
    if (this.#toasts.peek().length === 0) this.#unmount?.();
  }

  #view(model: Node | undefined): Child {
    const Row = (toast: Toast): Child => {
      if (toast.duration < Infinity) onCleanup(after(toast.duration, () => this.remove(toast)));
      return PanelContainer$(viewOf(toast.message, WIDEST))
        .themeTypeVariation("Toast")
        .sizeH("shrinkCenter")
        .accessibilityLive("polite")
        .configure((panel) => (setRole(panel, "status"), fadeIn(panel)));
    };
    const shown = (): readonly Toast[] => this.#toasts.value.slice(0, MOST_SHOWN);
    return component("Toasts", () => {
      onCleanup(() => void ([this.#toasts.value, this.#unmount] = [[], undefined]));
      const column = VBoxContainer$(ForEach(shown, (toast) => Row(toast.peek())))
        .spacing(8)
        .anchorsAndOffsets(this.#edge === "top" ? "centerTop" : "centerBottom", { margin: 20 });
      const surface = Surface(column).mouseBehaviorRecursive("disabled").focusBehaviorRecursive("disabled");
      return Layer(model, Layers.toast, surface);
    })();
  }
}

const makeTrays = (): Record<"top" | "bottom", Tray> => ({ top: new Tray("top"), bottom: new Tray("bottom") });

/**
 * Shows text or any view for a moment, above everything else. It takes no input, and outlasts the view that showed it.
 * Returns a function that dismisses it early.
 */
export function toast(message: Message, options?: ToastOptions): () => void {
  if (message === undefined || message === null)
    throw new TypeError(`toast needs a message, not ${describe(message)}.`);
  const { duration = 3, edge = "bottom" } = optionsOf<ToastOptions>("toast", options, ["duration", "edge"]);
  const tray = application.part(makeTrays)[oneOf("A toast's edge", edge, ["top", "bottom"])];
  const entry = { message, duration: secondsOf("A toast's duration", duration) };
  tray.add(entry);
  return () => tray.remove(entry);
}
