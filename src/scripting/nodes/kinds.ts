import { describe } from "../../common/describe.js";
import type { Node } from "../../godot/index.js";

/** What narrows a query: a class, or a trait. */
export type NodeKind<T> = { readonly name: string } & ({ readonly prototype: T } | { readonly "~describes": T });

export function isKind(value: unknown): value is NodeKind<Node> {
  return Symbol.hasInstance in Object(value);
}

/** A test for nodes of a kind. With no kind, every node passes. */
export function kindTest(kind: NodeKind<unknown> | undefined): (node: Node) => boolean {
  if (kind === undefined) return () => true;
  if (!isKind(kind)) throw new TypeError(`Expected a class or a trait to look for, got ${describe(kind)}.`);
  return (node) => node instanceof (kind as unknown as typeof Object);
}

export { label } from "../../godot/internal.js";
