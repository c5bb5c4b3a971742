// The wheel and fingers in a list.
import {
  InputEventMouseButton,
  InputEventMouseMotion,
  InputEventPanGesture,
  MouseButton,
  type InputEvent,
  type Vector2,
} from "../../godot/index.js";
import { addInputHandler, whenQuiet } from "../../godot/internal.js";
import {
  EMULATED,
  PRIMARY,
  Speedometer,
  abandonPresses,
  claim,
  eachRealFrame,
  isLeftButton,
  resetClaim,
  slopOf,
} from "../../input/internal.js";
import type { ListLayout } from "./layout.js";

/** A notch scrolls this share of the list's height, as in a `ScrollContainer`. */
const NOTCH = 1 / 8;
/** The share of its speed that a flung list has left after a second, and the speed at which it stops. */
const GLIDE = 0.1;
const SLOWEST = 20;

function notchesOf(event: InputEvent): number {
  if (event instanceof InputEventPanGesture) return event.delta.y;
  if (!(event instanceof InputEventMouseButton) || !event.pressed) return 0;
  const sign = Number(event.buttonIndex === MouseButton.wheelDown) - Number(event.buttonIndex === MouseButton.wheelUp);
  return sign * (event.factor || 1);
}

interface Touch {
  readonly speedometer: Speedometer;
  last: Vector2;
  isScrolling: boolean;
}

export class Scrolling {
  readonly #layout: ListLayout;
  #touch: Touch | undefined;
  #stopGliding: (() => void) | undefined;

  constructor(layout: ListLayout) {
    const { root, scope } = layout.parts;
    this.#layout = layout;
    root.connect("gui_input", (event: InputEvent) => this.#turnWheel(event));
    // Buttons in the rows keep touches from their parents, so the list hears those before any control does.
    addInputHandler(root, "input", (event) => scope.isActive && event.device === EMULATED && this.#follow(event));
    scope.onEnd(() => (this.stop(), this.#letGo()));
  }

  /** Ends a glide. */
  stop(): void {
    this.#stopGliding?.();
    this.#stopGliding = undefined;
  }

  #turnWheel(event: InputEvent): void {
    const { root } = this.#layout.parts;
    const notches = notchesOf(event);
    if (notches === 0 || !this.#layout.canScroll(notches)) return;
    this.stop();
    this.#layout.scrollBy(notches * root.size.y * NOTCH);
    root.acceptEvent();
  }

  #inList(point: Vector2): Vector2 {
    return this.#layout.parts.root.getGlobalTransformWithCanvas().affineInverse().mul(point);
  }

  #follow(event: InputEvent): void {
    if (event instanceof InputEventMouseMotion) {
      if (this.#touch) this.#move(this.#touch, this.#inList(event.position));
    } else if (isLeftButton(event)) {
      const touch = this.#touch;
      if (touch?.isScrolling && !event.pressed) this.#glide(-touch.speedometer.velocity.y);
      this.#letGo();
      if (event.pressed) this.#press(this.#inList(event.position));
    }
  }

  #press(point: Vector2): void {
    const { content } = this.#layout.parts;
    const hovered = content.getViewport()?.guiGetHoveredControl();
    if (!hovered || !(hovered === content || content.isAncestorOf(hovered))) return;
    resetClaim(PRIMARY);
    const touch = (this.#touch = { speedometer: new Speedometer(point), last: point, isScrolling: false });
    // A touch that stops a glide is no tap. The row hears of the touch only after this.
    if (this.#stopGliding) whenQuiet(() => this.#touch === touch && this.#take(touch));
    this.stop();
  }

  #take(touch: Touch): void {
    touch.isScrolling = claim(PRIMARY, this);
    if (touch.isScrolling) abandonPresses(this.#layout.parts.content);
    else this.#letGo();
  }

  #move(touch: Touch, point: Vector2): void {
    const layout = this.#layout;
    const { x, y } = point.sub(touch.last);
    touch.speedometer.add(point);
    if (!touch.isScrolling) {
      if (Math.hypot(x, y) <= slopOf(layout.parts.root)) return;
      // A sideways stroke is the row's own.
      if (Math.abs(x) > Math.abs(y) || !(layout.canScroll(-1) || layout.canScroll(1))) return this.#letGo();
      this.#take(touch);
      if (!touch.isScrolling) return;
    }
    touch.last = point;
    layout.scrollBy(-y);
    layout.parts.root.getViewport()?.setInputAsHandled();
  }

  #letGo(): void {
    this.#touch?.speedometer.stop();
    this.#touch = undefined;
  }

  #glide(speed: number): void {
    const goesOn = (): boolean => Math.abs(speed) > SLOWEST && this.#layout.canScroll(speed);
    if (!goesOn()) return;
    this.#stopGliding = eachRealFrame((delta) => {
      this.#layout.scrollBy(speed * delta);
      speed *= GLIDE ** delta;
      if (!goesOn()) this.stop();
    });
  }
}
