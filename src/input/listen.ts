import { Node, isAlive, type InputEvent, type Viewport } from "../godot/index.js";
import { addInputHandler, whenQuiet, type InputStage } from "../godot/internal.js";

/** The device of a mouse event that the engine made from a touch, and of a touch that it made from the mouse. */
export const EMULATED = -1;
/** The device of an event that the engine made for its own purposes. */
export const INTERNAL = -2;

export type Listeners = { readonly [Stage in InputStage]?: (event: InputEvent) => void };

/**
 * Hears a viewport's input before or after all of the game's nodes, also while the game is paused. Returns the node that
 * listens, which the caller frees.
 */
export function listen(viewport: Viewport, name: string, turn: "first" | "last", listeners: Listeners): Node {
  const node = new Node();
  node.name = name;
  node.processMode = "always";
  for (const [stage, listener] of Object.entries(listeners)) addInputHandler(node, stage as InputStage, listener);
  // The last node of the tree is the first to get input.
  whenQuiet(() => {
    if (isAlive(node) && isAlive(viewport)) viewport.addChild(node, false, turn === "first" ? "back" : "front");
  });
  return node;
}
