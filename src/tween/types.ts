import type { Inputs } from "../dsl/internal.js";
import type { TweenEaseTypeName, TweenTransitionTypeName } from "../godot/internal.js";
import type * as G from "../godot/index.js";

/** The shape of a curve: "linear", "quad", "bounce" and so on. */
export type Trans = TweenTransitionTypeName;
/** The end at which a curve is slow. */
export type Ease = TweenEaseTypeName;

/** How a tween ended: it ran to its end, something stopped it, or its node was freed. */
export type TweenOutcome = "finished" | "killed" | "freed";

/** How an animation speeds up and slows down, and how long it waits first. */
export interface CurveOptions {
  /** Default: "linear". */
  readonly trans?: Trans;
  /** Default: "inOut". */
  readonly ease?: Ease;
  /** Seconds to wait first. */
  readonly delay?: number;
}

type Flat = G.Vector2 | G.Vector2i;
type Solid = G.Vector3 | G.Vector3i;
type Blendable = Flat | Solid | G.Vector4 | G.Vector4i | G.Color | G.Quaternion;

/** What a property can be animated to: a number, a vector or a colour. */
export type TweenValue = number | G.Vector2Like | G.Vector3Like | G.Vector4Like | G.ColorLike | Blendable;

type Property<N extends G.Node> = keyof Inputs<N> & keyof N & string;
type Holding<N extends G.Node, T> = { [K in Property<N>]: N[K] extends T ? K : never }[Property<N>];
/** An enum reads as a number too, but takes names. */
type Numeric<N extends G.Node> = { [K in Property<N>]: Inputs<N>[K] extends number ? K : never }[Property<N>];
type Alias<N extends G.Node, Name extends string, For> = For extends Property<N> ? Name : never;

type NumberName<N extends G.Node> =
  | Numeric<N>
  | `${Holding<N, Flat | Solid>}${"X" | "Y"}`
  | `${Holding<N, Solid>}Z`
  | Alias<N, "alpha", "modulate">
  | Alias<N, "selfAlpha", "selfModulate">;

/** What can be animated on a class, and the value that each takes. */
export type Tweenable<N extends G.Node> = { [K in Holding<N, Blendable>]: Inputs<N>[K] } & {
  [K in NumberName<N>]: number;
} & { [K in Alias<N, "minSize", "customMinimumSize">]: G.Vector2Like };

/** Values for some properties of a node. */
export type TweenProps<N extends G.Node> = Readonly<Partial<Tweenable<N>>> & {
  /** Uniforms of the node's `ShaderMaterial`, by their names in the shader. */
  readonly shader?: Readonly<Record<string, TweenValue>>;
  /** Anything else, by the engine's path: `"theme_override_colors/font_color"`, `"shape:radius"`. */
  readonly custom?: Readonly<Record<string, TweenValue>>;
};
