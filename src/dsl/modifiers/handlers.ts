import { didYouMean } from "../../common/suggest.js";
import { engineClassName, addFrameCall, addInputHandler, camelCase } from "../../godot/internal.js";
import { EngineSignal, GodotObject, Node } from "../../godot/index.js";
import { isEditSignal } from "../form-controls.js";
import { defineModifier } from "../modifier-registry.js";
import { NodeScope, type ObjectScope } from "../object-scope.js";
import { Order } from "../order.js";
import { handlerOf, nameOf, type Handler } from "./arguments.js";

/** These tell of the very change that closes or ends a branch, so they do not rest with it. */
const LIFECYCLE = ["tree_entered", "ready", "tree_exiting", "tree_exited"];

/** The engine's name for a signal of the class, or of a script on the object. */
function engineSignalName(object: GodotObject, name: string): string {
  const member: unknown = Reflect.get(object, name);
  if (member instanceof EngineSignal) return member.name;
  const names = object.getSignalList().map((signal) => String(signal.name));
  const found = names.find((candidate) => candidate === name || camelCase(candidate) === name);
  if (found !== undefined) return found;
  throw new TypeError(`there is no signal "${name}".${didYouMean(name, names.map(camelCase))}`);
}

/** Connects a view's handler to a signal of its object, by the engine's name for it. */
export function connectHandler(scope: ObjectScope, signal: string, handler: Handler): void {
  const { object } = scope;
  const neverRests = LIFECYCLE.includes(signal);
  const ignoresWrites = isEditSignal(engineClassName(object), signal);
  const listener = (...args: unknown[]): void => {
    if ((neverRests || scope.isActive) && !(ignoresWrites && scope.isWriting))
      scope.handle(() => handler(object, ...args));
  };
  object.connect(signal, listener);
  // A node's connections go with the node, but a resource may outlive its view.
  if (!(scope instanceof NodeScope)) scope.onEnd(() => object.disconnect(signal, listener));
}

export function handlerModifiers(): void {
  defineModifier(GodotObject, "onSignal", {
    order: Order.last,
    apply(object, [name, handler], scope) {
      connectHandler(scope, engineSignalName(object, nameOf("onSignal", name)), handlerOf("onSignal", handler));
    },
  });

  for (const [name, signal] of [
    ["onEnterTree", "tree_entered"],
    ["onReady", "ready"],
    ["onExitTree", "tree_exiting"],
  ]) {
    defineModifier(Node, name, {
      order: Order.last,
      apply: (_, [handler], scope) => connectHandler(scope, signal, handlerOf(name, handler)),
    });
  }

  defineModifier(Node, "onReuse", {
    order: Order.last,
    apply: (_, [handler], scope) =>
      void ((scope as NodeScope).reuseHandlers ??= []).push(handlerOf("onReuse", handler)),
  });

  for (const [name, stage] of [
    ["onProcess", "process"],
    ["onPhysicsProcess", "physics"],
  ] as const) {
    defineModifier(Node, name, {
      order: Order.last,
      apply: (node, [handler], scope) => addFrameCall(node, stage, handlerOf(name, handler), scope),
    });
  }

  for (const [name, stage] of [
    ["onInput", "input"],
    ["onUnhandledInput", "unhandled_input"],
  ] as const) {
    defineModifier(Node, name, {
      order: Order.last,
      apply(node, args, scope) {
        const handler = handlerOf(name, args[0]);
        addInputHandler(node, stage, (event) => scope.handleIfActive(() => handler(node, event)));
      },
    });
  }
}
