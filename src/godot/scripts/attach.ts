// An object has one script instance. A class's and a listener's must share it, so both attach through here.
import { intercept } from "../calls.js";
import { isAlive, type EngineObject } from "../engine-object.js";
import { Node, type Script } from "../generated/classes.js";
import { host, type Host } from "../host.js";
import type { ScriptFields, ScriptInstance } from "../script-instance.js";

export interface Attached {
  readonly instance: ScriptInstance;
  /** For `ScriptExtension._instance_create`. */
  readonly address: number | bigint;
}

const attached = new WeakMap<EngineObject, Attached>();

export function canAttachScripts(): boolean {
  return host().attachScript !== undefined;
}

export function attachScript(object: EngineObject, instance: ScriptInstance): void {
  attached.set(object, { instance, address: (host() as Required<Host>).attachScript(object, instance) });
}

/** The instance that gdview last gave an object. `forgetAttached` tells that it has gone. */
export function attachedTo(object: EngineObject): Attached | undefined {
  return attached.get(object);
}

export function forgetAttached(object: EngineObject): void {
  attached.delete(object);
}

const NO_SCRIPT: ScriptFields = { has: () => false, set: () => false, get: () => undefined, list: () => [] };

function withoutScript(instance: ScriptInstance): ScriptInstance {
  const fields = instance.fields ?? NO_SCRIPT;
  return {
    ...instance,
    detached: undefined,
    fields: { ...fields, list: () => [], get: (self, name) => (name === "script" ? null : fields.get(self, name)) },
  };
}

function withPathlessScripts(node: Node): [Node, ScriptInstance][] {
  const instance = attached.get(node)?.instance;
  const below = node.getChildren().flatMap(withPathlessScripts);
  const script = instance?.script() as Script | undefined;
  return instance && script?.resourcePath === "" && node.get("script") === script
    ? [[node, instance], ...below]
    : below;
}

/** A script that no file holds would be saved as an empty one, which fails to load. So a packed scene leaves it out. */
export function packWithoutPathlessScripts(): void {
  intercept("PackedScene.pack", (pack) => (self, root) => {
    const hidden = root instanceof Node && isAlive(root) ? withPathlessScripts(root) : [];
    for (const [node, instance] of hidden) attachScript(node, withoutScript(instance));
    try {
      return pack(self, root);
    } finally {
      for (const [node, instance] of hidden) attachScript(node, instance);
    }
  });
}
