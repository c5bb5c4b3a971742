import { Engine, Vector2, isAlive, type Node } from "../../godot/index.js";
import { element, span } from "../dom.js";
import { boundsOf, nodeAt } from "./bounds.js";
import { titleOf } from "./format.js";

/** Outlines a node on the canvas, and lets the user point at one. */
export class Picker {
  readonly outline = element("div", { className: "outline", hidden: true }, span(""));
  /** Covers the canvas while picking, so that the game does not get the click. */
  readonly sheet = element("div", { className: "sheet", hidden: true });
  readonly #canvas: HTMLCanvasElement;
  #hovered: Node | undefined;

  constructor(canvas: HTMLCanvasElement, onPick: (node: Node | undefined) => void) {
    this.#canvas = canvas;
    this.sheet.onpointermove = (event) => void (this.#hovered = this.#nodeUnder(event));
    this.sheet.onclick = (event) => onPick(this.#nodeUnder(event));
  }

  get isPicking(): boolean {
    return !this.sheet.hidden;
  }

  set isPicking(isOn: boolean) {
    this.sheet.hidden = !isOn;
    // The selected node gets no tint, which would falsify the colours that are being edited.
    this.outline.classList.toggle("hovered", isOn);
    this.#hovered = undefined;
  }

  draw(selected: Node | undefined): void {
    const node = this.isPicking ? this.#hovered : selected;
    const box = node && isAlive(node) && node.isInsideTree() ? boundsOf(node) : undefined;
    this.outline.hidden = !box;
    if (!box || !node) return;
    const { corner, scale } = this.#placement();
    const [{ x, y }, size] = [corner.add(box.position.mul(scale)), box.size.mul(scale)];
    Object.assign(this.outline.style, { left: `${x}px`, top: `${y}px`, width: `${size.x}px`, height: `${size.y}px` });
    this.outline.children[0].textContent = titleOf(node);
  }

  #placement(): { corner: Vector2; scale: Vector2 } {
    const { x, y, width, height } = this.#canvas.getBoundingClientRect();
    return { corner: Vector2(x, y), scale: Vector2(width / this.#canvas.width, height / this.#canvas.height) };
  }

  #nodeUnder({ clientX, clientY }: MouseEvent): Node | undefined {
    const { corner, scale } = this.#placement();
    return nodeAt(Engine.getSceneTree().root, Vector2(clientX, clientY).sub(corner).div(scale));
  }
}
