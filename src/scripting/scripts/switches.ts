// As a node becomes ready, the engine switches on each kind of processing that its script has a method for. A
// `setProcess(false)` in the constructor or in `.configure` would be undone, so it is made again.
import type { Node } from "../../godot/index.js";
import { attachedTo, calledAt, intercept, runNested, type ScriptMethod } from "../../godot/internal.js";

const SWITCHES: Readonly<Record<string, string | undefined>> = {
  _process: "set_process",
  _physics_process: "set_physics_process",
  _input: "set_process_input",
  _shortcut_input: "set_process_shortcut_input",
  _unhandled_key_input: "set_process_unhandled_key_input",
  _unhandled_input: "set_process_unhandled_input",
};

const switchedOff = new WeakMap<Node, Set<string>>();

export const isSwitched = (method: string): boolean => Object.hasOwn(SWITCHES, method);

/** So that `isProcessing` and its like are true from the start. */
export function switchOn(node: Node, methods: Iterable<string>): void {
  for (const method of methods) node.call(SWITCHES[method] as string, true);
}

const switchOffAgain = /* @__PURE__ */ calledAt("signal", (node: Node): void => {
  const setters = switchedOff.get(node) ?? [];
  switchedOff.delete(node);
  for (const setter of setters) node.call(setter, false);
});

export function afterEngineSwitchesOn(ready: ScriptMethod | undefined): ScriptMethod {
  return {
    argumentCount: 0,
    call(self, args) {
      if (switchedOff.has(self as Node)) runNested(switchOffAgain, [self]);
      return ready?.call(self, args);
    },
  };
}

export function rememberEarlySwitches(): void {
  for (const [method, setter = ""] of Object.entries(SWITCHES)) {
    intercept(`Node.${setter}`, (set) => (self, isOn) => {
      const node = self as Node;
      set(node, isOn);
      if (isOn) switchedOff.get(node)?.delete(setter);
      else if (attachedTo(node)?.instance.methods.has(method) && !node.isNodeReady())
        switchedOff.set(node, (switchedOff.get(node) ?? new Set<string>()).add(setter));
    });
  }
}
