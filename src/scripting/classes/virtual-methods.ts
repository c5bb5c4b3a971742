// The engine calls no virtual method on an object without a script, so each is hung on the signal of the same moment.
import { redraw } from "../../dsl/internal.js";
import { actAs, guarded, startAs, type Scope } from "../../reactive/index.js";
import { lifetimeOf, rememberedScope, scopeFor } from "./class-scopes.js";
import {
  engineClass,
  extendClass,
  onSubclassInstance,
  ENGINE_NAME,
  type EngineClass,
  addFrameCall,
  type FrameRunner,
  addInputHandler,
  type InputStage,
  camelCase,
} from "../../godot/internal.js";
import { Node, type CanvasItem, type InputEvent } from "../../godot/index.js";
import { checkFieldsSoon } from "./class-checks.js";

declare module "../../godot/generated/classes.js" {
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

type Method = (node: never, argument: never) => unknown;

const drawings = new WeakMap<Node, Scope | undefined>();

const methodRunner = {
  run: (node: Node, call: () => unknown): void => rememberedScope(node).handle(call),
  runIfActive: (node: Node, call: () => unknown): void => scopeFor(node).handleIfActive(call),
  draw(node: CanvasItem, method: Method): void {
    const draw = (): unknown => method(node as never, undefined as never);
    drawings.set(node, redraw(node, scopeFor(node), drawings.get(node), draw));
  },
};

const frameRunner: FrameRunner = {
  handleIfActive: (call, node) => methodRunner.runIfActive(node, call),
};

type Attach = (node: Node, method: Method) => unknown;

const onTreeSignal =
  (signal: string, isSetUp: boolean): Attach =>
  (node, method) =>
    node.connect(signal, () =>
      methodRunner.run(node, () => actAs(lifetimeOf(node), () => method(node as never, undefined as never), isSetUp)),
    );
const onFrame =
  (stage: "process" | "physics"): Attach =>
  (node, method) =>
    addFrameCall(node, stage, method, frameRunner);
const eventListener =
  (node: Node, method: Method) =>
  (event: InputEvent): void =>
    methodRunner.runIfActive(node, () => method(node as never, event as never));
const onInput =
  (stage: InputStage): Attach =>
  (node, method) =>
    addInputHandler(node, stage, eventListener(node, method));

const VIRTUALS: Record<string, [declaredBy: string, attach: Attach]> = {
  _enterTree: ["Node", onTreeSignal("tree_entered", true)],
  _ready: ["Node", onTreeSignal("ready", true)],
  _exitTree: ["Node", onTreeSignal("tree_exiting", false)],
  _process: ["Node", onFrame("process")],
  _physicsProcess: ["Node", onFrame("physics")],
  _input: ["Node", onInput("input")],
  _shortcutInput: ["Node", onInput("shortcut_input")],
  _unhandledKeyInput: ["Node", onInput("unhandled_key_input")],
  _unhandledInput: ["Node", onInput("unhandled_input")],
  _draw: ["CanvasItem", (node, method) => node.connect("draw", () => methodRunner.draw(node as CanvasItem, method))],
  _guiInput: ["Control", (node, method) => node.connect("gui_input", eventListener(node, method))],
};

/** What people most often expect the engine to call, and it does not. */
const NEVER_CALLED = ["_init", "_notification", "_integrateForces", "_inputEvent", "_getMinimumSize", "_hasPoint"];

function doNothing(): void {}

function checkMethodName(type: EngineClass, name: string): void {
  const meant = name.startsWith("_") && name.includes("_", 1) ? camelCase(name) : name;
  const neverCalled = (advice: string): Error => new TypeError(`${type.name}.${name} would never be called. ${advice}`);
  if (NEVER_CALLED.includes(meant)) throw neverCalled("Use the constructor, a signal or a property instead.");
  if (!Object.hasOwn(VIRTUALS, meant)) return;
  if (meant !== name) throw neverCalled(`Name it ${meant}.`);
  const [declaredBy] = VIRTUALS[name];
  if (!(type.prototype instanceof engineClass(declaredBy))) throw neverCalled(`Only a ${declaredBy} has it.`);
}

/** An async method is its node's code whoever calls it, and its caller's code goes on after it. */
function ownAsyncMethod(prototype: object, name: string): void {
  const method: unknown = Object.getOwnPropertyDescriptor(prototype, name)?.value;
  if (typeof method !== "function" || Reflect.get(method, Symbol.toStringTag) !== "AsyncFunction") return;
  Reflect.set(prototype, name, function (this: Node, ...args: unknown[]) {
    return guarded(startAs(lifetimeOf(this), () => method.apply(this, args)));
  });
}

function overridesOf(type: EngineClass): [Attach, Method][] {
  const engineLevel = engineClass(type[ENGINE_NAME]).prototype;
  for (let level: object = type.prototype; level !== engineLevel; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) {
      checkMethodName(type, name);
      ownAsyncMethod(level, name);
    }
  }
  return Object.entries(VIRTUALS)
    .filter(([name]) => (Reflect.get(type.prototype, name) ?? doNothing) !== doNothing)
    .map(([name, [, attach]]) => [
      attach,
      (node: Record<string, (argument: unknown) => unknown>, argument) => node[name](argument),
    ]);
}

const overrides = new WeakMap<EngineClass, [Attach, Method][]>();

export function callVirtualMethods(): void {
  for (const [name, [declaredBy]] of Object.entries(VIRTUALS)) extendClass(declaredBy, { [name]: doNothing });

  onSubclassInstance((instance, type) => {
    const node = instance instanceof Node ? instance : undefined;
    let known = overrides.get(type);
    if (!known) {
      try {
        overrides.set(type, (known = node ? overridesOf(type) : []));
      } catch (error) {
        node?.free();
        throw error;
      }
      checkFieldsSoon(instance);
    }
    for (const [attach, method] of known) attach(node as Node, method);
  });
}
