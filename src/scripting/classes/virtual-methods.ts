// The virtual methods that every host calls, and how each runs: as one batch, in its node's scope.
import { redraw } from "../../dsl/internal.js";
import type { CanvasItem, InputEvent, Node } from "../../godot/index.js";
import { extendClass } from "../../godot/internal.js";
import { startAs, type Scope } from "../../reactive/index.js";
import { lifetimeOf, rememberedScope, scopeFor } from "./class-scopes.js";

declare module "../../godot/generated/classes.js" {
  interface GodotObject {
    /** Gets each of the engine's notifications, such as `Node.notificationPaused`. */
    _notification?(what: number): void;
  }
  interface Node {
    /** Runs each time the node enters the tree, before its children do. */
    _enterTree(): void;
    /** Runs once, when the node and its children have entered the tree. */
    _ready(): void;
    _process(delta: number): void;
    _physicsProcess(delta: number): void;
    _input(event: InputEvent): void;
    _shortcutInput(event: InputEvent): void;
    _unhandledKeyInput(event: InputEvent): void;
    /** Gets the events that no control and no `_input` has consumed. */
    _unhandledInput(event: InputEvent): void;
    /** Runs each time the node leaves the tree, after its children have. */
    _exitTree(): void;
  }
  interface CanvasItem {
    /** Draws with the node's `draw…` methods. `queueRedraw()` asks for it again. */
    _draw(): void;
  }
  interface Control {
    _guiInput(event: InputEvent): void;
  }
}

export type Run = (node: Node, call: () => unknown) => void;

const drawings = new WeakMap<Node, Scope | undefined>();

/** These tell of the very change that closes a branch, so they do not rest with it. */
const runInTree =
  (isSettingUp: boolean): Run =>
  (node, call) => {
    const scope = rememberedScope(node);
    scope.handle(() => {
      const result = startAs(lifetimeOf(node), call, isSettingUp);
      if (result instanceof Promise) result.catch((error: unknown) => scope.report(error));
    });
  };

export const runIfActive: Run = (node, call) => scopeFor(node).handleIfActive(call);

const runDrawing: Run = (node, call) =>
  void drawings.set(node, redraw(node as CanvasItem, scopeFor(node), drawings.get(node), call));

export const COMMON_VIRTUALS: Readonly<Record<string, [declaredBy: string, run: Run]>> = {
  _enterTree: ["Node", /* @__PURE__ */ runInTree(true)],
  _ready: ["Node", /* @__PURE__ */ runInTree(true)],
  _exitTree: ["Node", /* @__PURE__ */ runInTree(false)],
  _process: ["Node", runIfActive],
  _physicsProcess: ["Node", runIfActive],
  _input: ["Node", runIfActive],
  _shortcutInput: ["Node", runIfActive],
  _unhandledKeyInput: ["Node", runIfActive],
  _unhandledInput: ["Node", runIfActive],
  _draw: ["CanvasItem", runDrawing],
  _guiInput: ["Control", runIfActive],
};

function doNothing(): void {}

/** Gives each of them a body, so that an override can call `super`. */
export function addVirtualBodies(): void {
  for (const [name, [declaredBy]] of Object.entries(COMMON_VIRTUALS)) extendClass(declaredBy, { [name]: doNothing });
}

export function callMethod(object: object, name: string, ...args: unknown[]): unknown {
  return (object as Record<string, (...args: unknown[]) => unknown>)[name](...args);
}
