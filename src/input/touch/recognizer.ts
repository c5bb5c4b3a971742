// Tells what the pointers on one control amount to.
import { Vector2, isAlive, type Control } from "../../godot/index.js";
import type { Scope } from "../../reactive/index.js";
import type { GesturePhase, Gestures, Swipe } from "./gesture-types.js";
import { abandonPresses, claim, resetClaim, slopOf, type Pointer, type PointerListener } from "./pointers.js";
import { Speedometer, after } from "./timing.js";

/** A swipe's least length, and its least speed for each second, in slops. */
const SWIPE_LENGTH = 3;
const SWIPE_SPEED = 20;

const ZERO = /* @__PURE__ */ Vector2(0, 0);

export interface GestureHandler {
  readonly kind: keyof Gestures;
  /** For a long press. */
  readonly seconds: number;
  readonly run: (node: Control, gesture: unknown) => unknown;
}

/** From the first finger's coming down until the last one lets go. */
interface Contact {
  readonly slop: number;
  readonly speedometer: Speedometer;
  readonly timers: (() => void)[];
  /** How far the middle of the fingers has moved, and how much of that a pan has told. */
  travelled: Vector2;
  told: Vector2 | undefined;
  /** Whether it is still one finger that has stayed in place. */
  isAtRest: boolean;
  wasHeld: boolean;
  hadSeveral: boolean;
}

interface Pinching {
  readonly firstSpan: Vector2;
  span: Vector2;
  rotation: number;
  hasBegun: boolean;
}

function directionOf({ x, y }: Vector2): Swipe["direction"] {
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? "left" : "right";
  return y < 0 ? "up" : "down";
}

export class Recognizer implements PointerListener {
  readonly handlers: GestureHandler[] = [];
  readonly #control: Control;
  readonly #scope: Scope;
  #pointers: Pointer[] = [];
  #middle = ZERO;
  #contact: Contact | undefined;
  #pinching: Pinching | undefined;

  constructor(control: Control, scope: Scope) {
    this.#control = control;
    this.#scope = scope;
  }

  down(pointer: Pointer): void {
    resetClaim(pointer.id);
    this.#pointers.push(pointer);
    this.#findMiddle();
    if (!this.#contact) return this.#begin();
    Object.assign(this.#contact, { isAtRest: false, hadSeveral: true });
    this.#preparePinch();
  }

  move(): void {
    const contact = this.#contact as Contact;
    const before = this.#middle;
    contact.travelled = contact.travelled.add(this.#findMiddle().sub(before));
    contact.speedometer.add(contact.travelled);
    const hasLeft = contact.travelled.length() > contact.slop;
    if (hasLeft) contact.isAtRest = false;
    if (contact.told) this.#pan(contact, "changed");
    else if (hasLeft && this.#wins("onPan")) this.#pan(contact, "began");
    if (this.#pinching) this.#movePinch(this.#pinching, contact.slop);
  }

  up(pointer: Pointer, isCancelled: boolean): void {
    const contact = this.#contact as Contact;
    const phase = isCancelled ? "cancelled" : "ended";
    if (this.#pinching && this.#pointers.indexOf(pointer) < 2) {
      const pinching = this.#pinching;
      this.#pinching = undefined;
      if (pinching.hasBegun) this.#pinch(pinching, phase, 1);
    }
    if (this.#pointers.length === 1) {
      this.#contact = undefined;
      if (contact.told) this.#pan(contact, phase);
      if (!isCancelled) this.#finish(contact);
      contact.timers.forEach((callOff) => callOff());
      contact.speedometer.stop();
    }
    this.#pointers = this.#pointers.filter((other) => other !== pointer);
    if (this.#pointers.length > 0) this.#findMiddle();
    this.#preparePinch();
  }

  #begin(): void {
    const contact: Contact = (this.#contact = {
      slop: slopOf(this.#control),
      speedometer: new Speedometer(ZERO),
      timers: [],
      travelled: ZERO,
      told: undefined,
      isAtRest: true,
      wasHeld: false,
      hadSeveral: false,
    });
    for (const handler of this.handlers.filter(({ kind }) => kind === "onLongPress")) {
      const fire = (): void => {
        if (!contact.isAtRest || !this.#control.canProcess() || !this.#wins("onLongPress")) return;
        contact.wasHeld = true;
        this.#call(handler, { position: this.#position });
      };
      contact.timers.push(after(handler.seconds, fire));
    }
  }

  #finish({ isAtRest, wasHeld, hadSeveral, travelled, slop, speedometer: { velocity } }: Contact): void {
    if (isAtRest && !wasHeld && this.#wins("onTap")) this.#emit("onTap", () => ({ position: this.#position }));
    const isSwipe = travelled.length() > SWIPE_LENGTH * slop && velocity.length() > SWIPE_SPEED * slop;
    if (isSwipe && !hadSeveral && this.#wins("onSwipe"))
      this.#emit("onSwipe", () => ({ direction: directionOf(velocity), velocity: this.#inParent(velocity) }));
  }

  #pan(contact: Contact, phase: GesturePhase): void {
    const delta = contact.travelled.sub(contact.told ?? ZERO);
    contact.told = contact.travelled;
    this.#emit("onPan", () => ({
      phase,
      position: this.#position,
      delta: this.#inParent(delta),
      translation: this.#inParent(contact.travelled),
      velocity: this.#inParent(contact.speedometer.velocity),
    }));
  }

  #span(): Vector2 {
    const span = this.#pointers[1].position.sub(this.#pointers[0].position);
    // Fingers in one place have no ratio.
    return span.length() < 1 ? Vector2(1, 0) : span;
  }

  #preparePinch(): void {
    if (this.#pointers.length < 2) return;
    this.#pinching ??= { firstSpan: this.#span(), span: this.#span(), rotation: 0, hasBegun: false };
  }

  #movePinch(pinching: Pinching, slop: number): void {
    const [before, span] = [pinching.span, this.#span()];
    const { hasBegun } = pinching;
    if (!hasBegun && !(span.distanceTo(before) > slop && this.#wins("onPinch"))) return;
    Object.assign(pinching, { span, hasBegun: true, rotation: pinching.rotation + before.angleTo(span) });
    this.#pinch(pinching, hasBegun ? "changed" : "began", span.length() / before.length());
  }

  #pinch({ span, firstSpan, rotation }: Pinching, phase: GesturePhase, factor: number): void {
    const scale = span.length() / firstSpan.length();
    this.#emit("onPinch", () => ({ phase, position: this.#position, scale, factor, rotation }));
  }

  #findMiddle(): Vector2 {
    const sum = this.#pointers.reduce((total, { position }) => total.add(position), ZERO);
    return (this.#middle = sum.div(this.#pointers.length));
  }

  get #position(): Vector2 {
    return this.#control.getGlobalTransformWithCanvas().affineInverse().mul(this.#middle);
  }

  #inParent(movement: Vector2): Vector2 {
    const toOwn = this.#control.getGlobalTransformWithCanvas().affineInverse();
    return this.#control.getTransform().basisXform(toOwn.basisXform(movement));
  }

  /** Whether anything listens for this gesture, and no other control has made one of the same fingers. */
  #wins(kind: keyof Gestures): boolean {
    if (!this.handlers.some((handler) => handler.kind === kind)) return false;
    if (!this.#pointers.every(({ id }) => claim(id, this))) return false;
    if (kind !== "onTap") abandonPresses(this.#control);
    return true;
  }

  #emit<K extends keyof Gestures>(kind: K, describe: () => Gestures[K]): void {
    if (!this.#scope.isActive || !isAlive(this.#control) || !this.#control.isInsideTree()) return;
    const gesture = describe();
    for (const handler of this.handlers) if (handler.kind === kind) this.#call(handler, gesture);
  }

  #call(handler: GestureHandler, gesture: unknown): void {
    this.#scope.handleIfActive(() => handler.run(this.#control, gesture));
  }
}
