// The controls that take part in dragging. The engine's own drag and drop knows only the mouse, and only its own values.
import type { Child } from "../../dsl/index.js";
import { Control, type Vector2 } from "../../godot/index.js";
import { hearPointers } from "../../input/internal.js";
import type { Scope } from "../../reactive/index.js";
import { outlineFocus } from "../list/adornment.js";
import { focusablesIn } from "../list/focus.js";

interface Party {
  readonly node: Control;
  readonly scope: Scope;
  /** What a source and a target must have in common. */
  readonly kind: object;
  /** Whether it stands for a row's place in its list. */
  readonly isRow?: boolean;
}

export interface DragSource extends Party {
  readonly preview?: (payload: unknown) => Child;
  isEnabled(): boolean;
  /** Gives the payload. */
  pickUp(): unknown;
  putDown(wasDropped: boolean): void;
}

export interface DropTarget extends Party {
  accepts(payload: unknown): boolean;
  /** A payload that it accepts has come over it. Returns what to do when that leaves. */
  enter(payload: unknown): () => void;
  drop(payload: unknown, position: Vector2): void;
}

export const sources = new WeakMap<Control, DragSource[]>();
export const targets = new WeakMap<Control, DropTarget[]>();

/** A control, and those around it from the inside out. */
export function lineageOf(control: Control | null): Control[] {
  return control ? [control, ...lineageOf(control.getParentControl())] : [];
}

/** Lists a party, and sees to it that the pointer and the keyboard can reach its control. */
export function enlist<P extends Party>(parties: WeakMap<Control, P[]>, party: P): void {
  const { node } = party;
  parties.set(node, [...(parties.get(node) ?? []), party]);
  hearPointers(node);
  if (node.focusMode === Control.FocusMode.all || focusablesIn(node).length > 0) return;
  node.focusMode = "all";
  outlineFocus(node);
}

/** What a drag from this control carries: the innermost thing that can be dragged, and the row that it is in. */
export function sourcesAt(control: Control | null): DragSource[] {
  const all = lineageOf(control)
    .flatMap((node) => sources.get(node) ?? [])
    .filter(({ node, scope, isEnabled }) => scope.isActive && node.canProcess() && isEnabled());
  const row = all.find(({ isRow }) => isRow);
  return all.filter((source) => source === row || (source.node === all[0].node && !source.isRow));
}
