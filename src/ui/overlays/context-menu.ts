import { If, VBoxContainer$, component, mount, type Child } from "../../dsl/index.js";
import { Order, defineModifier } from "../../dsl/internal.js";
import {
  BaseButton,
  Control,
  InputEventMouseButton,
  InputEventMouseMotion,
  MouseButton,
  Rect2,
  Vector2,
  type InputEvent,
  type Node,
} from "../../godot/index.js";
import { addInputHandler, sceneTree } from "../../godot/internal.js";
import {
  EMULATED,
  PRIMARY,
  abandonPresses,
  after,
  claim,
  hearPointers,
  resetClaim,
  slopOf,
} from "../../input/internal.js";
import { onCleanup, state, type Scope } from "../../reactive/index.js";
import { focusKeeper } from "../focus/keeper.js";
import { rectOnScreen } from "../motion/rect.js";
import { optionsOf } from "../options.js";
import { holds, listen } from "../watching.js";
import { Modal, type ModalSpec } from "./modal.js";
import { beside } from "./placement.js";
import { build, type OverlayContent, type OverlayOptions } from "./sheet.js";

/** The options of `.contextMenu`. */
export type ContextMenuOptions = Pick<OverlayOptions, "pause" | "label">;

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /**
     * Opens `content` on a right click, a long touch, or `ui_menu` (the menu key, or X on a gamepad) while it has the
     * focus. Pressing a button in it closes it, unless that button toggles.
     */
    contextMenu(content: OverlayContent, options?: ContextMenuOptions): this;
  }
}

const LONG_TOUCH_SECONDS = 0.5;

/** Calls `onChoice` after any button in `menu` has been pressed, also one that is added later. */
function watchButtons(menu: Node, onChoice: () => void): void {
  const watched = new WeakSet<Node>();
  function watch(node: Node): void {
    if (!(node instanceof BaseButton) || watched.has(node) || !holds(menu, node)) return;
    watched.add(node);
    listen(node, "pressed", () => node.toggleMode || onChoice());
  }
  menu.findChildren("*", "BaseButton", true, false).forEach(watch);
  onCleanup(listen(sceneTree(), "node_added", watch));
}

/** Calls `open` with the place to open at, whenever the player asks for the menu of `control`. */
function onRequest(scope: Scope, control: Control, open: (anchor: () => Rect2) => void): void {
  let touch: { readonly at: Vector2; readonly cancel: () => void } | undefined;
  const endTouch = (): void => void (touch = touch?.cancel() ?? undefined);
  function openAt(local: Vector2): void {
    const point = Rect2(control.getGlobalTransformWithCanvas().mul(local), Vector2.zero);
    open(() => point);
  }
  function onLongTouch(at: Vector2): void {
    // The finger may be dragging or scrolling by now.
    if (!claim(PRIMARY, control)) return;
    abandonPresses(control);
    openAt(at);
  }

  scope.onEnd(endTouch);
  listen(control, "gui_input", (event: InputEvent) => {
    if (event instanceof InputEventMouseMotion) {
      if (touch && event.position.distanceTo(touch.at) > slopOf(control)) endTouch();
    } else if (event instanceof InputEventMouseButton) {
      endTouch();
      const at = event.position;
      if (!event.pressed) return;
      if (event.device === EMULATED) {
        resetClaim(PRIMARY);
        touch = { at, cancel: after(LONG_TOUCH_SECONDS, () => onLongTouch(at)) };
      }
      if (event.buttonIndex !== MouseButton.right) return;
      control.acceptEvent();
      openAt(at);
    }
  });
  // Keys go to the focused control alone, and that may be one inside this one.
  addInputHandler(control, "unhandled_input", (event) => {
    const owner = event.isActionPressed("ui_menu") ? control.getViewport()?.guiGetFocusOwner() : null;
    if (!owner || !holds(control, owner)) return;
    control.getViewport()?.setInputAsHandled();
    open(() => rectOnScreen(owner));
  });
}

function Menu(spec: Omit<ModalSpec, "onCancel">, content: unknown, dismiss: () => void): Child {
  return component("ContextMenu", () => {
    // A choice takes the menu away without ending it, since its handler may go on after an `await confirm(…)`.
    const isOpen = state(true);
    const close = (): void => void (isOpen.value = false);
    const items = (): Child => VBoxContainer$(build(content, close)).configure((menu) => watchButtons(menu, close));
    return If(isOpen, () => Modal({ ...spec, onCancel: dismiss, onOutsideClick: dismiss }, items())).mode("remove");
  })();
}

export function contextMenuModifiers(): void {
  defineModifier(Control, "contextMenu", {
    order: Order.last,
    key: () => "contextMenu",
    apply(control, [content, given], scope) {
      const options = optionsOf<ContextMenuOptions>("contextMenu", given, ["pause", "label"]);
      const shared = { ...options, model: control, presenter: control, type: "Popover", role: "menu" } as const;
      let unmount: (() => void) | undefined;
      focusKeeper(scope);
      hearPointers(control);
      onRequest(scope, control, (anchor) => {
        const menu = Menu({ ...shared, place: beside(anchor, "bottom", "start") }, content, () => unmount?.());
        scope.handleIfActive(() => {
          unmount?.();
          unmount = mount(menu, control);
        });
      });
    },
  });
}
