import { Engine, RenderingServer } from "../../godot/index.js";

/** With `maxFps` set, the engine lets this many steps go by at most before it runs a frame. */
const MOST_TRIES = 240;

/**
 * Stops the game between two frames, by holding back the page's animation frames and its clock. The tree's own pause
 * would not do: menus run on in it, and the game sets it too.
 */
export class FrameHold {
  /** The browser's own, which go on while the game is held. */
  readonly requestFrame = requestAnimationFrame.bind(window);
  readonly realNow = performance.now.bind(performance);
  /** How far the page's clock has fallen behind. */
  #lag = 0;
  #lastFrameAt = 0;
  #heldAt: number | undefined;
  #held: FrameRequestCallback[] = [];

  constructor() {
    performance.now = () => this.#heldAt ?? this.realNow() - this.#lag;
    window.requestAnimationFrame = (callback) => {
      if (this.isHeld) return (this.#held.push(callback), 0);
      return this.requestFrame((time) => {
        if (this.isHeld) return void this.#held.push(callback);
        this.#lastFrameAt = performance.now();
        callback(time - this.#lag);
      });
    };
  }

  get isHeld(): boolean {
    return this.#heldAt !== undefined;
  }

  hold(): void {
    // From the start of the last frame, so that the first step is no longer than the others.
    this.#heldAt ??= this.#lastFrameAt || performance.now();
  }

  release(): void {
    if (this.#heldAt === undefined) return;
    this.#lag = this.realNow() - this.#heldAt - stepMilliseconds();
    this.#heldAt = undefined;
    for (const callback of this.#held.splice(0)) requestAnimationFrame(callback);
  }

  /** Holds the game, and runs one frame of it. */
  step(): void {
    this.hold();
    const before = Engine.getProcessFrames();
    for (let left = MOST_TRIES; left > 0 && this.#held.length > 0 && Engine.getProcessFrames() === before; left--) {
      const time = (this.#heldAt = performance.now() + stepMilliseconds());
      for (const callback of this.#held.splice(0)) callback(time);
    }
  }

  /** Shows what was edited while the game is held. */
  redraw(): void {
    if (this.isHeld) RenderingServer.forceDraw();
  }
}

const stepMilliseconds = (): number => 1000 / Engine.physicsTicksPerSecond;
