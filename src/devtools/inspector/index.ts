import { Engine } from "../../godot/index.js";
import { element, isolatedRoot, span } from "../dom.js";
import { DialogTab } from "./dialog/dialog-tab.js";
import type { EventLog } from "./events.js";
import { ExportsTab } from "./exports-tab.js";
import { FrameHold } from "./frame-hold.js";
import { leaveKeysToGame } from "./keyboard.js";
import { NodesTab } from "./nodes-tab.js";
import { keepOffGame } from "./opener.js";
import { Picker } from "./picker.js";
import { StateTab } from "./state-tab.js";
import { STYLE } from "./style.js";
import { Tabs } from "./tabs.js";

const TOGGLE_KEY = "F2";
const PAUSE_KEY = "F8";
const STEP_KEY = "F9";
const REFRESH_MS = 250;

/** It reads nothing from the engine while it is closed. */
class Inspector {
  readonly #canvas: HTMLCanvasElement;
  readonly #nodes = new NodesTab();
  readonly #tabs: Tabs;
  readonly #picker: Picker;
  readonly #panel: HTMLElement;
  readonly #stats = span("stats");
  readonly #opener = element("button", { className: "opener", title: `Inspector (${TOGGLE_KEY})` }, "Inspect");
  readonly #pause = element(
    "button",
    { title: `Stop the game between frames (${PAUSE_KEY})`, ariaPressed: "false" },
    "Pause",
  );
  /** Made at the first opening, so that a page whose inspector stays closed runs as a built game does. */
  #hold: FrameHold | undefined;
  #frameRequest = 0;

  constructor(canvas: HTMLCanvasElement, events: EventLog, dialogs: DialogTab) {
    this.#canvas = canvas;
    this.#tabs = new Tabs([this.#nodes, new ExportsTab(), new StateTab(), dialogs, events]);
    this.#picker = new Picker(canvas, (node) => {
      this.#setPicking(false);
      this.#tabs.show(this.#nodes);
      this.#nodes.tree.select(node);
      canvas.focus();
    });
    const header = element(
      "header",
      {},
      element("button", { title: "Pick a node on screen", onclick: () => this.#setPicking(true) }, "Pick"),
      this.#pause,
      element("button", { title: `Run one frame (${STEP_KEY})`, onclick: () => this.#step() }, "Step"),
      span("gap"),
      element(
        "button",
        { title: "Move to the other side", onclick: () => this.#panel.classList.toggle("left") },
        "Move",
      ),
      element("button", { title: `Close (${TOGGLE_KEY})`, onclick: () => this.toggle() }, "Close"),
    );
    const keys = element("span", { className: "keys", title: `Shift+${TOGGLE_KEY} brings the keyboard here` });
    const footer = element("footer", {}, this.#stats, keys);
    const content = [header, this.#tabs.list, ...this.#tabs.all.map((tab) => tab.element), footer];
    this.#panel = element("aside", { className: "panel", ariaLabel: "Inspector", hidden: true }, ...content);
    leaveKeysToGame(this.#panel, canvas);
    keepOffGame(this.#opener, canvas);
    this.#pause.onclick = () => this.#setHeld(!this.#hold?.isHeld);
    this.#opener.onclick = () => this.toggle();
    isolatedRoot("gdview-inspector", STYLE).append(this.#picker.outline, this.#picker.sheet, this.#opener, this.#panel);
  }

  /** What a key does, if it is the inspector's. While that is closed, all but one are the game's. */
  actionOf({ key, shiftKey, repeat }: KeyboardEvent): (() => void) | undefined {
    const isOpen = this.#panel.hidden !== true;
    if (key === STEP_KEY && isOpen) return () => this.#step();
    if (repeat) return undefined;
    if (key === TOGGLE_KEY && shiftKey) return () => (isOpen || this.toggle(), this.#tabs.focus());
    if (key === TOGGLE_KEY) return () => this.toggle();
    if (key === PAUSE_KEY && isOpen) return () => this.#setHeld(!this.#hold?.isHeld);
    return key === "Escape" && this.#picker.isPicking ? () => this.#setPicking(false) : undefined;
  }

  toggle(): void {
    const isOpening = this.#panel.hidden === true;
    this.#panel.hidden = !isOpening;
    this.#opener.hidden = isOpening;
    this.#setPicking(false);
    cancelAnimationFrame(this.#frameRequest);
    this.#canvas.focus();
    if (isOpening) {
      this.#tabs.show(this.#tabs.current);
      this.#follow((this.#hold ??= new FrameHold()));
    } else {
      this.#picker.draw(undefined);
      this.#setHeld(false);
    }
  }

  #setHeld(isHeld: boolean): void {
    if (isHeld) this.#hold?.hold();
    else this.#hold?.release();
    this.#pause.ariaPressed = `${isHeld}`;
  }

  #step(): void {
    this.#setHeld(true);
    this.#hold?.step();
    this.#tabs.current.refresh();
  }

  #setPicking(isOn: boolean): void {
    this.#picker.isPicking = isOn;
    this.#panel.classList.toggle("picking", isOn);
  }

  #follow(hold: FrameHold): void {
    // The engine's frames are counted, since a game may run fewer than the browser offers.
    let [since, framesThen] = [hold.realNow(), Engine.getProcessFrames()];
    const onFrame = (now: number): void => {
      this.#frameRequest = hold.requestFrame(onFrame);
      this.#picker.draw(this.#tabs.current === this.#nodes ? this.#nodes.tree.selected : undefined);
      const frames = Engine.getProcessFrames();
      if (now - since < REFRESH_MS || (frames === framesThen && !hold.isHeld)) return;
      const milliseconds = (now - since) / (frames - framesThen);
      const pace = hold.isHeld
        ? `Paused at frame ${frames}`
        : `${milliseconds.toFixed(1)} ms · ${Math.round(1000 / milliseconds)} fps`;
      this.#stats.textContent = `${pace} · ${Engine.getSceneTree().getNodeCount()} nodes`;
      [since, framesThen] = [now, frames];
      this.#tabs.current.refresh();
      hold.redraw();
    };
    this.#frameRequest = hold.requestFrame(onFrame);
  }
}

export function addInspector(canvas: HTMLCanvasElement, events: EventLog, dialogs = new DialogTab()): void {
  const inspector = new Inspector(canvas, events, dialogs);
  const onKey = (event: KeyboardEvent): void => {
    const action = inspector.actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  addEventListener("keydown", onKey, { capture: true });
  console.info(`gdview: press ${TOGGLE_KEY} to inspect the game.`);
}
