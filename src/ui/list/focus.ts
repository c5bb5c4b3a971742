// The keyboard and the gamepad in a list.
import { Control, Side, isAlive, type InputEvent, type Node, type Viewport } from "../../godot/index.js";
import { addInputHandler, whenQuiet } from "../../godot/internal.js";
import { focusKeeper } from "../focus/keeper.js";
import { outlineFocus } from "./adornment.js";
import type { Cell } from "./cell.js";
import type { LayoutHelper, ListLayout } from "./layout.js";

/** How many lines on each side of the focused one are built, for the focus to step to. */
const AHEAD = 2;
/** Shares of the list's height. */
const KEY_STEP = 1 / 8;
const PAGE_STEP = 0.9;

/** The controls at or below a node that the keyboard can reach, in tree order. */
export function focusablesIn(node: Node): Control[] {
  if (!(node instanceof Control) || !node.visible) return [];
  const own = node.getFocusModeWithOverride() === Control.FocusMode.all ? [node] : [];
  return own.concat(node.getChildren().flatMap(focusablesIn));
}

/** -1 if the event presses the first action, 1 if the second, else 0. */
function directionOf(event: InputEvent, back: string, forward: string): number {
  return Number(event.isActionPressed(forward, true, true)) - Number(event.isActionPressed(back, true, true));
}

function nearestAcross(controls: readonly Control[], x: number): Control | undefined {
  const distance = (control: Control): number => Math.abs(control.getGlobalRect().getCenter().x - x);
  return [...controls].sort((a, b) => distance(a) - distance(b))[0];
}

export class ListFocus implements LayoutHelper {
  readonly #layout: ListLayout;
  readonly #root: Control;
  /** The item whose row gets the focus as soon as it is built. */
  #wanted: { index: number; isHidden: boolean; takesOver: boolean } | undefined;
  #lastIndex = 0;
  #hadFocus = false;
  /** Where the focused control names its own neighbour. A `focusScope` names one too, but only during a move. */
  #namedSides: number[] = [];
  readonly #hasStops = new WeakMap<Cell, boolean>();
  /** Whether the list itself is a stop for the keyboard, when its rows are none. */
  #mayTakeFocus: boolean | undefined;

  constructor(layout: ListLayout) {
    const { root, scope } = layout.parts;
    this.#layout = layout;
    this.#root = root;
    let viewport: Viewport | null = null;
    root.connect("tree_entered", () => void (viewport = root.getViewport())?.connect("gui_focus_changed", this.#moved));
    root.connect("tree_exiting", () => viewport?.disconnect("gui_focus_changed", this.#moved));
    root.connect("gui_input", (event: InputEvent) => this.#scrollByArrows(event));
    outlineFocus(root);
    // It gives the gamepad its buttons.
    focusKeeper(scope);
    addInputHandler(root, "input", (event) => scope.isActive && this.#guideArrows(event));
    addInputHandler(root, "unhandled_input", (event) => scope.isActive && this.#jump(event));
  }

  get #owner(): Control | null {
    return this.#root.getViewport()?.guiGetFocusOwner() ?? null;
  }

  readonly #moved = (owner: Control): void => {
    const cell = this.#layout.cellOf(owner);
    // Scrolling under a click would move the row away from the pointer.
    if (cell && owner.hasFocus(true)) this.#layout.reveal(cell.index, "nearest");
    else if (cell || this.#hadFocus || owner === this.#root) this.#layout.request();
    this.#hadFocus = cell !== undefined;
    if (cell) this.#namedSides = [Side.top, Side.bottom].filter((side) => owner.getFocusNeighbor(side) !== "");
  };

  /** When the focused item is removed, the one that takes its place gets the focus. */
  noteEnd(cell: Cell): void {
    if (this.#layout.parts.scope.ended || !isAlive(cell.node)) return;
    const owner = this.#owner;
    if (!owner || !cell.node.isAncestorOf(owner)) return;
    this.#wanted ??= { index: this.#lastIndex, isHidden: !owner.hasFocus(true), takesOver: false };
    this.#layout.request();
  }

  linesToKeep(): number[] {
    const layout = this.#layout;
    const cell = layout.cellOf(this.#owner);
    if (cell?.scope.isActive) this.#lastIndex = cell.index;
    else if (!this.#wanted) return [];
    const line = layout.lineOf(Math.min(this.#wanted?.index ?? this.#lastIndex, layout.count - 1));
    return [layout.lineOf(this.#lastIndex), ...Array.from({ length: 2 * AHEAD + 1 }, (_, at) => line - AHEAD + at)];
  }

  onSettled(): void {
    const layout = this.#layout;
    const root = this.#root;
    const cells = [...layout.cells.values()].filter((cell) => cell.scope.isActive);
    for (const cell of cells) {
      if (root.hasFocus() || !this.#hasStops.has(cell)) this.#hasStops.set(cell, focusablesIn(cell.node).length > 0);
    }
    const hasStops = cells.some((cell) => this.#hasStops.get(cell));
    this.#mayTakeFocus ??= root.focusMode !== Control.FocusMode.none;
    if (this.#mayTakeFocus) root.focusMode = hasStops ? "click" : "all";
    if (hasStops && root.hasFocus()) {
      // A row that is cut off would scroll the list as it got the focus.
      const { first = 0, last = 0, top = 0 } = layout.sight ?? {};
      const index = Math.min(last, top < 0 ? first + 1 : first) * layout.columns;
      this.#wanted ??= { index, isHidden: !root.hasFocus(true), takesOver: true };
    }

    const wanted = this.#wanted;
    this.#wanted = undefined;
    if (!wanted || (this.#owner && !wanted.takesOver)) return;
    const distance = ({ index }: Cell): number => Math.abs(index - wanted.index);
    const stops = cells.sort((a, b) => distance(a) - distance(b)).flatMap((cell) => focusablesIn(cell.node));
    (stops[0] ?? (this.#mayTakeFocus ? root : undefined))?.grabFocus(wanted.isHidden);
  }

  /**
   * The engine moves the focus to whatever is nearest, which at the list's edge may be a control beyond it. So for the
   * length of this event, the focused control is told its neighbour. It can still use the key itself.
   */
  #guideArrows(event: InputEvent): void {
    const direction = event.isActionType() ? directionOf(event, "ui_up", "ui_down") : 0;
    const owner = direction === 0 ? null : this.#owner;
    const layout = this.#layout;
    const cell = layout.cellOf(owner);
    const side = direction < 0 ? Side.top : Side.bottom;
    if (!owner || !cell || this.#namedSides.includes(side)) return;
    const stepsTo = (other: Cell): number => (layout.lineOf(other.index) - layout.lineOf(cell.index)) * direction;
    if (layout.cellOf(owner.findValidFocusNeighbor(side)) === cell) return;

    const beyond = [...layout.cells.values()].filter((other) => other.scope.isActive && stepsTo(other) > 0);
    const stops = beyond.flatMap((other) => focusablesIn(other.node).map((control) => ({ control, other })));
    const fewest = Math.min(...stops.map(({ other }) => stepsTo(other)));
    const nextLine = stops.filter(({ other }) => stepsTo(other) === fewest).map(({ control }) => control);
    const next = nearestAcross(direction < 0 ? nextLine.reverse() : nextLine, owner.getGlobalRect().getCenter().x);
    if (!next && !layout.canScroll(direction)) return;
    owner.setFocusNeighbor(side, owner.getPathTo(next ?? owner));
    whenQuiet(() => {
      if (isAlive(owner)) owner.setFocusNeighbor(side, "");
      // Rows that take no focus are scrolled past.
      if (!next && isAlive(cell.node)) layout.scrollBy(direction * cell.node.size.y);
    });
  }

  #scrollByArrows(event: InputEvent): void {
    const direction = event.isActionType() && this.#root.hasFocus() ? directionOf(event, "ui_up", "ui_down") : 0;
    if (direction === 0 || !this.#layout.canScroll(direction)) return;
    this.#layout.scrollBy(direction * this.#root.size.y * KEY_STEP);
    this.#root.acceptEvent();
  }

  /** Page Up, Page Down, Home and End. */
  #jump(event: InputEvent): void {
    if (!event.isActionType()) return;
    const [pages, end] = [directionOf(event, "ui_page_up", "ui_page_down"), directionOf(event, "ui_home", "ui_end")];
    const layout = this.#layout;
    const { sight, columns, count } = layout;
    const owner = pages || end ? this.#owner : null;
    const cell = layout.cellOf(owner);
    if (!sight || !(cell || owner === this.#root)) return;
    this.#root.getViewport()?.setInputAsHandled();
    if (!cell && pages) return layout.scrollBy(pages * this.#root.size.y * PAGE_STEP);
    const paged = (cell?.index ?? 0) + pages * Math.max(1, sight.last - sight.first) * columns;
    const index = Math.max(0, Math.min(count - 1, end ? end * count : paged));
    if (cell) this.#wanted = { index, isHidden: false, takesOver: true };
    layout.reveal(index, "nearest");
  }
}
