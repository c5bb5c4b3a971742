// Peers find a node by its path. The engine numbers unnamed nodes in the order that it made them, which differs from
// peer to peer, so those that matter get names that follow from the views alone.
import { reportError } from "../common/report.js";
import { NodeScope, ObjectScope, observeRows, scopeOf, type Row } from "../dsl/internal.js";
import { isAlive, type Node } from "../godot/index.js";
import { whenQuiet } from "../godot/internal.js";
import type { Scope } from "../reactive/index.js";
import { isSealed } from "./data.js";

interface List {
  rows: readonly Row<unknown>[];
  /** Whether its items are replicated, or a row holds something that is. */
  isShared: boolean;
  isStale: boolean;
  labels: Map<Scope | undefined, string> | undefined;
  named: Node[];
}

const lists = new WeakMap<Scope, List>();
const givenNames = new WeakMap<Node, string>();

/** The engine refuses these in a name. Each becomes its code, so that two keys never become one name. */
const escaped = (text: string): string => text.replace(/[.:@/"%~]/g, (mark) => `~${mark.charCodeAt(0).toString(16)}`);

/** A row is known by its key, or by its place where the key is an object or is there twice. */
function labelsOf(list: List): Map<Scope | undefined, string> {
  if (list.labels) return list.labels;
  const taken = new Set<string>();
  const labelOf = ({ key }: Row<unknown>, at: number): string => {
    const label = Object(key) === key || taken.has(String(key)) ? `#${at}` : String(key);
    taken.add(label);
    return escaped(label);
  };
  return (list.labels = new Map(list.rows.map((row, at) => [row.scope, labelOf(row, at)])));
}

/** The components, rows and branches that a node is the root of, innermost first. */
function bodiesAround(scope: Scope | undefined): Scope[] {
  const bodies: Scope[] = [];
  for (let body = scope?.parent; body && !(body instanceof ObjectScope); body = body.parent) bodies.push(body);
  return bodies;
}

const listOf = (body: Scope): List | undefined => body.parent && lists.get(body.parent);

function baseName(scope: NodeScope): string {
  const bodies = bodiesAround(scope);
  // A component with several roots, or a region's outer one, is no name for each of them.
  const own = bodies[0]?.name && scope.carriesParent ? bodies[0].name : undefined;
  return escaped(scope.name ?? own ?? scope.typeName);
}

function endsWithLabel(name: string, label: string): boolean {
  return name.endsWith(label) && !/\d$/.test(name.slice(0, name.length - label.length));
}

function wantedName(node: Node): string {
  const scope = scopeOf(node);
  if (!scope) return node.constructor.name;
  const base = baseName(scope);
  let count = 1;
  for (let entry = scope.previousEntry; entry; entry = entry.previousEntry)
    if (entry instanceof NodeScope && baseName(entry) === base) count++;
  let name = count > 1 ? `${base}${count}` : base;
  for (const body of bodiesAround(scope)) {
    const list = listOf(body);
    const label = list && labelsOf(list).get(body);
    if (label !== undefined && !(name === scope.name && endsWithLabel(name, label))) name += `_${label}`;
  }
  return name;
}

function giveName(node: Node, name: string): void {
  givenNames.set(node, name);
  node.name = name;
  if (node.name === name) return;
  const advice = "Give it a name that no sibling has, so that every peer finds it at one path.";
  const subject = scopeOf(node)?.path ?? node.constructor.name;
  reportError(new Error(`${subject} cannot be called "${name}". ${advice}`));
}

function stepAside(node: Node): void {
  givenNames.delete(node);
  node.name = `~${node.getInstanceId()}`;
}

function nameRows(list: List): void {
  if (!list.isStale) return;
  list.isStale = false;
  const nodes = list.rows.flatMap((row) => row.run.leaves()).map((leaf) => leaf.object);
  const wanted = new Map(nodes.filter(isAlive).map((node) => [node, wantedName(node)]));
  // One row may want the name that another still has.
  for (const node of list.named) if (isAlive(node) && givenNames.get(node) !== wanted.get(node)) stepAside(node);
  for (const [node, name] of wanted) if (!givenNames.has(node) && node.name !== name) stepAside(node);
  for (const [node, name] of wanted) if (!givenNames.has(node)) giveName(node, name);
  list.named = nodes;
}

/** Gives a node, and those above it, names that are the same on every peer. */
export function steadyPath(node: Node | null): void {
  for (; node; node = node.getParent()) {
    const around = bodiesAround(scopeOf(node)).flatMap((body) => listOf(body) ?? []);
    for (const list of around) {
      list.isShared = true;
      nameRows(list);
    }
    if (!givenNames.has(node) && (around.length > 0 || /^(@|$)/.test(node.name))) giveName(node, wantedName(node));
  }
}

function noteRows(scope: Scope, rows: readonly Row<unknown>[], source: readonly unknown[] | undefined): void {
  const list = lists.get(scope) ?? { rows, isShared: false, isStale: true, labels: undefined, named: [] };
  lists.set(scope, Object.assign(list, { rows, isStale: true, labels: undefined }));
  list.isShared ||= isSealed(source) || isSealed(source?.[0]);
  if (!list.isShared) return;
  whenQuiet(() => {
    if (scope.ended) return;
    nameRows(list);
    steadyPath(list.rows[0]?.run.parent ?? null);
  });
}

/** From now on, the rows of a `ForEach` over replicated items are named by their keys. */
export function nameSharedRows(): void {
  observeRows(noteRows);
}
