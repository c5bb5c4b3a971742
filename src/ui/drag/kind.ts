import { describe } from "../../common/describe.js";
import { ManagedSignal, type ReadonlySignal } from "../../reactive/index.js";

/** Joins what can be dragged with where it can be dropped, and gives the payload its type. */
export interface DragKind<in out T> {
  readonly name: string;
  /** The payload that is being dragged, if any. Targets can light up by it. */
  readonly dragged: ReadonlySignal<T | undefined>;
}

export class Kind<T> implements DragKind<T> {
  readonly dragged = new ManagedSignal<T | undefined>(undefined);

  constructor(readonly name: string) {}
}

/**
 * Declares a kind of thing that can be dragged. Two kinds never match, whatever their names.
 * @example const ItemDrag = dragKind<Item>("item");
 */
export function dragKind<T>(name: string): DragKind<T> {
  if (typeof name !== "string") throw new TypeError(`dragKind needs a name, not ${describe(name)}.`);
  return new Kind<T>(name);
}

export function kindOf(modifier: string, kind: unknown): Kind<unknown> {
  if (kind instanceof Kind) return kind;
  throw new TypeError(`${modifier} needs a kind from dragKind(), not ${describe(kind)}.`);
}
