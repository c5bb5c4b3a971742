// Decides which rows a list has, and puts them in their places. A pass may ask for rows that it must measure before it
// can be sure, and their coming starts another. All of that is over before the frame is drawn.
import type { Control, VScrollBar } from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";
import { batch, untracked, type Scope } from "../../reactive/index.js";
import type { Cell } from "./cell.js";
import { followMoves, type Excerpt, type Excerpted } from "./excerpt.js";
import type { ScrollAlign, Shape } from "./options.js";
import { extentOf, sightAt, sightOfLine, topsOf, type Lines, type Sight } from "./sight.js";

/** The height of a row before any has been measured. */
const FIRST_GUESS = 32;
/** Rows whose heights never settle are shown as they are. */
const MOST_PASSES = 50;

export interface ListParts {
  readonly root: Control;
  /** The parent of the cells. */
  readonly content: Control;
  readonly bar: VScrollBar;
  readonly scope: Scope;
  readonly excerpt: Pick<Excerpt<unknown>, "current" | "choose">;
  readonly shape: () => Shape;
  /** Undefined if rows are measured. */
  readonly heightOf: ((index: number) => number) | undefined;
}

/** What takes part in each pass. */
export interface LayoutHelper {
  /** Lines that must be built though they may be out of sight. */
  linesToKeep(): number[];
  /** The rows have come to rest. */
  onSettled(): void;
}

export class ListLayout {
  readonly parts: ListParts;
  readonly cells = new Map<Control, Cell>();
  /** Called with each new cell. */
  onCell: ((cell: Cell) => void) | undefined;
  helper: LayoutHelper | undefined;
  columns = 1;
  /** Undefined while the list is empty, or has not been laid out. */
  sight: Sight | undefined;
  /** The list's position: this share of an item's line is at `y`. An index outlasts a change of the columns. */
  #anchor = { index: 0, share: 0, y: 0 };
  #isAtEnd: boolean | undefined;
  #goal: { index: number; align: ScrollAlign } | undefined;
  /** The heights of lines, which are kept until the rows have settled. */
  readonly #heights = new Map<number, number>();
  #guess = FIRST_GUESS;
  #barWidth = 0;
  #passes = 0;
  #isQueued = false;
  #awaitsRows = false;
  #isWritingBar = false;

  constructor(parts: ListParts) {
    this.parts = parts;
    for (const signal of ["resized", "visibility_changed", "tree_entered"]) parts.root.connect(signal, this.request);
    parts.bar.connect("minimum_size_changed", this.request);
    parts.bar.connect("value_changed", (lines: number) => void (this.#isWritingBar || this.#followBar(lines)));
  }

  get count(): number {
    return this.parts.excerpt.current.peek().all.length;
  }

  lineOf(index: number): number {
    return Math.floor(index / this.columns);
  }

  /** The cell that a control is part of. */
  cellOf(control: Control | null): Cell | undefined {
    while (control && !this.cells.has(control)) control = control.getParentControl();
    return control ? this.cells.get(control) : undefined;
  }

  /** Whether there is more to see above (-1) or below (1). */
  canScroll(direction: number): boolean {
    return this.sight !== undefined && !(direction < 0 ? this.sight.isAtStart : this.sight.isAtEnd);
  }

  scrollBy(pixels: number): void {
    if (!this.canScroll(pixels)) return;
    this.#scrollTo({ ...this.#anchor, y: this.#anchor.y - pixels });
  }

  /** Brings an item into sight. In an empty list, that waits for the items. */
  reveal(index: number, align: ScrollAlign): void {
    this.#goal = { index, align };
    this.request();
  }

  /** A row is being built, though that may yet fail. */
  noteRow(): void {
    this.#awaitsRows = false;
    this.request();
  }

  add(cell: Cell): void {
    this.cells.set(cell.node, cell);
    cell.scope.onEnd(() => this.cells.delete(cell.node));
    if (!this.parts.heightOf) cell.node.connect("minimum_size_changed", this.request);
    this.onCell?.(cell);
  }

  readonly request = (): void => {
    if (this.#isQueued) return;
    this.#isQueued = true;
    whenQuiet(() => {
      this.#isQueued = false;
      const { root, scope } = this.parts;
      if (!scope.isActive || !root.isVisibleInTree()) return;
      scope.handle(() => batch(() => untracked(() => this.#pass())));
    });
  };

  #scrollTo(anchor: { index: number; share: number; y: number }): void {
    [this.#anchor, this.#isAtEnd, this.#goal] = [anchor, false, undefined];
    this.request();
  }

  #followBar(lines: number): void {
    const { maxValue, page } = this.parts.bar;
    if (lines >= maxValue - page - 1e-6) this.#scrollTo({ index: this.count - 1, share: 1, y: 0 });
    else this.#scrollTo({ index: Math.floor(lines) * this.columns, share: lines % 1, y: 0 });
  }

  #pass(): void {
    const { root, excerpt, shape } = this.parts;
    let current: Excerpted<unknown>;
    let options: Shape;
    try {
      [current, options] = [excerpt.current.peek(), shape()];
    } catch {
      return; // The effect that follows them reports it.
    }
    const { spacing, columns, columnWidth, stickToEnd } = options;
    const { x: fullWidth, y: viewHeight } = root.size;
    this.#followItems(current, stickToEnd);
    if (current.all.length === 0 || viewHeight < 1) return this.#showNothing();

    const room = fullWidth - this.#barWidth + spacing;
    this.columns = columnWidth === undefined ? columns : Math.max(1, Math.floor(room / (columnWidth + spacing)));
    const stride = room / this.columns;
    const cells = [...this.cells.values()].filter((cell) => cell.scope.isActive);
    const lines = this.#measure(cells, Math.floor(stride - spacing), spacing, viewHeight);
    const sight = this.#findSight(lines, stickToEnd);
    const built = this.#linesToBuild(lines, sight, cells);
    const indexes = built.flatMap((line) => this.#indexesIn(line));
    const isChanged = excerpt.choose(indexes);

    const tops = topsOf(lines, sight, built);
    for (const cell of cells) {
      const [line, left] = [this.lineOf(cell.index), Math.round((cell.index % this.columns) * stride)];
      const top = tops.get(line);
      if (top === undefined) continue;
      const bottom = Math.round(top + lines.heightOf(line));
      cell.place(left, Math.round(top), left + Math.floor(stride - spacing), bottom);
    }

    if (isChanged) this.#awaitsRows = true;
    const lacksRows = this.#awaitsRows && (isChanged || cells.length < indexes.length);
    if (lacksRows && ++this.#passes < MOST_PASSES) return;
    this.#settle(lines, sight);
  }

  /** Keeps the same rows in sight when items come or go above them. At the very top, new items push in. */
  #followItems({ moves, all }: Excerpted<unknown>, stickToEnd: boolean): void {
    const { sight } = this;
    if (!sight || this.#passes > 0 || all.length === 0 || (sight.isAtStart && !stickToEnd)) return;
    const first = sight.first * this.columns;
    const shift = followMoves(moves, first, (sight.last + 1) * this.columns - 1) - first;
    this.#anchor.index = Math.max(0, this.#anchor.index + shift);
  }

  #showNothing(): void {
    this.parts.excerpt.choose([]);
    if (this.count === 0) [this.#anchor, this.#isAtEnd] = [{ index: 0, share: 0, y: 0 }, undefined];
    [this.sight, this.#passes] = [undefined, 0];
    this.#showBar(false);
    this.helper?.onSettled();
  }

  #indexesIn(line: number): number[] {
    const start = line * this.columns;
    return Array.from({ length: Math.min(this.columns, this.count - start) }, (_, column) => start + column);
  }

  #measure(cells: readonly Cell[], width: number, gap: number, viewHeight: number): Lines {
    const heights = this.#heights;
    const given = this.parts.heightOf;
    if (given) heights.clear();
    else if (cells.length > 0) {
      for (const cell of cells) heights.set(this.lineOf(cell.index), 1);
      for (const cell of cells) {
        const line = this.lineOf(cell.index);
        heights.set(line, Math.max(heights.get(line) ?? 1, cell.measure(width)));
      }
      this.#guess = [...heights.values()].reduce((sum, height) => sum + height) / heights.size;
    }
    const heightOf = (line: number): number => {
      if (given && !heights.has(line)) heights.set(line, Math.max(...this.#indexesIn(line).map(given)));
      return heights.get(line) ?? this.#guess;
    };
    return { count: this.lineOf(this.count - 1) + 1, gap, viewHeight, heightOf };
  }

  #findSight(lines: Lines, stickToEnd: boolean): Sight {
    const { index, share, y } = this.#anchor;
    const end = { line: lines.count - 1, share: 1, y: 0 };
    const sight = sightAt(lines, stickToEnd && this.#isAtEnd !== false ? end : { line: this.lineOf(index), share, y });
    const goal = this.#goal;
    return goal ? sightOfLine(lines, sight, Math.min(this.lineOf(goal.index), end.line), goal.align) : sight;
  }

  #linesToBuild({ count }: Lines, { first, last }: Sight, cells: readonly Cell[]): number[] {
    const lines = new Set(this.helper?.linesToKeep());
    for (const cell of cells) if (cell.holds > 0) lines.add(this.lineOf(cell.index));
    for (let line = first; line <= last; line++) lines.add(line);
    return [...lines].filter((line) => line >= 0 && line < count).sort((a, b) => a - b);
  }

  #settle(lines: Lines, sight: Sight): void {
    const { before, within } = extentOf(lines, sight);
    const { bar } = this.parts;
    this.#anchor = { index: sight.first * this.columns, share: 0, y: sight.top };
    [this.sight, this.#isAtEnd, this.#goal, this.#passes] = [sight, sight.isAtEnd, undefined, 0];
    this.#heights.clear();
    this.#isWritingBar = true;
    [bar.maxValue, bar.page, bar.value] = [lines.count, within, before];
    this.#isWritingBar = false;
    this.#showBar(!(sight.isAtStart && sight.isAtEnd));
    this.helper?.onSettled();
  }

  #showBar(isShown: boolean): void {
    const { bar, content } = this.parts;
    const width = isShown ? bar.getCombinedMinimumSize().x : 0;
    bar.visible = isShown;
    if (width === this.#barWidth) return;
    this.#barWidth = width;
    content.offsetRight = -width;
    this.request();
  }
}
