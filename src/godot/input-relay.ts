import { application } from "../common/application.js";
import { isAlive } from "./engine-object.js";
import { compileScript } from "./gdscript.js";
import { Node, type GDScript, type InputEvent } from "./generated/classes.js";

export type InputStage = "input" | "shortcut_input" | "unhandled_key_input" | "unhandled_input";

const relayScripts = (): Map<InputStage, GDScript> => new Map();

function relayScript(stage: InputStage): GDScript {
  const scripts = application.part(relayScripts);
  let script = scripts.get(stage);
  if (!script) {
    const source = `extends Node
signal received(event)
func _${stage}(event):
\tif get_parent().is_processing_${stage}():
\t\treceived.emit(event)
`;
    scripts.set(stage, (script = compileScript(source)));
  }
  return script;
}

/**
 * Hands a node the input events of one stage, and returns a function that stops it. Only scripts receive them, and the
 * node may have its own. So an internal first child listens, which the engine asks just before the node itself.
 */
export function addInputHandler(node: Node, stage: InputStage, handler: (event: InputEvent) => void): () => void {
  const relay = new Node();
  relay.setScript(relayScript(stage));
  relay.connect("received", handler);
  node.addChild(relay, false, "front");
  node.call(`set_process_${stage}`, true);
  return () => {
    if (isAlive(relay)) relay.free();
  };
}
