import { type WatchedRunner, observeConversations } from "../../../dialog/internal.js";
import { element, span } from "../../dom.js";
import { drawGraph } from "./graph.js";
import { nodesToShow } from "./layout.js";

const STYLE = `
.graph { flex: 1; min-height: 0; overflow: auto; text-align: center }
.graph .step rect { fill: var(--raised); stroke: var(--line) }
.graph .step text { fill: var(--text); font-size: 11px; text-anchor: middle; dominant-baseline: central }
.graph [aria-current] rect { fill: var(--accent); stroke: var(--accent) }
.graph [aria-current] text { fill: #0b1520; font-weight: 600 }
.graph .way { fill: none; stroke: var(--dim) }
.graph .detour { stroke-dasharray: 3 3 }
.graph marker { fill: var(--dim) }
.said { flex: none; margin: 0; padding: 6px 10px; min-height: 48px; border-top: 1px solid var(--line); overflow-wrap: anywhere }
`;

/** The graph of the latest conversation, with its current node marked. Make it before the game starts. */
export class DialogTab {
  readonly title = "Dialog";
  readonly #name = span("path");
  readonly #graph = element("div", { className: "graph" });
  readonly #said = element("p", { className: "said" });
  readonly element = element(
    "div",
    {},
    element("style", {}, STYLE),
    element("div", { className: "bar" }, this.#name),
    this.#graph,
    this.#said,
  );
  /** The latest last. Those that have ended are dropped as another begins. */
  #watched: WatchedRunner[] = [];
  #drawn = "";
  #marked: string | undefined;

  constructor() {
    observeConversations((latest) => {
      this.#watched = [
        ...this.#watched.filter(({ runner }) => runner !== latest.runner && runner.active.peek()),
        latest,
      ];
    });
  }

  refresh(): void {
    const watched = this.#watched.findLast(({ runner }) => runner.active.peek()) ?? this.#watched.at(-1);
    if (!watched) return void (this.#name.textContent = "A conversation's graph appears here once it starts.");
    const { runner, title } = watched;
    const outline = watched.outline();
    const current = runner.node.peek();
    const names = nodesToShow(outline, current ?? this.#marked);
    const part = names.length < outline.nodes.length ? `, ${names.length} of ${outline.nodes.length} nodes` : "";
    this.#name.textContent = `${title}${current === undefined ? " has ended" : ` at ${current}`}${part}`;
    const line = runner.line.peek();
    this.#said.replaceChildren(span("component", line?.speaker && `${line.speaker}: `), line?.text ?? "");

    const drawing = JSON.stringify([names, outline.links]);
    if (drawing !== this.#drawn) this.#graph.replaceChildren(drawGraph(names, outline.links));
    else if (current === this.#marked) return;
    [this.#drawn, this.#marked] = [drawing, current];
    for (const step of this.#graph.querySelectorAll<SVGElement>(".step")) {
      step.ariaCurrent = step.dataset.node === current ? "step" : null;
      if (step.ariaCurrent) step.scrollIntoView({ block: "nearest" });
    }
  }
}
