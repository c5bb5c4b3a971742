import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import { Order, defineModifier, placeInList } from "../../dsl/internal.js";
import { BoxContainer, Control, FlowContainer, GridContainer, type Node2D } from "../../godot/index.js";
import { isWritable, read, type Bindable, type Scope, type Signal } from "../../reactive/index.js";
import { adorn } from "../list/adornment.js";
import { lists } from "../list/lists.js";
import { addSource } from "./devices.js";
import { enlist, targets } from "./parties.js";

/** The signal that holds the items, or a function that takes the item at `from` out and puts it back at `to`. */
type Reorderer<T> = Signal<T[]> | Signal<readonly T[]> | ((row: Control, from: number, to: number) => unknown);

/** When the rows of a `.reorderable` list may be dragged. */
export interface ReorderOptions {
  /** Default: true. */
  readonly enabled?: Bindable<boolean>;
}

interface Reorderable {
  /**
   * Lets the player drag a row to the place of another, by mouse, touch, keyboard or gamepad.
   * @example ForEach(songs, Song).reorderable(songs)
   * @example List(songs, Song).reorderable((_, from, to) => playlist.commit({ type: "move", from, to }))
   */
  reorderable<T>(items: Reorderer<T>, options?: ReorderOptions): this;
}

declare module "../../dsl/regions/for-each.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ForEachView extends Reorderable {}
}
declare module "../list/list.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ListView extends Reorderable {}
}

interface Row {
  readonly node: Control;
  readonly scope: Scope;
  list(): unknown;
  index(): number;
  /** Whether the rows stand side by side. */
  isAcross(): boolean;
}

type Move = (row: Control, from: number, to: number) => unknown;

const MARK_WIDTH = 3;
/** The kind of all rows. */
const ROW = {};

function moveOf(items: unknown): Move {
  if (typeof items === "function") return items as Move;
  if (!isWritable(items))
    throw new TypeError(`reorderable needs the writable signal of the items, or a function, not ${describe(items)}.`);
  return (_, from, to) => {
    const moved = [...(items.value as unknown[])];
    moved.splice(to, 0, ...moved.splice(from, 1));
    items.value = moved;
  };
}

/** A line along the side of a row on which the dragged one will land. */
function drawMark(canvas: Node2D, row: Row, isAfter: boolean): void {
  const { x, y } = row.node.size;
  const color = row.node.getThemeColor("drop_position_color", "Tree");
  if (!row.isAcross()) return canvas.drawRect([0, isAfter ? y - MARK_WIDTH : 0, x, MARK_WIDTH], color);
  canvas.drawRect([isAfter !== row.node.isLayoutRtl() ? x - MARK_WIDTH : 0, 0, MARK_WIDTH, y], color);
}

/** The payload is the row itself, as its index may change while it is dragged. */
function addRow(row: Row, move: Move, enabled: Bindable<boolean>): void {
  const party = { node: row.node, scope: row.scope, kind: ROW, isRow: true };
  addSource({ ...party, isEnabled: () => read(enabled), pickUp: () => row, putDown() {} });
  enlist(targets, {
    ...party,
    accepts: (dragged) => (dragged as Row).list() === row.list() && (dragged as Row).index() !== row.index(),
    enter: (dragged) => adorn(row.node, (canvas) => drawMark(canvas, row, (dragged as Row).index() < row.index())),
    drop: (dragged) => move((dragged as Row).node, (dragged as Row).index(), row.index()),
  });
}

function linesUpAcross(parent: unknown): boolean {
  if (parent instanceof BoxContainer || parent instanceof FlowContainer) return !parent.vertical;
  return parent instanceof GridContainer && parent.columns > 1;
}

export function reorderModifiers(): void {
  defineModifier(Control, "reorderable", {
    order: Order.last,
    apply(node, [items, options = {}], scope) {
      const move = moveOf(items);
      const { enabled = true } = checkOptions(options as ReorderOptions, ["enabled"], "reorderable");
      const layout = lists.get(node);
      if (layout) {
        const isAcross = (): boolean => layout.columns > 1;
        layout.onCell = (cell) =>
          addRow(
            { node: cell.node, scope: cell.scope, list: () => layout, index: () => cell.index, isAcross },
            move,
            enabled,
          );
        return;
      }
      const list = (): unknown => placeInList(scope)?.list;
      const index = (): number => placeInList(scope)?.index ?? -1;
      addRow({ node, scope, list, index, isAcross: () => linesUpAcross(node.getParent()) }, move, enabled);
    },
  });
}
