import { Engine, isAlive, type Node } from "../../godot/index.js";
import { element, span } from "../dom.js";
import { componentsOf, nameOf, typeOf } from "./format.js";

const MOST_CHILDREN = 200;
/** Deeper nodes, and those with many children, start folded. */
const OPEN_DEPTH = 3;
const OPEN_CHILDREN = 30;

interface Line {
  readonly node: Node;
  readonly depth: number;
  readonly childCount: number;
  readonly isOpen: boolean;
  readonly name: string;
}

const sameLine = (a: Line, b: Line): boolean => (Object.keys(a) as (keyof Line)[]).every((key) => a[key] === b[key]);

function indexesOf(node: Node): number[] {
  const parent = node.getParent();
  return parent ? [...indexesOf(parent), node.getIndex()] : [];
}

/** The live node tree, as a list of the lines that are unfolded. */
export class Tree {
  readonly element = element("div", { className: "tree", role: "tree", ariaLabel: "Nodes", tabIndex: 0 });
  selected: Node | undefined;
  readonly #onSelect: () => void;
  readonly #folds = new WeakMap<Node, boolean>();
  #lines: Line[] = [];
  /** Finds the node that takes the selected one's place in a swap. */
  #place: { indexes: number[]; label: string } | undefined;

  constructor(onSelect: () => void) {
    this.#onSelect = onSelect;
    this.element.onkeydown = (event) => void (this.#press(event.key) && event.preventDefault());
  }

  select(node: Node | undefined): void {
    this.selected = node && isAlive(node) ? node : undefined;
    for (let above = this.selected?.getParent(); above; above = above.getParent()) this.#folds.set(above, true);
    this.#lines = [];
    this.refresh();
    this.element.querySelector("#selected")?.scrollIntoView({ block: "nearest" });
    this.#onSelect();
  }

  refresh(): void {
    const { selected } = this;
    if (selected && !isAlive(selected)) return this.select(this.#successor());
    this.#place = selected && { indexes: indexesOf(selected), label: typeOf(selected) + nameOf(selected) };
    const lines = this.#collect(Engine.getSceneTree().root, 0, []);
    if (lines.length === this.#lines.length && lines.every((line, at) => sameLine(line, this.#lines[at]))) return;
    this.#lines = lines;
    this.element.replaceChildren(...lines.map((line) => this.#row(line)));
    this.element.setAttribute("aria-activedescendant", selected ? "selected" : "");
  }

  #successor(): Node | undefined {
    let node: Node | null = Engine.getSceneTree().root;
    for (const index of this.#place?.indexes ?? [])
      node = node && index < node.getChildCount() ? node.getChild(index) : null;
    return node && typeOf(node) + nameOf(node) === this.#place?.label ? node : undefined;
  }

  #collect(node: Node, depth: number, lines: Line[]): Line[] {
    const childCount = node.getChildCount();
    const isOpen = this.#folds.get(node) ?? (depth < OPEN_DEPTH && childCount <= OPEN_CHILDREN);
    lines.push({ node, depth, childCount, isOpen, name: nameOf(node) });
    const shown = Array.from({ length: isOpen ? Math.min(childCount, MOST_CHILDREN) : 0 }, (_, at) => at);
    // The way to a picked node shows even where it lies beyond the limit.
    const towards = this.#place?.indexes[depth] ?? 0;
    if (isOpen && towards >= MOST_CHILDREN && this.selected && node.isAncestorOf(this.selected)) shown.push(towards);
    for (const at of shown) this.#collect(node.getChild(at) as Node, depth + 1, lines);
    return lines;
  }

  #row({ node, depth, childCount, isOpen, name }: Line): HTMLElement {
    const isSelected = node === this.selected;
    // A component often names its root after itself, and once is enough.
    const components = [...new Set(componentsOf(node))];
    const arrow = element("span", { className: "arrow", ariaHidden: "true" });
    const row = element(
      "div",
      { role: "treeitem", id: isSelected ? "selected" : "", ariaLevel: `${depth + 1}`, ariaSelected: `${isSelected}` },
      arrow,
      ...components.map((component) => span("component", component)),
      !["", typeOf(node), ...components].includes(name) && span("name", name),
      span("dim", typeOf(node)),
      childCount > (isOpen ? MOST_CHILDREN : 0) &&
        span("count", isOpen ? `first ${MOST_CHILDREN} of ${childCount}` : `${childCount}`),
    );
    if (childCount > 0) row.ariaExpanded = `${isOpen}`;
    row.style.paddingLeft = `${4 + depth * 12}px`;
    row.onclick = ({ target }) => (target === arrow && childCount > 0 ? this.#fold(node, !isOpen) : this.select(node));
    return row;
  }

  #fold(node: Node, isOpen: boolean): void {
    this.#folds.set(node, isOpen);
    this.refresh();
  }

  #press(key: string): boolean {
    this.refresh();
    const lines = this.#lines;
    const at = lines.findIndex(({ node }) => node === this.selected);
    const line: Line | undefined = lines[at];
    const goTo = (index: number): void => this.select(lines[Math.max(0, Math.min(index, lines.length - 1))].node);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => goTo(at + 1),
      ArrowUp: () => goTo(at - 1),
      Home: () => goTo(0),
      End: () => goTo(Infinity),
      ArrowRight: () => (line && !line.isOpen ? this.#fold(line.node, true) : goTo(line?.childCount ? at + 1 : at)),
      ArrowLeft: () =>
        line?.isOpen && line.childCount > 0
          ? this.#fold(line.node, false)
          : this.select(line?.node.getParent() ?? line?.node),
    };
    actions[key]?.();
    return key in actions;
  }
}
