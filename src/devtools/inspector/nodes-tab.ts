import { scopeOf } from "../../dsl/internal.js";
import { isAlive } from "../../godot/index.js";
import { element } from "../dom.js";
import { FieldList } from "./field-list.js";
import { fieldGroups } from "./fields.js";
import { titleOf } from "./format.js";
import { stateGroupOf } from "./state-tab.js";
import { Tree } from "./tree.js";

/** The tree, and the fields of the node that is selected in it. */
export class NodesTab {
  readonly title = "Nodes";
  readonly tree = new Tree(() => this.#showFields());
  readonly #path = element("span", { className: "path" });
  readonly #filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter properties" });
  readonly #fields = new FieldList();
  readonly element = element(
    "div",
    {},
    this.tree.element,
    element("div", { className: "bar" }, this.#path, this.#filter),
    this.#fields.element,
  );

  constructor() {
    this.#filter.oninput = () => this.#showFields();
    this.#showFields();
  }

  refresh(): void {
    this.tree.refresh();
    this.#fields.refresh();
  }

  #showFields(): void {
    const node = isAlive(this.tree.selected) ? this.tree.selected : undefined;
    const wanted = this.#filter.value.trim().toLowerCase();
    const groups = (node ? [stateGroupOf(node), ...fieldGroups(node)] : [])
      .map(({ title, fields }) => ({ title, fields: fields.filter(({ name }) => name.toLowerCase().includes(wanted)) }))
      .filter(({ fields }) => fields.length > 0);
    this.#path.title = this.#path.textContent = node ? (scopeOf(node)?.path ?? titleOf(node)) : "";
    this.#fields.show(groups, node ? "No property has that name." : "Select a node, or pick one on screen.");
  }
}
