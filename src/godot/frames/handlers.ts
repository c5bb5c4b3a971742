// Connects the two frame loops to all that decides whether and when a node is processed.
import { application } from "../../common/application.js";
import type { Scope } from "../../reactive/index.js";
import { intercept } from "../calls.js";
import { isAlive, onFree } from "../engine-object.js";
import { mayForeignCodeRun, noteForeignCode } from "../foreign-code.js";
import type { Node } from "../generated/classes.js";
import { canAttachScripts } from "../scripts/attach.js";
import { NodeListener } from "../scripts/listen.js";
import type { FrameCall } from "./call-order.js";
import { FrameLoop, type Watch } from "./frame-loop.js";
import { TreeMoves } from "./tree-moves.js";

export type FrameStage = "process" | "physics";

const [ENTER_TREE, EXIT_TREE, PAUSED, UNPAUSED] = [10, 11, 14, 15];
/** A moved branch that is larger than this has every node sorted again. */
const LARGEST_WALKED = 64;

let listener: NodeListener | undefined;
let moves: TreeMoves | undefined;
/** The child that a `moveChild` of the game's own is moving. */
let moving: Node | undefined;
/** Nodes of the loops that have lost their listener: most because they were freed, some to another script. */
const lost: Node[] = [];
const watchedForFree = new WeakSet<Node>();

const watch: Watch = {
  hearsNodes: false,
  get isAudited() {
    return mayForeignCodeRun();
  },
  beforeFrame(): void {
    if (lost.length > 0) lost.splice(0).forEach(followAgain);
    (moves ??= new TreeMoves(onMove)).listen(!watch.hearsNodes);
  },
  onIdle(): void {
    if (!idle.isRunning && !physics.isRunning) moves?.stop();
  },
};

const idle = /* @__PURE__ */ new FrameLoop(
  { signal: "process_frame", delta: (root) => root.getProcessDeltaTime(), priority: (node) => node.processPriority },
  watch,
);
const physics = /* @__PURE__ */ new FrameLoop(
  {
    signal: "physics_frame",
    delta: (root) => root.getPhysicsProcessDeltaTime(),
    priority: (node) => node.processPhysicsPriority,
  },
  watch,
);
const loops = [idle, physics];

function replace(node: Node): void {
  for (const loop of loops) loop.replace(node);
}

function replaceAll(): void {
  for (const loop of loops) loop.replaceAll();
}

function forget(node: Node): void {
  for (const loop of loops) loop.forget(node);
}

function hear(node: Node, what: number): void {
  if (what > UNPAUSED) return;
  if (what === ENTER_TREE) replace(node);
  else if (what === EXIT_TREE) for (const loop of loops) loop.leave(node);
  else if (what >= PAUSED) for (const loop of loops) loop.set(node, "canProcess", what === UNPAUSED);
}

function hasCalls(node: Node): boolean {
  return idle.has(node) || physics.has(node);
}

function followAgain(node: Node): void {
  if (!isAlive(node)) return forget(node);
  if (!hasCalls(node)) return;
  follow(node);
  replace(node);
}

function newListener(): NodeListener {
  application.onRestart(() => ((listener = undefined), (lost.length = 0)));
  return new NodeListener(hear, (node) => hasCalls(node) && lost.push(node));
}

function follow(node: Node): void {
  watch.hearsNodes = canAttachScripts();
  if (watch.hearsNodes && (listener ??= newListener()).follow(node)) return;
  if (watchedForFree.has(node)) return;
  watchedForFree.add(node);
  onFree(node, () => forget(node));
}

function onMove(isCertain: boolean): void {
  if (!isCertain || !moving) return replaceAll();
  const branch = [moving];
  moving = undefined;
  for (const node of branch) {
    if (branch.length > LARGEST_WALKED) return replaceAll();
    replace(node);
    branch.push(...node.getChildren(true));
  }
}

class Resting {
  constructor(readonly node: Node) {}

  onPassageChanged(): void {
    for (const loop of loops) loop.refresh(this.node);
  }
}

/** Calls `handler` in each frame in which the engine would process `node`. `scope` is that of the node's view. */
export function addFrameCall(node: Node, stage: FrameStage, handler: FrameCall["handler"], scope?: Scope): FrameCall {
  const call = { handler, scope };
  scope?.watchPassage(new Resting(node));
  follow(node);
  (stage === "process" ? idle : physics).add(node, call);
  return call;
}

/** As `addFrameCall`, for a handler of no view. Returns a function that stops it. */
export function addFrameHandler(node: Node, stage: FrameStage, handler: (delta: number) => void): () => void {
  const call = addFrameCall(node, stage, (_, delta) => handler(delta));
  return () => (stage === "process" ? idle : physics).remove(node, call);
}

function after(names: string[], observe: (self: Node, args: unknown[]) => unknown): void {
  for (const name of names) {
    intercept(name, (call) => (self, ...args) => {
      const result = call(self, ...args);
      observe(self as Node, args);
      return result;
    });
  }
}

/** Sees the game's own calls that change what the engine sends no notification of: order, priority and `setProcess`. */
export function followProcessSettings(): void {
  const isHeard = (name: unknown): boolean => watch.hearsNodes && !String(name).includes("priority");
  const matters = (name: unknown): boolean => /process_(mode|.*priority)|pause/.test(String(name)) && !isHeard(name);

  after(["Node.set_process_priority", "Node.set_physics_process_priority"], replace);
  after(["SceneTree.set_pause", "Node.set_process_mode"], () => watch.hearsNodes || replaceAll());
  after(["Object.set", "Object.set_indexed", "Node.propagate_call"], (_, [name]) => matters(name) && replaceAll());
  after(["SceneTree.set_group", "SceneTree.call_group"], (_, [, name]) => matters(name) && replaceAll());
  after(["Object.set_deferred", "Object.call_deferred"], (_, [name]) => matters(name) && noteForeignCode());

  intercept("Node.move_child", (move) => (self, child, index) => {
    moving = child as Node;
    try {
      return move(self, child, index);
    } finally {
      moving = undefined;
    }
  });

  for (const [loop, stage] of [
    [idle, "process"],
    [physics, "physics_process"],
  ] as const) {
    after([`Node.set_${stage}`], (node, [isEnabled]) => loop.set(node, "isEnabled", isEnabled === true));
    intercept(`Node.is_${stage}ing`, (call) => (self) => call(self) || loop.isEnabled(self as Node));
  }
}
