import { describe } from "../../common/describe.js";
import { listChoices } from "../../common/suggest.js";
import { read, type Bindable, type ReadonlySignal, type Source } from "../../reactive/index.js";

const ALIGNMENTS = ["nearest", "start", "center", "end"] as const;

/** Where in the list a row comes to rest. "nearest" scrolls no further than it takes to show the row. */
export type ScrollAlign = (typeof ALIGNMENTS)[number];

/** The keys, row heights, columns and scrolling of a `List`. */
export interface ListOptions<T> {
  /** What tells one row from another. Default: the item's `id`, else the item itself. */
  readonly key?: (item: T, index: number) => unknown;
  /** In pixels, for all rows or for each. Without it, each row is as tall as its content. */
  readonly rowHeight?: number | ReadonlySignal<number> | ((item: T, index: number) => number);
  /** How many items stand side by side, which makes the list a grid. Default: 1. */
  readonly columns?: Bindable<number>;
  /** In place of `columns`: as many as fit, each at least this wide. */
  readonly columnWidth?: Bindable<number>;
  /** Pixels between the rows and the columns. Default: 0. */
  readonly spacing?: Bindable<number>;
  /** The index of an item, which is brought into sight at first and whenever the index changes. */
  readonly scrollTo?: number | Source<number | null | undefined>;
  /** Where `scrollTo` puts its item. Default: "nearest". */
  readonly scrollAlign?: Bindable<ScrollAlign>;
  /** For logs: starts at the end, and stays there as items come, unless the player has scrolled away. Default: false. */
  readonly stickToEnd?: Bindable<boolean>;
}

export const OPTION_NAMES = [
  "key",
  "rowHeight",
  "columns",
  "columnWidth",
  "spacing",
  "scrollTo",
  "scrollAlign",
  "stickToEnd",
] as const;

/** The present values of the options that shape the list. */
export interface Shape {
  readonly columns: number;
  readonly columnWidth: number | undefined;
  readonly spacing: number;
  readonly stickToEnd: boolean;
}

export function pixels(option: string, value: unknown, least: number): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least) return value;
  throw new RangeError(`${option} is a number of pixels, ${least} or more, not ${describe(value)}.`);
}

export function shapeOf<T>({ columns = 1, columnWidth, spacing = 0, stickToEnd = false }: ListOptions<T>): Shape {
  const count = read(columns);
  if (!Number.isInteger(count) || count < 1)
    throw new RangeError(`columns is a whole number, 1 or more, not ${describe(count)}.`);
  return {
    columns: count,
    columnWidth: columnWidth === undefined ? undefined : pixels("columnWidth", read(columnWidth), 1),
    spacing: pixels("spacing", read(spacing), 0),
    stickToEnd: read(stickToEnd),
  };
}

/** The index that `scrollTo` asks for. A negative one, as from a search that found nothing, asks for none. */
export function scrollTargetOf<T>({ scrollTo }: ListOptions<T>): number | undefined {
  const index = read<number | null | undefined>(scrollTo) ?? -1;
  if (!Number.isInteger(index)) throw new TypeError(`scrollTo is the index of an item, not ${describe(index)}.`);
  return index < 0 ? undefined : index;
}

export function alignmentOf<T>({ scrollAlign = "nearest" }: ListOptions<T>): ScrollAlign {
  const align = read<ScrollAlign>(scrollAlign);
  if (ALIGNMENTS.includes(align)) return align;
  throw new TypeError(`scrollAlign is one of ${listChoices(ALIGNMENTS)}, not ${describe(align)}.`);
}
