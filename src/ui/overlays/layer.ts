// The canvas layer that each overlay is drawn on, above the game and outside every clipping container.
import { CanvasLayer$, Control$, component, type Child, type ControlView, type View } from "../../dsl/index.js";
import { ObjectScope, scopeOf } from "../../dsl/internal.js";
import { Control, Node, isAlive } from "../../godot/index.js";
import { sceneTree } from "../../godot/internal.js";
import { likelyOwner, onCleanup, state, type Scope } from "../../reactive/index.js";
import { listen } from "../watching.js";
import { directionAt, installDefaultLook, themeAt } from "./look.js";

/** All are below the 128 of `TransitionManager`. */
export const Layers = { firstModal: 100, lastModal: 124, tooltip: 125, toast: 126 } as const;

/** A control that fills the window and ignores the mouse. */
export const Surface = (...children: Child[]): ControlView<Control> =>
  Control$(children).anchors("fullRect").mouseFilter("ignore");

/** Shows a `Surface` on a layer of its own, with the look that it would have inside `model`. It works during a pause. */
export function Layer(model: Node | undefined, layer: number, surface: ControlView<Control>): View {
  return component("Overlay", () => {
    installDefaultLook();
    const theme = state(themeAt(model));
    const direction = state(directionAt(model));
    if (model) {
      const refresh = (): void => void ([theme.value, direction.value] = [themeAt(model), directionAt(model)]);
      onCleanup(listen(model, "tree_entered", refresh));
      if (model instanceof Control) onCleanup(listen(model, "theme_changed", refresh));
    }
    return CanvasLayer$(surface.theme(theme).layoutDirection(direction)).layer(layer).processMode("always");
  })();
}

/** Where overlays go that no node presents: the window, or the bare control that the game was mounted in. */
export function stage(): Node {
  const { root } = sceneTree();
  const isBare = (node: Node): boolean => node.getClass() === "Control" && !scopeOf(node) && node.sceneFilePath === "";
  return root.getChildren().find(isBare) ?? root;
}

function nodeOf(owner: Scope | undefined): Node | undefined {
  for (let scope = owner; scope; scope = scope.parent)
    if (scope instanceof ObjectScope && scope.object instanceof Node && isAlive(scope.object)) return scope.object;
  return undefined;
}

/** The node whose look such an overlay takes: the caller's, else the focused one, else the first with a theme. */
export function callersModel(): Node | undefined {
  const { root } = sceneTree();
  const near = [nodeOf(likelyOwner()), root.guiGetFocusOwner() ?? undefined].find((node) => themeAt(node));
  const isThemed = (node: Node): boolean => node instanceof Control && node.theme !== null && node.isVisibleInTree();
  return near ?? root.findChildren("*", "Control", true, false).find(isThemed);
}
