import { type Script, walk } from "./tree.js";

/** A script's branches, nodes or knots, and the ways between them. */
export interface Outline {
  readonly nodes: readonly string[];
  /** A detour comes back, and a jump does not. */
  readonly links: ReadonlyArray<{ readonly from: string; readonly to: string; readonly kind: "jump" | "detour" }>;
}

export function outlineOf({ branches }: Script): Outline {
  const links: Outline["links"][number][] = [];
  for (const [from, block] of branches) {
    walk(block, ({ step }) => "target" in step && links.push({ from, to: step.target, kind: step.kind }));
  }
  return { nodes: [...branches.keys()], links };
}
