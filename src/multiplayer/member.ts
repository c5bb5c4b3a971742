// A node that has calls or replicated state, and how a declaration finds its node.
import { describe } from "../common/describe.js";
import { NodeScope, whenRootIsBuilt } from "../dsl/internal.js";
import { Node, SceneMultiplayer, isAlive } from "../godot/index.js";
import { whenQuiet } from "../godot/internal.js";
import { batch, currentOwner, untracked, type Scope } from "../reactive/index.js";
import { authorityListeners, inheritAuthority } from "./authority.js";
import { nameSharedRows, steadyPath } from "./names.js";
import { networkOf, type Network } from "./network.js";

/** What a node has declared. */
export interface Part {
  /** The node has joined a network or left it, or its path or its authority has changed. */
  onMove(member: Member): void;
}

export class Member {
  readonly node: Node;
  readonly parts = new Map<string, Part>();
  /** Undefined while the node is outside the tree. */
  network: Network | undefined;
  /** From the root of its `MultiplayerAPI`. */
  path = "";
  #authority = 0;

  constructor(node: Node) {
    this.node = node;
    const joinSoon = (): void => whenQuiet(() => void this.join());
    node.connect("tree_entered", joinSoon);
    node.connect("tree_exiting", () => this.#leave());
    authorityListeners.set(node, () => this.refresh());
    if (node.isInsideTree()) joinSoon();
  }

  add(key: string, part: Part): void {
    this.parts.set(key, part);
    if (this.network) part.onMove(this);
  }

  /** The node's network, if it is in the tree. A handler may need it before the quiet moment has come. */
  join(): Network | undefined {
    const { node } = this;
    if (this.network || !isAlive(node) || !node.isInsideTree()) return this.network;
    return untracked(() => {
      steadyPath(node);
      inheritAuthority(node);
      const network = (this.network = networkOf(node.getMultiplayer()));
      network.audited.add(this);
      this.refresh();
      return network;
    });
  }

  refresh(): void {
    if (!this.network) return;
    const { api } = this.network;
    const path = this.node.getPath().slice(api instanceof SceneMultiplayer ? api.rootPath.length + 1 : 0);
    const authority = this.node.getMultiplayerAuthority();
    if (path === this.path && authority === this.#authority) return;
    [this.path, this.#authority] = [path, authority];
    this.#tellParts();
  }

  #leave(): void {
    this.network?.audited.delete(this);
    [this.network, this.#authority] = [undefined, 0];
    this.#tellParts();
  }

  #tellParts(): void {
    batch(() => this.parts.forEach((part) => part.onMove(this)));
  }
}

const members = new WeakMap<Node, Member>();

export function memberOf(node: Node): Member {
  let member = members.get(node);
  if (!member) members.set(node, (member = new Member(node)));
  return member;
}

/** The first arguments of `rpc` and its like. */
export interface Declaration {
  /** Such as `rpc "say"`. */
  readonly title: string;
  readonly name: string;
  /** The component that made it, or none for a field. */
  readonly body: Scope | undefined;
  /** Calls `use` with the node: at once for a field, and for a component when its root is built. */
  withMember(use: (member: Member) => void): void;
}

const awaitingRoot = new WeakMap<Scope, ((member: Member) => void)[]>();

function awaitRoot(body: Scope, title: string, use: (member: Member) => void): void {
  const waiting = awaitingRoot.get(body);
  if (waiting) return void waiting.push(use);
  const uses = [use];
  awaitingRoot.set(body, uses);
  whenRootIsBuilt(body, (root) => {
    awaitingRoot.delete(body);
    if (!root) throw new TypeError(`${title} needs a component with one root node. Put a Node$() around its views.`);
    for (const next of uses) next(memberOf(root.object));
  });
  whenQuiet(() => {
    if (awaitingRoot.delete(body) && !body.ended) body.report(misplaced(title));
  });
}

const misplaced = (title: string): Error =>
  new Error(`${title} belongs in a component's body. In a class, give it \`this\` first.`);

/** Reads the node, if one is given, and the name. Returns them with the arguments that follow. */
export function declare(kind: string, args: readonly unknown[]): [Declaration, ...unknown[]] {
  const node = args[0] instanceof Node ? args[0] : undefined;
  const [name, ...rest] = args.slice(node ? 1 : 0);
  if (typeof name !== "string" || !/^[A-Za-z_]\w*$/.test(name))
    throw new TypeError(`${kind} needs a name of letters, digits and underscores, not ${describe(name)}.`);
  const title = `${kind} "${name}"`;
  const body = node ? undefined : currentOwner();
  if (!node && (!body || body instanceof NodeScope)) throw misplaced(title);
  nameSharedRows();
  const withMember: Declaration["withMember"] = (use) =>
    node ? use(memberOf(node)) : awaitRoot(body as Scope, title, use);
  return [{ title, name, body, withMember }, ...rest];
}
