import type { Outline } from "../../../dialog/internal.js";

export const BOX = { width: 100, height: 24 };
const GAP = { across: 10, down: 30 };
const MOST_IN_ROW = 3;
const MOST_NODES = 90;

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export const WIDTH = MOST_IN_ROW * (BOX.width + GAP.across) + GAP.across;

/** All of a small story's nodes. Of a large one, those nearest to `centre`. */
export function nodesToShow({ nodes, links }: Outline, centre: string | undefined): string[] {
  if (nodes.length <= MOST_NODES) return [...nodes];
  const near = new Set([centre ?? nodes[0]]);
  for (const name of near) {
    for (const { from, to } of links)
      if ((from === name || to === name) && near.size < MOST_NODES) near.add(from === name ? to : from);
  }
  return nodes.filter((name) => near.has(name));
}

/** Puts each node in a row under the first that leads to it, and unconnected parts one below the other. */
export function layOut(names: readonly string[], links: Outline["links"]): Map<string, Spot> {
  const spots = new Map<string, Spot>();
  const isLedTo = (name: string): boolean => links.some(({ from, to }) => to === name && from !== name);
  let y = GAP.across;
  for (const root of [...names.filter((name, at) => at === 0 || !isLedTo(name)), ...names]) {
    for (let level = [root].filter((name) => !spots.has(name)); level.length > 0;) {
      for (let start = 0; start < level.length; start += MOST_IN_ROW) {
        const row = level.slice(start, start + MOST_IN_ROW);
        const left = (WIDTH - row.length * (BOX.width + GAP.across) + GAP.across) / 2;
        row.forEach((name, at) => spots.set(name, { x: left + at * (BOX.width + GAP.across), y }));
        y += BOX.height + GAP.down;
      }
      const next = links.filter(({ from, to }) => level.includes(from) && names.includes(to) && !spots.has(to));
      level = [...new Set(next.map(({ to }) => to))];
    }
  }
  return spots;
}
