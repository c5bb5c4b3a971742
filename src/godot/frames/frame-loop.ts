// Per-frame handlers share one engine callback. What decides whether and when a node is processed is cached, so a
// frame in which none of it changed costs one engine call, for its delta.
import { reportError } from "../../common/report.js";
import { calledAt } from "../callbacks.js";
import { intercept } from "../calls.js";
import { isAlive, onFree } from "../engine-object.js";
import { isInternalScript } from "../gdscript.js";
import type { Node } from "../generated/classes.js";
import { sceneTree } from "../lifetime.js";

export type FrameHandler = (delta: number) => void;

/** Makes the call of a node's handler in its own way, such as inside a view's scope. */
export interface FrameRunner {
  handleIfActive(call: () => unknown, node: Node): void;
}

interface Call {
  readonly entry: Entry;
  readonly node: Node;
  readonly handler: (node: never, delta: never) => unknown;
  readonly runner: FrameRunner;
}

interface Entry {
  readonly node: Node;
  readonly calls: Set<Call>;
  isEnabled: boolean;
  canProcess: boolean;
  priority: number;
}

interface Stage {
  readonly signal: string;
  delta(root: Node): number;
  priority(node: Node): number;
}

const ONE_SHOT = 4;
/** How many nodes are compared with the engine in each frame, once something other than gdview may change them. */
const AUDITED_EACH_FRAME = 128;

let isAudited = false;

class FrameLoop {
  readonly entries = new Map<Node, Entry>();
  isStale = true;
  readonly #stage: Stage;
  /** The engine keeps a group in tree order. Names with an underscore in front are its convention for internal ones. */
  readonly #group: string;
  #order: Entry[] = [];
  /** The calls of a frame, and their parts side by side. */
  #calls: Call[] = [];
  #nodes: Node[] = [];
  #handlers: Call["handler"][] = [];
  #runners: FrameRunner[] = [];
  #auditAt = 0;
  #root: Node | undefined;
  #watchesTree = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#group = `_gdview_${stage.signal}`;
  }

  add(node: Node, handler: Call["handler"], runner: FrameRunner): () => void {
    const entry = this.entries.get(node) ?? this.#enter(node);
    const call = { entry, node, handler, runner };
    entry.calls.add(call);
    this.isStale = true;
    return () => {
      this.isStale = true;
      if (entry.calls.delete(call) && entry.calls.size === 0) this.#leave(entry);
    };
  }

  #enter(node: Node): Entry {
    node.addToGroup(this.#group);
    const entry: Entry = { node, calls: new Set(), isEnabled: true, canProcess: false, priority: 0 };
    this.entries.set(node, entry);
    if (!watched.has(node)) {
      watched.add(node);
      onFree(node, () => loops.forEach((loop) => loop.forget(node)));
    }
    if (!this.#root) {
      this.#root = sceneTree().root;
      sceneTree().connect(this.#stage.signal, this.#dispatch);
    }
    return entry;
  }

  forget(node: Node): void {
    const entry = this.entries.get(node);
    if (entry) this.#leave(entry);
  }

  #leave(entry: Entry): void {
    entry.calls.clear();
    this.entries.delete(entry.node);
    this.isStale = true;
    if (isAlive(entry.node)) entry.node.removeFromGroup(this.#group);
  }

  readonly #onTreeChanged = (): void => {
    this.isStale = true;
    this.#watchesTree = false;
  };

  #sort(): void {
    this.isStale = false;
    if (!this.#watchesTree) sceneTree().connect("tree_changed", this.#onTreeChanged, ONE_SHOT);
    this.#watchesTree = true;
    this.#order = [];
    for (const node of sceneTree().getNodesInGroup(this.#group)) {
      const entry = this.entries.get(node);
      if (!entry) continue;
      entry.canProcess = node.canProcess();
      entry.priority = this.#stage.priority(node);
      this.#order.push(entry);
    }
    this.#order.sort((a, b) => a.priority - b.priority);
    this.#calls = [];
    for (const entry of this.#order) if (entry.canProcess && entry.isEnabled) this.#calls.push(...entry.calls);
    this.#nodes = this.#calls.map((call) => call.node);
    this.#handlers = this.#calls.map((call) => call.handler);
    this.#runners = this.#calls.map((call) => call.runner);
  }

  #audit(): void {
    for (let left = Math.min(AUDITED_EACH_FRAME, this.#order.length); left > 0 && !this.isStale; left--) {
      const { node, canProcess, priority } = this.#order[(this.#auditAt = (this.#auditAt + 1) % this.#order.length)];
      this.isStale = node.canProcess() !== canProcess || this.#stage.priority(node) !== priority;
    }
  }

  readonly #dispatch = calledAt("quiet", (): void => {
    if (this.entries.size === 0) {
      this.#sort();
      sceneTree().disconnect(this.#stage.signal, this.#dispatch);
      return (this.#root = undefined);
    }
    if (isAudited) this.#audit();
    if (this.isStale) this.#sort();
    const delta = this.#stage.delta(this.#root as Node);
    const [calls, nodes, handlers, runners] = [this.#calls, this.#nodes, this.#handlers, this.#runners];
    let at = 0;
    // One closure serves the whole frame. One for each node would crowd the CPU's cache.
    const call = (): unknown => handlers[at](nodes[at] as never, delta as never);
    for (; at < nodes.length; at++) {
      // An earlier handler of this frame may have paused the game or taken the node out of the tree.
      if (!this.isStale || isStillDue(calls[at])) runners[at].handleIfActive(call, nodes[at]);
    }
  });
}

function isStillDue(call: Call): boolean {
  const { entry, node } = call;
  return entry.calls.has(call) && entry.isEnabled && node.isInsideTree() && node.canProcess();
}

const plainRunner: FrameRunner = {
  handleIfActive(call) {
    try {
      call();
    } catch (error) {
      reportError(error);
    }
  },
};

const watched = new WeakSet<Node>();

const idle = new FrameLoop({
  signal: "process_frame",
  delta: (root) => root.getProcessDeltaTime(),
  priority: (node) => node.processPriority,
});
const physics = new FrameLoop({
  signal: "physics_frame",
  delta: (root) => root.getPhysicsProcessDeltaTime(),
  priority: (node) => node.processPhysicsPriority,
});
const loops = [idle, physics];

/** Calls `handler` in each frame in which the engine would process `node`. Returns a function that stops it. */
export function addFrameHandler(node: Node, stage: "process" | "physics", handler: FrameHandler): () => void {
  return (stage === "process" ? idle : physics).add(node, (_, delta) => handler(delta), plainRunner);
}

/** As `addFrameHandler`, for a handler that `runner` calls. */
export function addFrameCall(
  node: Node,
  stage: "process" | "physics",
  handler: Call["handler"],
  runner: FrameRunner,
): void {
  (stage === "process" ? idle : physics).add(node, handler, runner);
}

/** Tells that scripts or animations exist, which can pause a node without gdview seeing the call. */
export function auditFrameHandlers(): void {
  isAudited = true;
}

function after(names: string[], observe: (args: unknown[]) => void): void {
  for (const name of names) {
    intercept(name, (call) => (self, ...args) => {
      const result = call(self, ...args);
      observe(args);
      return result;
    });
  }
}

const markStale = (): void => void (idle.isStale = physics.isStale = true);
const decidesProcessing = (name: unknown): boolean => /process_(mode|.*priority)|pause/.test(String(name));

export function followProcessSettings(): void {
  after(
    ["SceneTree.set_pause", "Node.set_process_mode", "Node.set_process_priority", "Node.set_physics_process_priority"],
    markStale,
  );
  after(
    ["Object.set", "Object.set_indexed", "Node.propagate_call"],
    ([name]) => decidesProcessing(name) && markStale(),
  );
  after(["Object.set_deferred", "Object.call_deferred"], ([name]) => decidesProcessing(name) && auditFrameHandlers());
  after(["SceneTree.set_group", "SceneTree.call_group"], ([, name]) => decidesProcessing(name) && markStale());
  after(["PackedScene.instantiate", "AnimationMixer.add_animation_library"], auditFrameHandlers);
  intercept(
    "GDScript.new",
    (call) =>
      (self, ...args) => (isInternalScript(self) || auditFrameHandlers(), call(self, ...args)),
  );
  after(["Object.set_script"], ([script]) => !isInternalScript(script) && auditFrameHandlers());

  for (const [loop, stage] of [
    [idle, "process"],
    [physics, "physics_process"],
  ] as const) {
    intercept(`Node.set_${stage}`, (call) => (self, isEnabled) => {
      call(self, isEnabled);
      const entry = loop.entries.get(self as Node);
      if (!entry || entry.isEnabled === isEnabled) return;
      entry.isEnabled = isEnabled === true;
      loop.isStale = true;
    });
    intercept(
      `Node.is_${stage}ing`,
      (call) => (self) => call(self) || loop.entries.get(self as Node)?.isEnabled === true,
    );
  }
}
