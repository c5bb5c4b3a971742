// Which lines of a list are in sight. A line is a row of a list, or a row of a grid's cells. All is reckoned from one
// line whose place is known, never from the list's start, so neither the cost nor the precision depends on the length.
import type { ScrollAlign } from "./options.js";

export interface Lines {
  /** At least 1. */
  readonly count: number;
  readonly gap: number;
  readonly viewHeight: number;
  /** At least 1. It may be a guess for a line that is not built. */
  heightOf(line: number): number;
}

/** Puts a point of a line, from its top (0) to its bottom (1), at `y` in the view. */
export interface Anchor {
  readonly line: number;
  readonly share: number;
  readonly y: number;
}

export interface Sight {
  readonly first: number;
  readonly last: number;
  /** Where the first line begins and the last ends in the view. */
  readonly top: number;
  readonly bottom: number;
  readonly isAtStart: boolean;
  readonly isAtEnd: boolean;
}

const NEARLY = 0.5;

function fill({ count, gap, viewHeight, heightOf }: Lines, first: number, top: number): Sight {
  let [last, bottom] = [first, top + heightOf(first)];
  while (last < count - 1 && bottom + gap < viewHeight) bottom += gap + heightOf(++last);
  const isAtEnd = last === count - 1 && bottom <= viewHeight + NEARLY;
  return { first, last, top, bottom, isAtStart: first === 0 && top >= -NEARLY, isAtEnd };
}

/** As near to the anchor as the list's ends allow. */
export function sightAt(lines: Lines, anchor: Anchor): Sight {
  const { count, gap, viewHeight, heightOf } = lines;
  let first = Math.min(anchor.line, count - 1);
  let top = anchor.y - anchor.share * heightOf(first);
  while (first < count - 1 && top + heightOf(first) + gap <= 0) top += heightOf(first++) + gap;
  const { isAtEnd, bottom } = fill(lines, first, top);
  if (isAtEnd) top += viewHeight - bottom;
  while (first > 0 && top > 0) top -= heightOf(--first) + gap;
  return fill(lines, first, Math.min(top, 0));
}

/** What is in sight once `line` has been brought there. */
export function sightOfLine(lines: Lines, now: Sight, line: number, align: ScrollAlign): Sight {
  const aligned = (share: number): Sight => sightAt(lines, { line, share, y: share * lines.viewHeight });
  if (align !== "nearest") return aligned({ start: 0, center: 0.5, end: 1 }[align]);
  if (line < now.first || (line === now.first && now.top < 0)) return aligned(0);
  if (line < now.last || (line === now.last && now.bottom <= lines.viewHeight)) return now;
  return aligned(lines.heightOf(line) > lines.viewHeight ? 0 : 1);
}

/** Where each of these lines begins in the view. They are in order, and those out of sight close up to those in it. */
export function topsOf({ gap, heightOf }: Lines, sight: Sight, built: readonly number[]): Map<number, number> {
  let top = built.reduce((y, line) => (line < sight.first ? y - heightOf(line) - gap : y), sight.top);
  const tops = new Map<number, number>();
  for (const line of built) {
    tops.set(line, top);
    top += heightOf(line) + gap;
  }
  return tops;
}

/** For the scroll bar, which counts in lines: how many are above the view, and how many are in it. */
export function extentOf(lines: Lines, sight: Sight): { before: number; within: number } {
  const step = (line: number): number => lines.heightOf(line) + lines.gap;
  const before = sight.first - sight.top / step(sight.first);
  const end = sight.isAtEnd ? lines.count : sight.last + 1 - (sight.bottom - lines.viewHeight) / step(sight.last);
  return { before, within: end - before };
}
