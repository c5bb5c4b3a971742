import { Engine } from "../../godot/index.js";
import { element, isolatedRoot, span } from "../dom.js";
import type { EventLog } from "./events.js";
import { ExportsTab } from "./exports-tab.js";
import { NodesTab } from "./nodes-tab.js";
import { Picker } from "./picker.js";
import { STYLE } from "./style.js";

const TOGGLE_KEY = "F2";
const REFRESH_MS = 250;

interface Tab {
  readonly title: string;
  readonly element: HTMLElement;
  refresh(): void;
}

class Tabs {
  readonly list = element("div", { role: "tablist" });
  readonly #buttons: HTMLElement[];
  current: Tab;

  constructor(readonly all: readonly Tab[]) {
    this.current = all[0];
    this.#buttons = all.map((tab) => element("button", { role: "tab", onclick: () => this.show(tab) }, tab.title));
    for (const tab of all) Object.assign(tab.element, { role: "tabpanel", ariaLabel: tab.title });
    this.list.append(...this.#buttons);
    this.list.onkeydown = ({ key }) => {
      const step = { ArrowLeft: all.length - 1, ArrowRight: 1 }[key];
      if (step) this.show(all[(all.indexOf(this.current) + step) % all.length]);
    };
  }

  show(shown: Tab): void {
    this.current = shown;
    this.all.forEach((tab, at) => {
      tab.element.hidden = tab !== shown;
      Object.assign(this.#buttons[at], { ariaSelected: `${tab === shown}`, tabIndex: tab === shown ? 0 : -1 });
    });
    this.#buttons[this.all.indexOf(shown)].focus();
    shown.refresh();
  }
}

/** It reads nothing from the engine while it is closed. */
class Inspector {
  readonly #canvas: HTMLCanvasElement;
  readonly #nodes = new NodesTab();
  readonly #tabs: Tabs;
  readonly #picker: Picker;
  readonly #panel: HTMLElement;
  readonly #stats = span("stats");
  readonly #opener = element("button", { className: "opener", title: `Inspector (${TOGGLE_KEY})` }, "Inspect");
  #frameRequest = 0;

  constructor(canvas: HTMLCanvasElement, events: EventLog) {
    this.#canvas = canvas;
    this.#tabs = new Tabs([this.#nodes, new ExportsTab(), events]);
    this.#picker = new Picker(canvas, (node) => {
      this.#setPicking(false);
      this.#tabs.show(this.#nodes);
      this.#nodes.tree.select(node);
      this.#nodes.tree.element.focus();
    });
    const header = element(
      "header",
      {},
      element("button", { title: "Pick a node on screen", onclick: () => this.#setPicking(true) }, "Pick"),
      this.#stats,
      element(
        "button",
        { title: "Move to the other side", onclick: () => this.#panel.classList.toggle("left") },
        "Move",
      ),
      element("button", { title: `Close (${TOGGLE_KEY})`, onclick: () => this.toggle() }, "Close"),
    );
    const content = [header, this.#tabs.list, ...this.#tabs.all.map((tab) => tab.element)];
    this.#panel = element("aside", { className: "panel", ariaLabel: "Inspector", hidden: true }, ...content);
    this.#panel.onkeydown = ({ key }) =>
      void (key === "Escape" && (this.#picker.isPicking ? this.#setPicking(false) : this.toggle()));
    this.#opener.onclick = () => this.toggle();
    isolatedRoot("gdview-inspector", STYLE).append(this.#picker.outline, this.#picker.sheet, this.#opener, this.#panel);
  }

  toggle(): void {
    const isOpening = this.#panel.hidden === true;
    this.#panel.hidden = !isOpening;
    this.#opener.hidden = isOpening;
    this.#setPicking(false);
    cancelAnimationFrame(this.#frameRequest);
    if (isOpening) {
      this.#tabs.show(this.#tabs.current);
      this.#follow();
    } else {
      this.#picker.draw(undefined);
      this.#canvas.focus();
    }
  }

  #setPicking(isOn: boolean): void {
    this.#picker.isPicking = isOn;
    this.#panel.classList.toggle("picking", isOn);
  }

  #follow(): void {
    // The engine's frames are counted, since a game may run fewer than the browser offers.
    let [since, framesThen] = [performance.now(), Engine.getProcessFrames()];
    const onFrame = (now: number): void => {
      this.#frameRequest = requestAnimationFrame(onFrame);
      this.#picker.draw(this.#tabs.current === this.#nodes ? this.#nodes.tree.selected : undefined);
      const frames = Engine.getProcessFrames();
      if (now - since < REFRESH_MS || frames === framesThen) return;
      const milliseconds = (now - since) / (frames - framesThen);
      const nodes = Engine.getSceneTree().getNodeCount();
      this.#stats.textContent = `${milliseconds.toFixed(1)} ms · ${Math.round(1000 / milliseconds)} fps · ${nodes} nodes`;
      [since, framesThen] = [now, frames];
      this.#tabs.current.refresh();
    };
    this.#frameRequest = requestAnimationFrame(onFrame);
  }
}

export function addInspector(canvas: HTMLCanvasElement, events: EventLog): void {
  const inspector = new Inspector(canvas, events);
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== TOGGLE_KEY || event.repeat) return;
    event.preventDefault();
    event.stopPropagation();
    inspector.toggle();
  };
  addEventListener("keydown", onKey, { capture: true });
}
