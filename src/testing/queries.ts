import { describe } from "../common/describe.js";
import { didYouMean } from "../common/suggest.js";
import { declaredName } from "../dsl/internal.js";
import { CanvasItem, Node3D, RichTextLabel, Window, type Node } from "../godot/index.js";

export type NodeClass<N extends Node> = { prototype: N; name: string };
export type Matcher = string | RegExp;

const MOST_PRINTED_LINES = 200;

function descendants(root: Node, includeInternal = false): Node[] {
  return root.getChildren(includeInternal).flatMap((child) => [child, ...descendants(child, includeInternal)]);
}

/** The engine numbers the nodes that it names, so those names differ from run to run. */
function givenName(node: Node): string | undefined {
  return declaredName(node) ?? (node.name.startsWith("@") ? undefined : node.name);
}

function textOf(node: Node): string | undefined {
  if (node instanceof RichTextLabel) return node.getParsedText();
  return "text" in node && typeof node.text === "string" ? node.text : undefined;
}

function isHidden(node: Node): boolean {
  return (node instanceof CanvasItem || node instanceof Node3D || "visible" in node) && node.visible === false;
}

function isShown(node: Node | null): boolean {
  return node === null || node instanceof Window ? !node || node.visible : !isHidden(node) && isShown(node.getParent());
}

function matches(text: string | undefined, matcher: Matcher): boolean {
  return text !== undefined && (typeof matcher === "string" ? text === matcher : text.search(matcher) >= 0);
}

const hasName = (node: Node, name: Matcher): boolean =>
  matches(declaredName(node), name) || matches(givenName(node), name) || matches(node.name, name);
const isA = <N extends Node>(node: Node, type: NodeClass<N> | undefined): node is N =>
  !type || node instanceof (type as unknown as typeof Object);

function linesOf(parent: Node, indent: string): string[] {
  return parent.getChildren().flatMap((node) => {
    const [name, text] = [givenName(node), textOf(node)];
    const parts = [
      node.getClass(),
      name && JSON.stringify(name),
      text && `text=${JSON.stringify(text)}`,
      isHidden(node) && "(hidden)",
    ];
    return [indent + parts.filter(Boolean).join(" "), ...linesOf(node, `${indent}  `)];
  });
}

/** One line for each node below `root`. */
export function printTree(root: Node): string {
  return linesOf(root, "").join("\n");
}

function checkMatcher(matcher: unknown): void {
  if (typeof matcher === "string" || matcher instanceof RegExp) return;
  throw new TypeError(`Nodes are found by a string or a regular expression, not by ${describe(matcher)}.`);
}

/** Of several matches, the first that is on screen wins: a closed branch keeps its nodes. */
function pick<N extends Node>(
  root: Node,
  found: Node[],
  type: NodeClass<N> | undefined,
  wanted: string,
  hint: () => string,
): N {
  const typed = found.filter((node) => isA(node, type));
  if (typed.length > 0) return typed.find(isShown) ?? typed[0];
  const lines = linesOf(root, "  ");
  const cut = lines.length > MOST_PRINTED_LINES ? [`  and ${lines.length - MOST_PRINTED_LINES} more`] : [];
  const reason = found.length > 0 ? ` The node that has it is of the class ${found[0].getClass()}.` : hint();
  const tree =
    lines.length > 0
      ? ["The tree is:", ...lines.slice(0, MOST_PRINTED_LINES), ...cut].join("\n")
      : "The tree is empty.";
  throw new Error(`No ${type?.name ?? "node"} has ${wanted}.${reason} ${tree}`);
}

const shown = (matcher: Matcher): string => (typeof matcher === "string" ? JSON.stringify(matcher) : String(matcher));

function hintFor(matcher: Matcher, nodes: Node[], read: (node: Node) => string | undefined): string {
  return typeof matcher === "string"
    ? didYouMean(
        matcher,
        nodes.flatMap((node) => read(node) || []),
      )
    : "";
}

export function findByName<N extends Node>(root: Node, name: Matcher, type?: NodeClass<N>): N {
  checkMatcher(name);
  const nodes = descendants(root);
  const found = nodes.filter((node) => hasName(node, name));
  return pick(root, found, type, `the name ${shown(name)}`, () => hintFor(name, nodes, givenName));
}

export function findByText<N extends Node>(root: Node, text: Matcher, type?: NodeClass<N>): N {
  checkMatcher(text);
  const nodes = descendants(root);
  const withText = (among: Node[]): Node[] => among.filter((node) => matches(textOf(node), text));
  const own = withText(nodes);
  // The engine's controls have parts of their own, such as a dialog's OK button.
  const found = own.length > 0 ? own : withText(descendants(root, true));
  return pick(root, found, type, `the text ${shown(text)}`, () => hintFor(text, nodes, textOf));
}

export function findAll<N extends Node>(root: Node, query?: Matcher | NodeClass<N>, type?: NodeClass<N>): N[] {
  if (query === undefined || typeof query === "function") {
    return descendants(root).filter((node) => isA(node, (query as NodeClass<N> | undefined) ?? type));
  }
  checkMatcher(query);
  return descendants(root).filter((node): node is N => hasName(node, query as Matcher) && isA(node, type));
}
