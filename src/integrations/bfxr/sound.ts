import { useFeature } from "../../dsl/internal.js";
import { defineSoundModifiers } from "./modifiers.js";
import { describe } from "../../common/describe.js";
import { addFrameHandler } from "../../godot/internal.js";
import { AudioStreamPlayer, type AudioStreamWAV, Engine } from "../../godot/index.js";
import {
  PRESET_NAMES,
  createPatch,
  presetPatch,
  varyPatch,
  withParams,
  type BfxrParamsInput,
  type BfxrPatch,
  type BfxrPreset,
  type BfxrParams,
} from "./format/index.js";
import { Random } from "./format/numbers.js";
import { catchUp } from "./pending.js";
import { loadPatch, streamOf } from "./streams.js";
import { Voices } from "./voices.js";

/** A file, a preset's name, parameters, a patch, or one sound of a `.bcol` collection. */
export type BfxrSource =
  BfxrPreset | (string & {}) | BfxrParamsInput | BfxrPatch | { readonly path: string; readonly name?: string };

const POLYPHONY = 8;
/** A varied sound picks among this many relatives, so that each is rendered once. */
const VARIANTS = 8;
/** How long after its end a one-shot sound stops waiting for `finished`. */
const GRACE_SECONDS = 0.5;

/** Shared, so that one-shot nodes do not all start with the same variant. */
const unseeded = /* @__PURE__ */ new Random(0);

function patchOf(source: BfxrSource, seed: number): BfxrPatch {
  if (typeof source === "string") {
    const isPreset = PRESET_NAMES.includes(source as BfxrPreset) || !/[./\\]/.test(source);
    return isPreset ? presetPatch(source as BfxrPreset, seed) : loadPatch(source, undefined);
  }
  if (typeof source !== "object" || source === null) {
    throw new TypeError(`A Bfxr sound is a path, a preset's name or an object of parameters, not ${describe(source)}.`);
  }
  if ("path" in source) return loadPatch(source.path, source.name);
  return "params" in source ? createPatch(source.params, source.dialect) : createPatch(source);
}

/** A player that synthesises its own sound. */
export class BfxrSound extends AudioStreamPlayer {
  /** Plays once when it enters the tree, and frees itself when the sound is over. */
  oneShot = false;
  #source: BfxrSource = {};
  #changes: BfxrParamsInput = {};
  #seed: number | null = null;
  #variation = 0;
  #random = unseeded;
  #lastVariant = 0;
  readonly #voices = new Voices(this);

  constructor() {
    super();
    useFeature(soundModifiers);
    this.maxPolyphony = POLYPHONY;
    this.connect("ready", () => {
      if (this.oneShot) this.#playOnce();
      else if (this.autoplay && !this.playing) this.playSound();
    });
  }

  /** What the sound starts from. Setting it reads the file, and throws if that fails. */
  get source(): BfxrSource {
    return this.#source;
  }

  set source(source: BfxrSource) {
    patchOf(source, 0);
    this.#source = source;
  }

  /** All 32 parameters: those of the source, with the changes on top. */
  get params(): Readonly<BfxrParams> {
    return this.#patch().params;
  }

  /** Changes some parameters for the plays to come. `undefined` takes one back to the source's value. */
  setParams(changes: BfxrParamsInput): void {
    createPatch(changes);
    this.#changes = { ...this.#changes, ...changes };
  }

  /** A whole number that picks the preset's sound, the noise and the order of the variations. */
  get seed(): number | null {
    return this.#seed;
  }

  set seed(seed: number | null) {
    this.#random = seed === null ? unseeded : new Random(seed);
    this.#seed = seed;
    this.#lastVariant = 0;
  }

  /** How far each play may differ, from 0 to 1. 0.05 is subtle. */
  get variation(): number {
    return this.#variation;
  }

  set variation(amount: number) {
    varyPatch(createPatch(), amount, 0);
    this.#variation = amount;
  }

  /** The sound as it is now, without variation: to render it ahead of time, or to give it to another player. */
  getSoundStream(): AudioStreamWAV {
    return streamOf(this.#patch(), this.#seed ?? 0);
  }

  /** Plays the sound over any earlier plays, rendering it first if it has changed. Returns what it plays. */
  playSound(fromPosition = 0): AudioStreamWAV {
    if (!this.isInsideTree())
      throw new Error("A BfxrSound plays only inside the tree. Call playSound() from onReady or later.");
    catchUp(this);
    const stream = this.#variation === 0 ? this.getSoundStream() : this.#nextVariant();
    const { maxPolyphony } = this;
    if (this.stream !== stream && super.isPlaying() && maxPolyphony > 1) {
      this.#voices.play(stream, fromPosition, maxPolyphony - 1);
    } else {
      if (this.stream !== stream) this.stream = stream;
      super.play(fromPosition);
    }
    return stream;
  }

  override play(fromPosition = 0): void {
    this.playSound(fromPosition);
  }

  /** Stops every play. */
  override stop(): void {
    super.stop();
    this.#voices.stop();
  }

  /** Whether any play still sounds. */
  override isPlaying(): boolean {
    return super.isPlaying() || this.#voices.anyPlaying;
  }

  #patch(): BfxrPatch {
    catchUp(this);
    return withParams(patchOf(this.#source, this.#seed ?? 0), this.#changes);
  }

  #nextVariant(): AudioStreamWAV {
    this.#lastVariant = (this.#lastVariant + 1 + Math.floor(this.#random.next() * (VARIANTS - 1))) % VARIANTS;
    const seed = (this.#seed ?? 0) * VARIANTS + this.#lastVariant;
    return streamOf(varyPatch(this.#patch(), this.#variation, seed), seed);
  }

  /** A browser that has not been clicked yet never finishes a sound, so a clock stands behind the signal. */
  #playOnce(): void {
    let left = this.playSound().getLength() / this.pitchScale + GRACE_SECONDS;
    this.connect("finished", () => this.isPlaying() || this.queueFree());
    addFrameHandler(this, "process", (delta) => {
      if ((left -= delta / (Engine.timeScale || 1)) <= 0) this.queueFree();
    });
  }
}

const soundModifiers = (): void => defineSoundModifiers(BfxrSound);
