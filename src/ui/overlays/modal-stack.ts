// The sheets on show: their order, and the input that they keep from what lies below.
import { application } from "../../common/application.js";
import {
  CanvasLayer,
  Input,
  InputMap,
  InputEventJoypadButton,
  InputEventJoypadMotion,
  InputEventKey,
  InputEventAction,
  InputEventMouseButton,
  InputEventScreenTouch,
  SubViewportContainer,
  isAlive,
  type InputEvent,
  type Node,
} from "../../godot/index.js";
import { sceneTree, whenQuiet } from "../../godot/internal.js";
import { listen, upFrom } from "../watching.js";
import { Layers } from "./layer.js";

/** The engine hands input to the members of one group for each of these. */
const STAGES = ["input", "shortcut_input", "unhandled_key_input", "unhandled_input"];
const RELEASABLE = [
  ...[InputEventKey, InputEventMouseButton, InputEventScreenTouch],
  ...[InputEventJoypadButton, InputEventJoypadMotion, InputEventAction],
];

/** What was held down when the sheet opened must still hear that it was let go. */
export const isRelease = (event: InputEvent): boolean =>
  !event.isPressed() && RELEASABLE.some((Type) => event instanceof Type);

function liesBelow(node: Node, top: CanvasLayer): boolean {
  const line = [...upFrom(node)];
  if (line.some((one) => one === top || (one instanceof CanvasLayer && one.layer > top.layer))) return false;
  // The window's internal children listen for the library, as `captureInput` does.
  return (
    line.length > 1 &&
    sceneTree()
      .root.getChildren()
      .includes(line[line.length - 2])
  );
}

/** Polling asks no node, so it would go on walking a hero while the arrows move through a menu. */
function releaseGameActions(): void {
  for (const action of InputMap.getActions())
    if (!action.startsWith("ui_") && Input.isActionPressed(action)) Input.actionRelease(action);
}

class ModalStack {
  #layers: CanvasLayer[] = [];
  #muted: [node: Node, stage: string][] = [];
  #unlisten: (() => void) | undefined;

  /** Puts a layer on top until the returned function is called. */
  raise(layer: CanvasLayer): () => void {
    layer.layer = Math.min((this.#layers.at(-1)?.layer ?? Layers.firstModal - 1) + 1, Layers.lastModal);
    this.#layers.push(layer);
    releaseGameActions();
    this.#unlisten ??= listen(sceneTree().root, "window_input", (event: InputEvent) => this.#muteBelow(event));
    return () => {
      this.#layers = this.#layers.filter((other) => other !== layer);
      if (this.#layers.length > 0) return;
      this.#unlisten?.();
      this.#unlisten = undefined;
    };
  }

  /** No stage comes both after the sheet's controls and before all other nodes, so those are switched off for one event. */
  #muteBelow(event: InputEvent): void {
    this.#unmute();
    const top = this.#layers.at(-1);
    if (!top || isRelease(event)) return;
    if (event.isActionType()) releaseGameActions();
    const tree = sceneTree();
    const viewport = tree.root.getInstanceId();
    for (const stage of STAGES) {
      for (const node of tree.getNodesInGroup(`_vp_${stage}${viewport}`)) {
        if (!liesBelow(node, top) || (node instanceof SubViewportContainer && node.isAncestorOf(top))) continue;
        node.call(`set_process_${stage}`, false);
        this.#muted.push([node, stage]);
      }
    }
    if (this.#muted.length > 0) whenQuiet(() => this.#unmute());
  }

  #unmute(): void {
    for (const [node, stage] of this.#muted.splice(0)) if (isAlive(node)) node.call(`set_process_${stage}`, true);
  }
}

const makeStack = (): ModalStack => new ModalStack();

export const modalStack = (): ModalStack => application.part(makeStack);
