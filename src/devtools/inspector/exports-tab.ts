import { listExports } from "../../scripting/index.js";
import { Engine, type Node } from "../../godot/index.js";
import { element } from "../dom.js";
import { FieldList } from "./field-list.js";
import { exportGroups } from "./fields.js";
import { titleOf } from "./format.js";

const MOST_SEARCHED = 2000;
const MOST_SHOWN = 50;

/** Outer nodes come first, so that a swarm of bullets does not hide the player. */
function exportingNodes(): Node[] {
  const nodes: Node[] = [Engine.getSceneTree().root];
  for (const node of nodes) {
    if (nodes.length >= MOST_SEARCHED) break;
    nodes.push(...node.getChildren().slice(0, MOST_SEARCHED / 10));
  }
  // A component with several roots would otherwise be listed once for each.
  const seen = new Set<object>();
  const hasNew = (node: Node): boolean =>
    listExports(node).filter(({ signal }) => !seen.has(signal) && seen.add(signal)).length > 0;
  return nodes.filter(hasNew).slice(0, MOST_SHOWN);
}

/** The exported values of the whole game. */
export class ExportsTab {
  readonly title = "Exports";
  readonly #fields = new FieldList();
  readonly element = element("div", {}, this.#fields.element);
  #nodes: Node[] | undefined;

  refresh(): void {
    const nodes = exportingNodes();
    const isSame = nodes.length === this.#nodes?.length && nodes.every((node, at) => node === this.#nodes?.[at]);
    // Spawning enemies must not take a slider from under the pointer.
    if (isSame || this.element.matches(":active")) return this.#fields.refresh();
    this.#nodes = nodes;
    const groups = nodes.flatMap((node) => exportGroups(node, titleOf(node)));
    this.#fields.show(groups, 'Values made with exported("speed", 200) appear here.');
  }
}
