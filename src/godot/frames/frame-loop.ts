// Per-frame handlers share one engine callback. The engine's notifications keep their order up to date, so a frame
// costs one engine call for its delta, and a few for each node that has come, moved or been paused.
import { application } from "../../common/application.js";
import { reportError } from "../../common/report.js";
import { handleIn } from "../../reactive/index.js";
import { calledAt } from "../callbacks.js";
import { isAlive } from "../engine-object.js";
import type { Node } from "../generated/classes.js";
import { counters } from "../host.js";
import { sceneTree } from "../lifetime.js";
import { STRETCH, prepareHandlers } from "../look-ahead.js";
import { CallOrder, type FrameCall, type Slot } from "./call-order.js";

export interface Stage {
  readonly signal: string;
  delta(root: Node): number;
  priority(node: Node): number;
}

interface Entry {
  readonly node: Node;
  calls: readonly FrameCall[];
  /** Empty while the node is outside the tree, or waits for its place. */
  slots: readonly Slot[];
  isEnabled: boolean;
  canProcess: boolean;
}

const NO_SLOTS: readonly Slot[] = [];
const AUDITED_EACH_FRAME = 128;

/** What the loops of both stages share. */
export interface Watch {
  /** False on a host that passes on no notifications. There any change is a reason to ask about every node again. */
  hearsNodes: boolean;
  /** Whether something other than gdview may set a priority, of which the engine tells nobody. */
  readonly isAudited: boolean;
  beforeFrame(): void;
  onIdle(): void;
}

/** A frame reads only this flag, which spares it a visit to every scope and gate. */
function updateDue({ slots, calls, isEnabled, canProcess }: Entry): void {
  for (const slot of slots) {
    const isWanted = isEnabled && canProcess && slot.scope?.isPassable !== false;
    slot.isDue = isWanted && calls.some((call) => call.handler === slot.handler);
  }
}

function runUnowned(call: () => unknown): void {
  try {
    call();
  } catch (error) {
    reportError(error);
  }
}

export class FrameLoop {
  readonly #stage: Stage;
  readonly #watch: Watch;
  readonly #entries = new Map<Node, Entry>();
  readonly #order = new CallOrder();
  readonly #unplaced = new Set<Entry>();
  #isStale = false;
  #auditAt = 0;
  /** How many the handlers made in the last frame. */
  #engineCalls = 0;
  #root: Node | undefined;

  constructor(stage: Stage, watch: Watch) {
    this.#stage = stage;
    this.#watch = watch;
  }

  get isRunning(): boolean {
    return this.#root !== undefined;
  }

  has(node: Node): boolean {
    return this.#entries.has(node);
  }

  add(node: Node, call: FrameCall): void {
    let entry = this.#entries.get(node);
    if (entry) entry.calls = [...entry.calls, call];
    else
      this.#entries.set(node, (entry = { node, calls: [call], slots: NO_SLOTS, isEnabled: true, canProcess: false }));
    this.#unplaced.add(entry);
    if (this.#root) return;
    this.#root = sceneTree().root;
    sceneTree().connect(this.#stage.signal, this.#dispatch);
    application.onRestart(this.#abandon);
  }

  remove(node: Node, call: FrameCall): void {
    const entry = this.#entries.get(node);
    if (!entry?.calls.includes(call)) return;
    entry.calls = entry.calls.filter((other) => other !== call);
    for (const slot of entry.slots) if (slot.handler === call.handler) slot.isDue = false;
    if (entry.calls.length === 0) this.forget(node);
    else this.#unplaced.add(entry);
  }

  forget(node: Node): void {
    this.leave(node);
    this.#entries.delete(node);
  }

  /** The node has entered the tree, moved or changed its priority. It keeps any place that it has until the next frame. */
  replace(node: Node): void {
    const entry = this.#entries.get(node);
    if (entry) this.#unplaced.add(entry);
  }

  replaceAll(): void {
    this.#isStale = true;
  }

  leave(node: Node): void {
    const entry = this.#entries.get(node);
    if (!entry) return;
    this.#unplaced.delete(entry);
    this.#vacate(entry);
  }

  set(node: Node, flag: "isEnabled" | "canProcess", value: boolean): void {
    const entry = this.#entries.get(node);
    if (!entry) return;
    entry[flag] = value;
    updateDue(entry);
  }

  /** A scope of the node's calls may have begun or ceased to rest. */
  refresh(node: Node): void {
    const entry = this.#entries.get(node);
    if (entry) updateDue(entry);
  }

  isEnabled(node: Node): boolean {
    return this.#entries.get(node)?.isEnabled === true;
  }

  #vacate(entry: Entry): void {
    for (const slot of entry.slots) this.#order.remove(slot);
    entry.slots = NO_SLOTS;
  }

  /** The nodes that had a place come first, in its order, since most will keep it. */
  #everyEntry(): Set<Entry> {
    const placed = this.#order.slots.flatMap((slot) => (slot.hasGone ? [] : (this.#entries.get(slot.node) ?? [])));
    return new Set([...placed, ...this.#entries.values()]);
  }

  #place(): void {
    const entries = [...(this.#isStale ? this.#everyEntry() : this.#unplaced)];
    this.#isStale = false;
    this.#unplaced.clear();
    const added: Slot[] = [];
    for (const entry of entries) {
      const { node } = entry;
      this.#vacate(entry);
      if (!isAlive(node) || !node.isInsideTree()) continue;
      entry.canProcess = node.canProcess();
      const priority = this.#stage.priority(node);
      entry.slots = entry.calls.map(({ handler, scope }) => ({
        isDue: false,
        node,
        handler,
        scope,
        hasGone: false,
        priority,
      }));
      updateDue(entry);
      added.push(...entry.slots);
    }
    this.#order.add(added);
  }

  #audit(): void {
    const { slots } = this.#order;
    for (let left = Math.min(AUDITED_EACH_FRAME, slots.length); left > 0; left--) {
      const { node, priority, hasGone } = slots[(this.#auditAt = (this.#auditAt + 1) % slots.length)];
      if (hasGone) continue;
      if (this.#stage.priority(node) !== priority) this.replace(node);
      if (!this.#watch.hearsNodes && node.canProcess() !== this.#entries.get(node)?.canProcess) this.replaceAll();
    }
  }

  #stop(): void {
    this.#place();
    sceneTree().disconnect(this.#stage.signal, this.#dispatch);
    this.#root = undefined;
    this.#watch.onIdle();
  }

  readonly #abandon = (): void => {
    for (const node of this.#entries.keys()) this.forget(node);
    if (this.#root) this.#stop();
  };

  readonly #dispatch = calledAt("quiet", (): void => {
    this.#watch.beforeFrame();
    if (this.#entries.size === 0) return this.#stop();
    if (this.#watch.isAudited && !this.#isStale) this.#audit();
    if (this.#isStale || this.#unplaced.size > 0) this.#place();
    const delta = this.#stage.delta(this.#root as Node);
    const { hearsNodes } = this.#watch;
    const { slots } = this.#order;
    const callsBefore = counters.engineCalls;
    let slot: Slot;
    // One closure serves the whole frame. One for each node would crowd the CPU's cache.
    const call = (): unknown => slot.handler(slot.node as never, delta as never);
    for (let at = 0; at < slots.length; at++) {
      if (at % STRETCH === 0) prepareHandlers(slots, at, this.#engineCalls);
      slot = slots[at];
      if (!slot.isDue) continue;
      if (!hearsNodes && this.#isStale && !(slot.node.isInsideTree() && slot.node.canProcess())) continue;
      if (slot.scope === undefined) runUnowned(call);
      else handleIn(slot.scope, call);
    }
    this.#engineCalls = counters.engineCalls - callsBefore;
  });
}
