/** The most that one file may hold or expand to. */
export const SVG_LIMITS = {
  bytes: 16_000_000,
  entityCharacters: 1_000_000,
  depth: 128,
  elements: 100_000,
  selectorTests: 10_000_000,
  vertices: 500_000,
  shapeVertices: 100_000,
  crossings: 25_000,
  sweptVertices: 2_000_000,
  sweepSteps: 50_000_000,
  characters: 40_000_000,
  gradients: 2000,
} as const;

export type Limit = keyof typeof SVG_LIMITS;

const NOUNS: Record<Limit, string> = {
  bytes: "bytes",
  entityCharacters: "characters of expanded entities",
  depth: "levels of nesting",
  elements: "elements, counting each copy that <use> makes",
  selectorTests: "matches to try between style rules and elements",
  vertices: "vertices",
  shapeVertices: "vertices in one shape",
  crossings: "places where the edges of one shape cross",
  sweptVertices: "vertices to process for crossings, clips and overlaps",
  sweepSteps: "pairs of edges that lie one above the other in a shape",
  characters: "characters of attributes and styles, counting each copy",
  gradients: "different gradients",
};

/** Counts what a file uses, and stops at the first limit that it passes. */
export class Budget {
  private readonly spent: Partial<Record<Limit, number>> = {};

  constructor(readonly source: string) {}

  check(limit: Limit, amount: number): void {
    if (amount <= SVG_LIMITS[limit]) return;
    const most = String(SVG_LIMITS[limit]).replace(/\B(?=(\d{3})+$)/g, ",");
    throw new Error(`${this.source}: the drawing has more than ${most} ${NOUNS[limit]}. Simplify it.`);
  }

  spend(limit: Limit, amount = 1): void {
    this.check(limit, (this.spent[limit] = (this.spent[limit] ?? 0) + amount));
  }
}
