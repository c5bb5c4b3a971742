// Only a script hears a node's notifications. A node that has none gets one that only listens.
import { application } from "../../common/application.js";
import { intercept } from "../calls.js";
import type { EngineObject } from "../engine-object.js";
import { Node, type Script } from "../generated/classes.js";
import type { ScriptInstance } from "../script-instance.js";
import { attachScript, attachedTo, forgetAttached } from "./attach.js";
import { createScript } from "./script-object.js";

let listenerScript: Script | undefined;

/** Passes on the notifications of the nodes that it is told to follow. */
export class NodeListener {
  readonly #hear: (node: Node, what: number) => void;
  /** Each instance that listens, by the one that it was made from, and by itself. */
  readonly #listening = new WeakMap<ScriptInstance, ScriptInstance>();
  readonly #bare: ScriptInstance;
  readonly #standIn: ScriptInstance;
  readonly #parents = new WeakMap<EngineObject, Node>();
  readonly #withStandIn = new WeakSet<Node>();
  readonly #onLost: (node: Node) => void;

  /** `onLost` tells of a node that has been freed, or given another script. Neither function may call the engine. */
  constructor(hear: (node: Node, what: number) => void, onLost: (node: Node) => void) {
    const script = (listenerScript ??= createScript());
    application.onRestart(() => (listenerScript = undefined));
    this.#hear = hear;
    this.#onLost = onLost;
    this.#bare = { script: () => script, methods: new Map() };
    this.#standIn = { ...this.#bare, notify: (self, what) => hear(this.#parents.get(self) as Node, what) };
  }

  /** Returns whether `onLost` will be told when the node is freed. */
  follow(node: Node): boolean {
    if (this.#withStandIn.has(node)) return false;
    const script = node.getScript();
    const ours = attachedTo(node)?.instance;
    if (script !== null && script !== ours?.script()) return (this.#addStandIn(node), false);
    const listening = this.#listeningForm(
      ours && (script !== null || this.#listening.get(ours) === ours) ? ours : this.#bare,
    );
    if (listening !== ours) attachScript(node, listening);
    return true;
  }

  #listeningForm(instance: ScriptInstance): ScriptInstance {
    let listening = this.#listening.get(instance);
    if (listening) return listening;
    const { notify } = instance;
    const hear = this.#hear as (self: EngineObject, what: number) => void;
    listening = {
      ...instance,
      notify: notify ? (self, what) => (hear(self, what), notify(self, what)) : hear,
      detached: (self) => {
        forgetAttached(self);
        this.#onLost(self as Node);
      },
    };
    this.#listening.set(instance, listening).set(listening, listening);
    return listening;
  }

  /** A GDScript has the node's one place. An internal child enters, leaves and pauses when its parent does. */
  #addStandIn(node: Node): void {
    const standIn = new Node();
    this.#parents.set(standIn, node);
    this.#withStandIn.add(node);
    attachScript(standIn, this.#standIn);
    node.addChild(standIn, false, "front");
  }
}

/** A node that is only listened to has no script, as far as games and saved scenes can tell. */
export function hideListeners(): void {
  intercept("Object.get_script", (get) => (self) => {
    const script = get(self);
    return script === listenerScript ? null : script;
  });
}
