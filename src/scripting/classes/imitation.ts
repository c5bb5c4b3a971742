// Where a class cannot be its node's script, the common virtual methods hang on the signals of the same moments.
// That is so on GodotJS, and on a node that has been given a GDScript as well.
import type { Node } from "../../godot/index.js";
import { addFrameCall, addInputHandler, snakeCase, type InputStage } from "../../godot/internal.js";
import { COMMON_VIRTUALS, callMethod, runIfActive } from "./virtual-methods.js";

const SIGNALS: Readonly<Record<string, string | undefined>> = {
  _enterTree: "tree_entered",
  _ready: "ready",
  _exitTree: "tree_exiting",
  _draw: "draw",
  _guiInput: "gui_input",
};

function imitate(node: Node, name: string): unknown {
  if (name === "_process" || name === "_physicsProcess") {
    const stage = name === "_process" ? "process" : "physics";
    return addFrameCall(node, stage, (_, delta: number) => runIfActive(node, () => callMethod(node, name, delta)));
  }
  const [, run] = COMMON_VIRTUALS[name];
  const listener = (...args: unknown[]): void => run(node, () => callMethod(node, name, ...args));
  const signal = SIGNALS[name];
  return signal
    ? node.connect(signal, listener)
    : addInputHandler(node, snakeCase(name.slice(1)) as InputStage, listener);
}

/** `methods` are the names of all that the node's class defines. */
export function imitateVirtuals(node: Node, methods: Iterable<string>): void {
  for (const name of methods) if (Object.hasOwn(COMMON_VIRTUALS, name)) imitate(node, name);
}
