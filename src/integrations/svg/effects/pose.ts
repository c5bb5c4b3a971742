import { Color, type ColorLike } from "../../../godot/values/index.js";
import type { Mesh } from "../format/mesh.js";
import type { SVGEffect, SVGFrame } from "./effect.js";

/** The time of one sprite, and the phases that its effects have reached. */
export class Clock {
  time = 0;
  private readonly phases = new Map<SVGEffect, { value: number; speed: number; since: number }[]>();

  /** An effect may ask for several phases. They are told apart by the order in which it asks. */
  phase(effect: SVGEffect, slot: number, speed: number): number {
    let slots = this.phases.get(effect);
    if (!slots) this.phases.set(effect, (slots = []));
    const phase = (slots[slot] ??= { value: 0, speed, since: this.time });
    phase.value += (this.time - phase.since) * phase.speed;
    phase.since = this.time;
    phase.speed = speed;
    return phase.value;
  }

  keepOnly(effects: readonly SVGEffect[]): void {
    for (const effect of this.phases.keys()) if (!effects.includes(effect)) this.phases.delete(effect);
  }
}

/** A mesh as its effects leave it. */
export class Pose implements SVGFrame {
  size = 0;
  /** Whether an effect depends on the time. */
  animated = false;
  /** Whether an effect asked for the points. */
  moved = false;
  /** For each layer, the colour that replaces its own. */
  readonly colors: (Color | undefined)[];
  private buffer?: Float32Array;
  private effect?: SVGEffect;
  private slot = 0;
  private readonly filled: ReadonlySet<number>;

  constructor(
    readonly mesh: Mesh,
    private readonly clock: Clock,
  ) {
    this.colors = mesh.layers.map(() => undefined);
    this.filled = new Set(mesh.layers.filter((layer) => layer.part === "fill").map((layer) => layer.element));
  }

  get elementOf(): ArrayLike<number> {
    return this.mesh.elementOf;
  }

  get shardOf(): ArrayLike<number> {
    return this.mesh.shardOf;
  }

  get time(): number {
    this.animated = true;
    return this.clock.time;
  }

  get points(): Float32Array {
    const { size, mesh } = this;
    const rest = mesh.points;
    const points = (this.buffer ??= new Float32Array(rest.length));
    if (!this.moved) for (let at = 0; at < rest.length; at++) points[at] = rest[at] * size;
    this.moved = true;
    return points;
  }

  readonly phase = (speed: number): number => {
    this.animated ||= speed !== 0;
    return this.effect ? this.clock.phase(this.effect, this.slot++, speed) : 0;
  };

  readonly paint = (part: "fill" | "stroke", color: ColorLike, element?: number): void => {
    const value = Color(color);
    this.paintEach(part, (each) => (element === undefined || each === element ? value : undefined));
  };

  /** Line art has no fills, so there the stroke stands in for one. */
  paintEach(part: "fill" | "stroke", colorOf: (element: number) => Color | undefined): void {
    this.mesh.layers.forEach((layer, index) => {
      if (layer.part !== part && (part !== "fill" || this.filled.has(layer.element))) return;
      this.colors[index] = colorOf(layer.element) ?? this.colors[index];
    });
  }

  /** Goes back to the drawing at rest. */
  reset(size: number): void {
    this.size = size;
    this.animated = this.moved = false;
    this.colors.fill(undefined);
  }

  apply(effects: readonly SVGEffect[]): void {
    for (const effect of effects) {
      this.effect = effect;
      this.slot = 0;
      effect(this);
    }
  }
}
