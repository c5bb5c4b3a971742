// Dragging with the mouse, or with the finger that the engine passes off as the mouse.
import {
  InputEventMouseButton,
  InputEventMouseMotion,
  LineEdit,
  MouseButton,
  Range,
  TextEdit,
  isAlive,
  type Control,
  type InputEvent,
  type Vector2,
  type Viewport,
} from "../../godot/index.js";
import {
  EMULATED,
  PRIMARY,
  abandonPresses,
  after,
  claim,
  eachRealFrame,
  isLeftButton,
  resetClaim,
  slopOf,
} from "../../input/internal.js";
import { Drag } from "./drag.js";
import { sourcesAt } from "./parties.js";
import { scrollAtEdge, scrollAxesAt } from "./scrollers.js";

/** How long a finger rests before it picks something up where moving would scroll. */
const HOLD_SECONDS = 0.4;

/** From the button's going down until it is let go. */
interface Grip {
  readonly control: Control;
  readonly device: number;
  readonly start: Vector2;
  readonly scrollAxes: readonly string[];
  position: Vector2;
  hovered: Control | null;
  hasMoved: boolean;
  carrying?: { readonly drag: Drag; readonly offset: Vector2 };
}

export const editsText = (control: Control | null): boolean =>
  control instanceof LineEdit || control instanceof TextEdit;

export const middleOf = (control: Control): Vector2 => control.getGlobalTransformWithCanvas().mul(control.size.div(2));

export class PointerDragging {
  readonly #viewport: Viewport;
  #grip: Grip | undefined;

  constructor(viewport: Viewport) {
    this.#viewport = viewport;
  }

  get drag(): Drag | undefined {
    return this.#grip?.carrying?.drag;
  }

  hear(event: InputEvent): void {
    const grip = this.#grip;
    if (event instanceof InputEventMouseMotion) {
      // A browser reports the moves of every finger as the real mouse's too.
      if (grip && event.device === grip.device) this.#move(grip, event.position);
      if (this.drag) this.#viewport.setInputAsHandled();
    } else if (isLeftButton(event)) {
      const { drag } = this;
      if (drag && !event.pressed && !event.canceled) {
        drag.hover(this.#viewport.guiGetHoveredControl());
        drag.drop(event.position);
      } else drag?.scope.end();
      this.#grip = undefined;
      if (event.pressed) this.#press(event);
    } else if (this.drag && event instanceof InputEventMouseButton && event.buttonIndex === MouseButton.right) {
      this.drag.scope.end();
      this.#viewport.setInputAsHandled();
    }
  }

  #press({ position, device }: InputEventMouseButton): void {
    const control = this.#viewport.guiGetHoveredControl();
    // Sliders and text fields have their own use for a drag.
    if (!control || control instanceof Range || editsText(control) || sourcesAt(control).length === 0) return;
    resetClaim(PRIMARY);
    const scrollAxes = device === EMULATED ? scrollAxesAt(control) : [];
    const grip = (this.#grip = {
      control,
      device,
      start: position,
      position,
      scrollAxes,
      hovered: control,
      hasMoved: false,
    });
    if (scrollAxes.length > 0) after(HOLD_SECONDS, () => this.#grip === grip && !this.drag && this.#pickUp(grip));
  }

  #move(grip: Grip, position: Vector2): void {
    grip.position = position;
    grip.hovered = this.#viewport.guiGetHoveredControl();
    if (!isAlive(grip.control)) {
      if (!grip.carrying) this.#grip = undefined;
    } else if (!grip.hasMoved && grip.control.isInsideTree()) {
      const { x, y } = position.sub(grip.start);
      grip.hasMoved = Math.hypot(x, y) > slopOf(grip.control);
      if (grip.hasMoved && !grip.carrying) {
        if (grip.scrollAxes.includes(Math.abs(x) > Math.abs(y) ? "x" : "y")) this.#grip = undefined;
        else this.#pickUp(grip);
      }
    }
    this.#follow(grip);
  }

  #pickUp(grip: Grip): void {
    const carried = isAlive(grip.control) && grip.control.isVisibleInTree() ? sourcesAt(grip.control) : [];
    if (carried.length === 0 || !claim(PRIMARY, this)) return void (this.#grip = undefined);
    abandonPresses(carried[0].node);
    const drag = new Drag(carried);
    grip.carrying = { drag, offset: (drag.isLikeness ? middleOf(drag.source) : grip.start).sub(grip.start) };
    drag.scope.onEnd(eachRealFrame((delta) => this.#step(grip, drag, delta)));
    drag.scope.onEnd(() => void (this.#grip === grip && (this.#grip = undefined)));
    this.#follow(grip);
  }

  #follow({ carrying, position, hovered }: Grip): void {
    if (!carrying || carrying.drag.scope.ended) return;
    carrying.drag.show(position.add(carrying.offset));
    carrying.drag.hover(hovered);
  }

  #step(grip: Grip, drag: Drag, delta: number): void {
    if (!drag.canGoOn) return drag.scope.end();
    const { hovered, position, device, hasMoved } = grip;
    if (hovered && hasMoved && isAlive(hovered) && hovered.isInsideTree()) scrollAtEdge(hovered, position, delta);
    // The engine looks for what is under the pointer only when that moves, but the rows under it may have moved.
    const motion = Object.assign(new InputEventMouseMotion(), { position, globalPosition: position, device });
    this.#viewport.pushInput(motion, true);
  }
}
