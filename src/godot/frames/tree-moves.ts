import { calledAt } from "../callbacks.js";
import { sceneTree } from "../lifetime.js";

/** Past this many changes in a frame, sorting afresh is cheaper than hearing of the rest. */
const MOST_CHANGES = 2000;

/**
 * Tells when a node may have moved among its siblings, of which the engine notifies nobody. It emits `tree_changed`
 * for that too, and the number of nodes shows which kind of change it was.
 */
export class TreeMoves {
  readonly #onMove: (isCertain: boolean) => void;
  #isListening = false;
  #count = 0;
  #changes = 0;

  /** With `isCertain` false, anything may have changed. */
  constructor(onMove: (isCertain: boolean) => void) {
    this.#onMove = onMove;
  }

  /** Call it in each frame. With `anyChange`, the first change of any kind is told. */
  listen(anyChange: boolean): void {
    this.#changes = anyChange ? MOST_CHANGES : 0;
    if (this.#isListening) return;
    this.#isListening = true;
    this.#count = sceneTree().getNodeCount();
    sceneTree().connect("tree_changed", this.#onChanged);
  }

  stop(): void {
    if (this.#isListening) sceneTree().disconnect("tree_changed", this.#onChanged);
    this.#isListening = false;
  }

  readonly #onChanged = calledAt("locked", (): void => {
    if (++this.#changes > MOST_CHANGES) return (this.stop(), this.#onMove(false));
    const count = sceneTree().getNodeCount();
    if (count === this.#count) this.#onMove(true);
    this.#count = count;
  });
}
