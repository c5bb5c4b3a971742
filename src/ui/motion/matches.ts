// Pairs a control that appears with the one of the same id that it replaces, whichever of the two changes first.
import { application } from "../../common/application.js";
import type { Control, Rect2 } from "../../godot/index.js";
import { whenQuiet } from "../../godot/internal.js";
import { after } from "../../input/internal.js";
import { rectOnScreen } from "./rect.js";

class Matches {
  readonly #shown = new Map<unknown, Control[]>();
  /** Where controls were that have gone in this frame. */
  readonly #gone = new Map<unknown, Rect2>();
  /** Controls that have appeared in this frame. */
  readonly #fresh = new Set<Control>();

  /** Notes that a control shows `id`, and calls `onMatch` if it takes over from another. Returns the way to leave. */
  join(id: unknown, control: Control, onMatch: (from: Rect2) => void): () => void {
    const twin = this.#shown.get(id)?.at(-1);
    const from = twin ? rectOnScreen(twin) : this.#gone.get(id);
    this.#shown.set(id, [...(this.#shown.get(id) ?? []), control]);
    let isHere = true;
    // A twin that has not been laid out yet has appeared together with this one.
    if (from && !(twin && this.#fresh.has(twin))) whenQuiet(() => isHere && onMatch(from));
    this.#forgetSoon();
    this.#fresh.add(control);
    return () => {
      isHere = false;
      const others = this.#shown.get(id)?.filter((other) => other !== control) ?? [];
      if (others.length > 0) this.#shown.set(id, others);
      else this.#shown.delete(id);
      this.#forgetSoon();
      if (!this.#fresh.has(control)) this.#gone.set(id, rectOnScreen(control));
    };
  }

  #forgetSoon(): void {
    if (this.#gone.size + this.#fresh.size === 0) after(0, () => (this.#gone.clear(), this.#fresh.clear()));
  }
}

const makeMatches = (): Matches => new Matches();

export const matches = (): Matches => application.part(makeMatches);
