import { application } from "../common/application.js";
import { checkOptions } from "../common/options.js";
import { type Checked, type ResourcePath } from "../godot/assets/index.js";
import { type AudioStream, AudioStreamPlayer, Node, isAlive } from "../godot/index.js";
import { sceneTree, whenQuiet } from "../godot/internal.js";
import { type Bindable, read, untracked } from "../reactive/index.js";
import { checkNumber, checkVolume, setStream, streamOf } from "./arguments.js";
import { busIndex, checkBusName } from "./buses.js";

/** The bus, volume, pitch and number of voices for `playSound`. */
export interface SoundOptions {
  /** Default: "Master". A bus that does not exist yet is made. */
  readonly bus?: Bindable<string>;
  /** Linear, from 0 to 1. Default: 1. */
  readonly volume?: Bindable<number>;
  /** 2 is an octave higher, and twice as fast. Default: 1. */
  readonly pitch?: Bindable<number>;
  /** How far each play's pitch may stray: 0.1 is up to a tenth lower or higher. Default: 0. */
  readonly pitchVariation?: Bindable<number>;
  /** How many plays of this sound may overlap. One more cuts off the oldest. Default: 8. */
  readonly maxVoices?: Bindable<number>;
}

/** One play of a sound. */
export interface PlayingSound {
  /** False once it has ended, been stopped or been cut off. */
  readonly playing: boolean;
  stop(): void;
}

const OPTIONS = ["bus", "volume", "pitch", "pitchVariation", "maxVoices"];

/** For all sounds together. */
const MOST_VOICES = 32;

class Play implements PlayingSound {
  player: AudioStreamPlayer | undefined;
  isOver = false;

  constructor(readonly stream: AudioStream) {}

  get playing(): boolean {
    return !this.isOver && (!this.player || (isAlive(this.player) && this.player.playing));
  }

  stop(): void {
    if (this.playing) this.player?.stop();
    this.isOver = true;
  }
}

/** Players are used again, never freed, so nothing waits for a `finished` that a silent browser would not send. */
class Voices {
  #holder: Node | undefined;
  #idle: AudioStreamPlayer[] = [];
  /** The oldest first. */
  #plays: Play[] = [];

  take(play: Play, most: number): AudioStreamPlayer {
    const holder = this.#holderInTree();
    this.#retire(this.#plays.filter(({ playing }) => !playing));
    const same = this.#plays.filter(({ stream }) => stream === play.stream);
    this.#retire(same.slice(0, Math.max(0, same.length + 1 - most)));
    if (this.#plays.length >= MOST_VOICES) this.#retire([this.#plays[0]]);
    this.#plays.push(play);
    play.player = this.#idle.pop();
    if (!play.player) holder.addChild((play.player = new AudioStreamPlayer()));
    return play.player;
  }

  #retire(plays: Play[]): void {
    for (const play of plays) {
      play.stop();
      this.#plays.splice(this.#plays.indexOf(play), 1);
      if (play.player && isAlive(play.player)) this.#idle.push(play.player);
    }
  }

  #holderInTree(): Node {
    if (this.#holder && isAlive(this.#holder)) return this.#holder;
    const holder = (this.#holder = new Node());
    holder.name = "Sounds";
    holder.processMode = "always";
    this.#idle = [];
    sceneTree().root.addChild(holder);
    return holder;
  }
}

const makeVoices = (): Voices => new Voices();

/**
 * Plays a sound once, to its end, even if the node that asked for it is freed or the game is paused. It needs no node.
 *
 * @example playSound("res://hit.wav", { bus: "Effects", pitchVariation: 0.1 })
 */
export function playSound<Path extends string>(
  sound: Checked<Path, ResourcePath<AudioStream>> | AudioStream,
  options: SoundOptions = {},
): PlayingSound {
  checkOptions(options, OPTIONS, "playSound");
  return untracked(() => {
    const bus = checkBusName(read(options.bus ?? "Master"));
    const volume = checkVolume(read(options.volume ?? 1), "playSound");
    const pitch = checkNumber(read(options.pitch ?? 1), "The pitch of playSound", 0.01, 100);
    const variation = checkNumber(read(options.pitchVariation ?? 0), "The pitchVariation of playSound", 0, 0.9);
    const most = Math.floor(checkNumber(read(options.maxVoices ?? 8), "The maxVoices of playSound", 1));
    const play = new Play(streamOf(sound, "playSound"));
    whenQuiet(() => {
      if (play.isOver) return;
      const player = application.part(makeVoices).take(play, most);
      busIndex(bus);
      setStream(player, play.stream);
      player.bus = bus;
      player.volumeLinear = volume;
      player.pitchScale = pitch * (1 + (Math.random() * 2 - 1) * variation);
      player.play();
    });
    return play;
  });
}
