// What sheets, popovers, menus and questions share: a panel above a scrim, which alone gets input and the focus.
import { ColorRect$, type Child, type View } from "../../dsl/index.js";
import { scopeOf } from "../../dsl/internal.js";
import {
  CanvasItem,
  CanvasLayer,
  InputEventMouseButton,
  MouseButton,
  type ColorRect,
  type Control,
  type InputEvent,
  type Node,
} from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";
import { Scope, follow, read, state, untracked, type Bindable, type Signal } from "../../reactive/index.js";
import { setRole, type AccessibilityRole } from "../accessibility/role.js";
import { addZone } from "../focus/keeper.js";
import { whileShown } from "../watching.js";
import { Layer, Layers, Surface } from "./layer.js";
import { isRelease, modalStack } from "./modal-stack.js";
import { FloatingPanel, fadeIn } from "./panel.js";
import type { Placement } from "./placement.js";

export interface ModalSpec {
  /** The node that gives it its look. */
  readonly model: Node | undefined;
  /** It shows only while this node does. */
  readonly presenter?: Node;
  /** The panel's type variation. Only a sheet dims what lies below. */
  readonly type: "Sheet" | "Popover";
  readonly role: AccessibilityRole;
  readonly label?: Bindable<string>;
  readonly place: Placement;
  readonly pause?: Bindable<boolean>;
  readonly onCancel: () => void;
  readonly onOutsideClick?: () => void;
}

const isClick = (event: InputEvent): boolean =>
  event instanceof InputEventMouseButton && event.pressed && event.buttonIndex <= MouseButton.middle;

/** A layer does not hide with its parent. Nor may a sheet whose handlers rest go on blocking the game. */
function showWithPresenter(scope: Scope, surface: Control, presenter: Node | undefined): void {
  const isPresented = state(!(presenter instanceof CanvasItem));
  if (presenter instanceof CanvasItem)
    whileShown(scope, presenter, () => ((isPresented.value = true), () => (isPresented.value = false)));
  // Behind the gate it would rest just when it has to act.
  const watcher = new Scope(scope, undefined, false);
  scope.onEnd(() => watcher.end());
  follow(watcher, () => {
    const isWanted = isPresented.value && scope.gate?.trackPassage() !== false;
    untracked(() => whenQuiet(() => scope.ended || (surface.visible = isWanted)));
  });
}

function holdTheStage(surface: Control, presenter: Node | undefined, isOnStage: Signal<boolean>): void {
  const scope = scopeOf(surface);
  if (!scope) return;
  showWithPresenter(scope, surface, presenter);
  whileShown(scope, surface, () => {
    const layer = surface.getParent();
    const lower = layer instanceof CanvasLayer ? modalStack().raise(layer) : undefined;
    isOnStage.value = true;
    return () => (lower?.(), (isOnStage.value = false));
  });
}

function keepFocusIn(root: Control, role: AccessibilityRole): void {
  const scope = scopeOf(root);
  const always = (): boolean => true;
  if (scope) addZone(scope, { root, isModal: true, traps: always, wraps: always, remembers: always }, "opened");
  setRole(root, role);
}

export function Modal(spec: ModalSpec, content: Child): View {
  const { model, type, role, label = "", place, presenter, pause = false, onCancel, onOutsideClick } = spec;
  const isOnStage = state(false);
  const tint = (scrim: ColorRect): unknown => type === "Sheet" && (scrim.color = scrim.getThemeColor("color", "Scrim"));

  const surface = Surface(
    ColorRect$()
      .color("transparent")
      .anchors("fullRect")
      .onSignal("themeChanged", tint)
      .onSignal("guiInput", (_, event) => isClick(event) && onOutsideClick?.()),
    FloatingPanel(type, place, content)
      // It holds the focus itself if nothing in it can.
      .focusMode("click")
      .accessibilityName(label)
      .configure((panel) => keepFocusIn(panel, role)),
  )
    .configure(fadeIn)
    .configure((node) => holdTheStage(node, presenter, isOnStage))
    .pausesGame(() => isOnStage.value && read(pause))
    .onUnhandledInput((node, event) => {
      if (!node.isVisibleInTree() || isRelease(event)) return;
      node.getViewport()?.setInputAsHandled();
      if (event.isActionPressed("ui_cancel")) onCancel();
    });
  return Layer(model, Layers.firstModal, surface);
}
