// The engine numbers a script's remote calls in the order of their names, and those of `rpcConfig` apart. So a call that
// GDScript is to understand must be a method of the node's script instance.
import { application } from "../../common/application.js";
import type { Node } from "../../godot/index.js";
import {
  attachScript,
  attachedTo,
  canAttachScripts,
  createScript,
  offerRpcConfig,
  type ScriptInstance,
} from "../../godot/internal.js";

/** A call's settings, by the engine's names. */
export type RpcConfig = Readonly<Record<string, number | boolean>>;

type Receive = (node: Node, method: string, args: unknown[]) => void;

interface WithCalls extends ScriptInstance {
  readonly calls?: Readonly<Record<string, RpcConfig>>;
}

function emptyInstance(): ScriptInstance {
  const script = createScript();
  return { script: () => script, methods: new Map() };
}

/** Nodes that declare the same calls share their instances. */
const extensions = new WeakMap<ScriptInstance, Map<string, WithCalls>>();

/** Adds a method to what a node's script has. `receive` must be the same function each time. */
export function addRemoteMethod(node: Node, method: string, config: RpcConfig, receive: Receive): void {
  if (!canAttachScripts()) throw new Error("remote calls need script instances, which GodotJS lacks.");
  if (node.hasMethod(method)) throw new TypeError(`this ${node.constructor.name} has a method "${method}" already.`);
  const empty = application.part(emptyInstance);
  const base: WithCalls = attachedTo(node)?.instance ?? empty;
  const script = node.getScript();
  if (script !== null && script !== base.script())
    throw new TypeError("its node has a GDScript. Declare the call there, or put a Node$() around that node.");

  const known = extensions.get(base) ?? new Map<string, WithCalls>();
  const key = `${method} ${Object.values(config)}`;
  let extended = known.get(key);
  if (!extended) {
    const calls = { ...base.calls, [method]: config };
    const source = script === null ? empty : base;
    extended = {
      ...base,
      calls,
      script: () => offerRpcConfig(source.script(), calls),
      methods: new Map(base.methods).set(method, {
        argumentCount: 0,
        call: (self, args) => receive(self as Node, method, args),
      }),
    };
    extensions.set(base, known.set(key, extended));
  }
  attachScript(node, extended);
}
