import { describe } from "../common/describe.js";
import { Order, defineModifier } from "../dsl/internal.js";
import { Node } from "../godot/index.js";
import { follow, read, untracked, type Bindable } from "../reactive/index.js";
import { SERVER } from "./limits.js";

declare module "../dsl/view-types.js" {
  interface NodeModifiers<N> {
    /**
     * Makes a peer the multiplayer authority of this node and of those inside it: it writes their replicated state, and
     * makes their calls. The default is 1, the server. Every peer must say the same.
     */
    authority(peer: Bindable<number>): this;
  }
}

const assigned = new WeakMap<Node, number>();

/** Each hears when `.authority` has changed that of its node. */
export const authorityListeners = new WeakMap<Node, () => void>();

function hand(node: Node, peer: number): void {
  node.setMultiplayerAuthority(peer, false);
  authorityListeners.get(node)?.();
  for (const child of node.getChildren(true)) if (!assigned.has(child)) hand(child, peer);
}

/** The engine passes an authority only to the children that are there. A row or a branch comes later. */
export function inheritAuthority(node: Node): void {
  if (node.getMultiplayerAuthority() !== SERVER) return;
  let above: Node | null = node;
  while (above && !assigned.has(above)) above = above.getParent();
  if (above) node.setMultiplayerAuthority(above.getMultiplayerAuthority(), false);
}

export function authorityModifiers(): void {
  defineModifier(Node, "authority", {
    order: Order.limited,
    apply(node, [source], scope) {
      follow(scope, () => {
        const peer = read(source);
        if (typeof peer !== "number" || !Number.isInteger(peer) || peer < SERVER)
          throw new TypeError(`authority needs the id of a peer, from 1 up, not ${describe(peer)}.`);
        if (assigned.get(node) === peer) return;
        assigned.set(node, peer);
        untracked(() => hand(node, peer));
      });
    },
  });
}
