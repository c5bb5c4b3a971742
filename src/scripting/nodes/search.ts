import { didYouMean } from "../../common/suggest.js";
import type { Node } from "../../godot/index.js";
import { kindTest, label, type NodeKind } from "./kinds.js";

const MOST_LINES = 30;

/** The nodes below `root` that pass a test, in tree order. With `onlyClosest`, not those below another that passes. */
export function descendants(root: Node, passes: (node: Node) => boolean, onlyClosest = false): Node[] {
  const found: Node[] = [];
  const pending = root.getChildren().reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isMatch = passes(node);
    if (isMatch) found.push(node);
    if (!isMatch || !onlyClosest) for (const child of node.getChildren().reverse()) pending.push(child);
  }
  return found;
}

/** The shallowest node below `root` that passes a test. */
export function nearestDescendant(root: Node, passes: (node: Node) => boolean): Node | null {
  for (let level = root.getChildren(); level.length > 0; level = level.flatMap((node) => node.getChildren())) {
    const found = level.find(passes);
    if (found) return found;
  }
  return null;
}

export function parentsOf(node: Node): Node[] {
  const parents: Node[] = [];
  for (let parent = node.getParent(); parent; parent = parent.getParent()) parents.push(parent);
  return parents;
}

function* outline(node: Node, indent: string): Generator<string> {
  for (const child of node.getChildren()) {
    yield indent + label(child);
    yield* outline(child, `${indent}  `);
  }
}

/** What is below a node, to end an error message with. */
export function whatIsBelow(node: Node): string {
  const lines: string[] = [];
  for (const line of outline(node, "  ")) {
    if (lines.push(lines.length < MOST_LINES ? line : "  …") > MOST_LINES) break;
  }
  return lines.length > 0 ? ` Below ${label(node)} there is:\n${lines.join("\n")}` : ` ${label(node)} has no children.`;
}

/** The error for a lookup by name among `candidates`, of which one may have the name but be of another kind. */
export function missingName(root: Node, name: string, kind: NodeKind<unknown> | undefined, candidates: Node[]): Error {
  const other = candidates.find((node) => node.name === name);
  if (other && kind) return wrongKind(other, kind);
  const names = candidates.filter(kindTest(kind)).map((node) => node.name);
  return new Error(
    `There is no ${kind?.name ?? "node"} named "${name}".${didYouMean(name, names)}${whatIsBelow(root)}`,
  );
}

/** The error for a path, which shows the last node on it that exists. */
export function missingPath(root: Node, path: string, kind: NodeKind<unknown>): Error {
  const other = root.getNodeOrNull(path);
  if (other) return wrongKind(other, kind);
  if (path.startsWith("/") && !root.isInsideTree())
    return new Error(`${label(root)} is outside the tree, so it cannot reach "${path}".`);
  const steps = path.split("/");
  let reached: Node | null = null;
  let step = path;
  while (!reached && steps.length > 0) {
    step = steps.pop() as string;
    reached = steps.join("") === "" ? null : root.getNodeOrNull(steps.join("/"));
  }
  const last = reached ?? root;
  const names = last.getChildren().map((child) => child.name);
  return new Error(`${label(root)} has no ${kind.name} at "${path}".${didYouMean(step, names)}${whatIsBelow(last)}`);
}

function wrongKind(node: Node, kind: NodeKind<unknown>): Error {
  const missing = "missingFrom" in kind ? (kind.missingFrom as (node: Node) => string[])(node) : [];
  return new TypeError(
    `${label(node)} is no ${kind.name}.${missing.length > 0 ? ` It lacks ${missing.join(", ")}.` : ""}`,
  );
}
