import { If, mount, type Child } from "../../dsl/index.js";
import { Order, defineModifier, sourceOf } from "../../dsl/internal.js";
import { Control, Node } from "../../godot/index.js";
import { isWritable, read, type Bindable, type Source } from "../../reactive/index.js";
import { rectOnScreen } from "../motion/rect.js";
import { oneOf, optionsOf } from "../options.js";
import { Modal, type ModalSpec } from "./modal.js";
import { SIDES, beside, inWindow, type SheetPlacement, type Side } from "./placement.js";

/** A view, or a function that makes one each time that the overlay opens. It may hand `close` to a button. */
export type OverlayContent = Child | ((close: () => void) => Child);

/** What sheets and popovers have in common. */
export interface OverlayOptions {
  /** Whether the scene tree is paused while it is open. Default: false. */
  readonly pause?: Bindable<boolean>;
  /** What a screen reader calls it. */
  readonly label?: Bindable<string>;
  /** Whether `ui_cancel` closes it. Default: true. */
  readonly closeOnCancel?: Bindable<boolean>;
  /** Whether a click or a tap beside it closes it. Default: false for a sheet, true for a popover. */
  readonly closeOnOutsideClick?: Bindable<boolean>;
  /** Runs when the player or `close` asks to close it. Where `isOpen` is not writable, close it from here. */
  readonly onClose?: () => unknown;
}

/** The options of `.sheet`. */
export interface SheetOptions extends OverlayOptions {
  /** Default: "center". */
  readonly placement?: Bindable<SheetPlacement>;
}

/** The options of `.popover`. */
export interface PopoverOptions extends OverlayOptions {
  /** It takes the opposite side if this one has no room. Default: "bottom". */
  readonly side?: Bindable<Side>;
}

declare module "../../dsl/view-types.js" {
  interface NodeModifiers<N> {
    /**
     * Shows `content` in a panel above everything while `isOpen` is true. It takes the focus and keeps input from what
     * lies below. `ui_cancel` sets `isOpen` to false.
     */
    sheet(isOpen: Source<boolean>, content: OverlayContent, options?: SheetOptions): this;
  }
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Like `.sheet`, but beside this control, and a click elsewhere closes it too. */
    popover(isOpen: Source<boolean>, content: OverlayContent, options?: PopoverOptions): this;
  }
}

const SHARED = ["pause", "label", "closeOnCancel", "closeOnOutsideClick", "onClose"] as const;

export const build = (content: unknown, close: () => void): Child =>
  typeof content === "function" ? content(close) : (content as Child);

function present(
  presenter: Node,
  isOpen: Source<unknown>,
  content: unknown,
  options: OverlayOptions,
  { type, place }: Pick<ModalSpec, "type" | "place">,
): void {
  const { pause, label, closeOnCancel = true, closeOnOutsideClick = type === "Popover", onClose } = options;
  function close(): void {
    if (isWritable(isOpen)) isOpen.value = false;
    onClose?.();
  }
  const spec: ModalSpec = {
    ...{ model: presenter, presenter, type, role: "dialog", label, place, pause },
    onCancel: () => read(closeOnCancel) && close(),
    onOutsideClick: () => read(closeOnOutsideClick) && close(),
  };
  mount(If(isOpen, () => Modal(spec, build(content, close))).mode("destroy"), presenter);
}

export function sheetModifiers(): void {
  defineModifier(Node, "sheet", {
    order: Order.last,
    apply(node, [isOpen, content, given]) {
      const options = optionsOf<SheetOptions>("sheet", given, [...SHARED, "placement"]);
      const where = (): SheetPlacement =>
        oneOf("A sheet's placement", read(options.placement ?? "center"), ["center", "full", ...SIDES]);
      where();
      present(node, sourceOf("sheet", isOpen), content, options, {
        type: "Sheet",
        place: (wanted, window) => inWindow(where())(wanted, window),
      });
    },
  });

  defineModifier(Control, "popover", {
    order: Order.last,
    apply(control, [isOpen, content, given]) {
      const options = optionsOf<PopoverOptions>("popover", given, [...SHARED, "side"]);
      const side = (): Side => oneOf("A popover's side", read(options.side ?? "bottom"), SIDES);
      side();
      present(control, sourceOf("popover", isOpen), content, options, {
        type: "Popover",
        place: (wanted, window) => beside(() => rectOnScreen(control), side())(wanted, window),
      });
    },
  });
}
