import type { Vector2 } from "../../godot/index.js";

/** What `onTap` and `onLongPress` tell. */
export interface Tap {
  /** From the control's top left corner. */
  readonly position: Vector2;
}

/** A gesture begins once, changes any number of times, and then ends or is cancelled. */
export type GesturePhase = "began" | "changed" | "ended" | "cancelled";

/** Its movements are in the space of the control's parent, so adding `delta` to `position` keeps a node under the finger. */
export interface Pan {
  readonly phase: GesturePhase;
  /** The middle of the fingers, from the control's top left corner. */
  readonly position: Vector2;
  /** The movement since the last call. */
  readonly delta: Vector2;
  /** The movement since the first finger came down. */
  readonly translation: Vector2;
  /** In pixels a second. */
  readonly velocity: Vector2;
}

/** One step of a two-finger gesture, as `.onPinch` gets it. */
export interface Pinch {
  readonly phase: GesturePhase;
  /** Halfway between the fingers, from the control's top left corner. */
  readonly position: Vector2;
  /** How many times as far apart the fingers are as when the second came down. */
  readonly scale: number;
  /** The same since the last call, to multiply a zoom by. */
  readonly factor: number;
  /** How far the fingers have turned clockwise since the second came down, in radians. */
  readonly rotation: number;
}

/** A quick stroke of one finger, as `.onSwipe` gets it. */
export interface Swipe {
  readonly direction: "left" | "right" | "up" | "down";
  /** In pixels a second. */
  readonly velocity: Vector2;
}

export interface Gestures {
  onTap: Tap;
  onLongPress: Tap;
  onPan: Pan;
  onPinch: Pinch;
  onSwipe: Swipe;
}

/** How long a finger must rest for `.onLongPress`. */
export interface LongPressOptions {
  /** How long the finger must rest. Default: 0.5. */
  readonly seconds?: number;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Runs when a finger or the left mouse button comes down and lets go in one place. */
    onTap(handler: (node: N, tap: Tap) => unknown): this;
    /** Runs when a finger or the left mouse button has rested on the control. Letting go is then no tap. */
    onLongPress(handler: (node: N, press: Tap) => unknown, options?: LongPressOptions): this;
    /**
     * Runs as fingers or the held mouse move.
     * @example Card().onPan((card, { delta }) => (card.position = card.position.add(delta)))
     */
    onPan(handler: (node: N, pan: Pan) => unknown): this;
    /**
     * Runs as two fingers move apart, together or around each other.
     * @example Map().onPinch((_, { factor }) => (zoom.value *= factor))
     */
    onPinch(handler: (node: N, pinch: Pinch) => unknown): this;
    /** Runs when a finger or the mouse lets go in the middle of a quick stroke. */
    onSwipe(handler: (node: N, swipe: Swipe) => unknown): this;
  }
}
