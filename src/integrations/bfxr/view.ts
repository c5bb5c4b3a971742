import { nodeView } from "../../dsl/internal.js";
import type { AudioStreamPlayerView } from "../../dsl/index.js";
import type { Checked, FilePath } from "../../godot/assets/index.js";
import type { Bindable } from "../../reactive/index.js";
import { type BfxrParamName, type BfxrParamsInput, type BfxrPreset } from "./format/index.js";
import { BfxrSound, type BfxrSource } from "./sound.js";

/** A modifier for each of the 32 parameters. `undefined` leaves one as the source has it. */
type ParamModifiers = {
  [Name in BfxrParamName]: <Self>(this: Self, value: Bindable<BfxrParamsInput[Name]>) => Self;
};

type SoundPath<Path extends string> = Path extends BfxrPreset
  ? Path
  : Checked<Path, BfxrPreset | FilePath<"bfxr" | "bfxrsound" | "bcol">>;

/** A `BfxrSource` whose path is checked. */
type SoundSource<Path extends string> =
  | SoundPath<Path>
  | Exclude<BfxrSource, string | { readonly path: string }>
  | { readonly path: SoundPath<Path>; readonly name?: string };

/** The view of `BfxrSound$`: an `AudioStreamPlayer` with a modifier for each of Bfxr's parameters. */
export interface BfxrSoundView<out N extends BfxrSound = BfxrSound> extends AudioStreamPlayerView<N>, ParamModifiers {
  /** A `.bfxr` or `.bfxrsound` file. */
  path<Path extends string>(path: Bindable<SoundPath<Path>>): this;
  preset(preset: Bindable<BfxrPreset>): this;
  /** A whole number that picks the preset's sound, the noise and the order of the variations. */
  seed(seed: Bindable<number | null>): this;
  /** How far each play may differ, from 0 to 1. 0.05 is subtle. */
  variation(amount: Bindable<number>): this;
  /** Plays once when it is ready, and frees itself when the sound is over. */
  oneShot(isOneShot?: boolean): this;
}

/**
 * A player of a sound that it synthesises from a file, a preset or parameters.
 * @example BfxrSound$("res://jump.bfxr").onReady((node) => node.playSound())
 */
export function BfxrSound$<Path extends string>(source: Bindable<SoundSource<Path>> = {}): BfxrSoundView {
  return nodeView<{ source(source: unknown): BfxrSoundView }>("BfxrSound", () => new BfxrSound()).source(source);
}
