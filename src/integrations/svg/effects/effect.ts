import { describe } from "../../../common/describe.js";
import { checkOptions } from "../../../common/options.js";
import type { ColorLike } from "../../../godot/values/index.js";
import { type Bindable, read } from "../../../reactive/index.js";

/** What an effect reads and changes. Each frame starts from the drawing at rest. */
export interface SVGFrame {
  /** x, y, x, y… of every vertex, in pixels from the drawing's centre, as the effects before this one left them. */
  readonly points: Float32Array;
  /** For each vertex, the element that it belongs to, counted in the file's order. */
  readonly elementOf: ArrayLike<number>;
  /** For each vertex, its shard. All are 0 unless an effect's `detail` is `"shards"`. */
  readonly shardOf: ArrayLike<number>;
  /** The drawing's longer side, in pixels. */
  readonly size: number;
  /** Seconds that the sprite has been animating. Reading it keeps the sprite animating. */
  readonly time: number;
  /** Time multiplied by a speed, with no jump when the speed changes. At speed 0 the sprite may rest. */
  phase(speed: number): number;
  /** Replaces the colour of the fills or the strokes, of one element or of all. */
  paint(part: "fill" | "stroke", color: ColorLike, element?: number): void;
}

/** Changes a frame. It runs again when a signal that it read changes, and in every frame while it reads the time. */
export interface SVGEffect {
  (frame: SVGFrame): void;
  /** The mesh it needs: `"plain"`, `"fine"` (the default) whose edges can bend, or `"shards"` that come apart. */
  readonly detail?: "plain" | "fine" | "shards";
  /** Gives a drawing without strokes an outline of one pixel. */
  readonly needsStroke?: boolean;
}

export type Options<Name extends string> = { readonly [Key in Name]?: Bindable<number> };

export const TAU = Math.PI * 2;

/** Checks an effect's options, and gives a function that reads their present values. */
export function numbers<Name extends string>(
  effect: string,
  options: Options<NoInfer<Name>>,
  defaults: Record<Name, number>,
  others: readonly string[] = [],
): () => Record<Name, number> {
  const names = Object.keys(defaults) as Name[];
  checkOptions(options, [...names, ...others], effect);
  return () => {
    const values = { ...defaults };
    for (const name of names) {
      const value = read<number>(options[name] ?? defaults[name]);
      if (!Number.isFinite(value))
        throw new TypeError(`${effect}: ${name} must be a number, but is ${describe(value)}.`);
      values[name] = value;
    }
    return values;
  };
}

export function withNeeds(needs: Pick<SVGEffect, "detail" | "needsStroke">, run: (frame: SVGFrame) => void): SVGEffect {
  return Object.assign(run, needs);
}
