import { checkOptions } from "../common/options.js";
import { Node$, component, type View } from "../dsl/index.js";
import type { Checked, ResourcePath } from "../godot/assets/index.js";
import { type AudioStream, AudioStreamPlayer, type Node, type Tween, isAlive, variant } from "../godot/index.js";
import { whenQuiet } from "../godot/internal.js";
import { type Bindable, actAs, computed, effect, read, state, untracked, withScope } from "../reactive/index.js";
import { checkNumber, checkVolume, setStream, streamOf } from "./arguments.js";
import { busIndex, checkBusName } from "./buses.js";
import { looping } from "./looping.js";

/** How `Music` plays its tracks and passes from one to the next. */
export interface MusicOptions {
  /** How many real seconds a change of track takes. Default: 1. */
  readonly crossfade?: Bindable<number>;
  /** Default: "Music". A bus that does not exist yet is made. */
  readonly bus?: Bindable<string>;
  /** Linear, from 0 to 1, on top of the bus's own. Default: 1. */
  readonly volume?: Bindable<number>;
  /** Whether a track starts again at its end. Default: true. */
  readonly loop?: Bindable<boolean>;
}

type Track<Path> = Bindable<Path | AudioStream | null | undefined>;

interface Deck {
  readonly player: AudioStreamPlayer;
  /** How far it has faded in, from 0 to 1. */
  level: number;
  fade?: Tween;
}

/** A player for the current track, and one for each that is still fading out. */
class Mixer {
  readonly #decks = new Map<AudioStream, Deck>();
  #current: AudioStream | undefined;
  #hasStarted = false;
  #bus = "";
  #volume = 1;

  route(bus: string, volume: number): void {
    busIndex(bus);
    this.#bus = bus;
    this.#volume = volume;
    for (const deck of this.#decks.values()) {
      deck.player.bus = bus;
      this.#setLevel(deck, deck.level);
    }
  }

  play(node: Node, stream: AudioStream | undefined, loops: boolean, crossfade: number): void {
    const seconds = this.#hasStarted ? crossfade : 0;
    this.#hasStarted = true;
    const isNew = stream !== this.#current;
    if (this.#current && isNew) this.#fade(this.#current, 0, seconds);
    this.#current = stream;
    if (!stream) return;
    const player = this.#decks.get(stream)?.player ?? this.#addDeck(node, stream, loops);
    if (isNew) this.#fade(stream, 1, seconds);
    if (!player.playing) player.play();
  }

  #addDeck(node: Node, stream: AudioStream, loops: boolean): AudioStreamPlayer {
    const deck = { player: new AudioStreamPlayer(), level: 0 };
    const { player } = deck;
    setStream(player, stream);
    player.bus = this.#bus;
    this.#setLevel(deck, 0);
    // For the kinds of stream that cannot loop by themselves.
    if (loops) player.connect("finished", () => player.play());
    node.addChild(player);
    this.#decks.set(stream, deck);
    return player;
  }

  /** On a quarter of a sine wave, two tracks together stay as loud as one. */
  #setLevel(deck: Deck, level: number): void {
    deck.level = level;
    deck.player.volumeLinear = Math.sin((level * Math.PI) / 2) * this.#volume;
  }

  #fade(stream: AudioStream, goal: 0 | 1, seconds: number): void {
    const deck = this.#decks.get(stream) as Deck;
    const move = (level: number): void => this.#setLevel(deck, level);
    const arrive = (): void => {
      move(goal);
      if (goal === 1) return;
      this.#decks.delete(stream);
      deck.player.stop();
      deck.player.queueFree();
    };
    deck.fade?.kill();
    const duration = seconds * Math.abs(goal - deck.level);
    if (duration === 0) return arrive();
    const fade = (deck.fade = deck.player.createTween() as Tween);
    fade.setIgnoreTimeScale(true);
    fade.tweenMethod(move, variant("float", deck.level), variant("float", goal), duration);
    fade.tweenCallback(arrive);
  }
}

function MusicBody(track: Bindable<unknown>, options: MusicOptions): View {
  const { crossfade = 1, bus = "Music", volume = 1, loop = true } = options;
  const mixer = new Mixer();
  const inTree = state<Node | undefined>(undefined);
  const chosen = computed(() => read(track) || undefined);
  const secondsOf = (): number => checkNumber(read(crossfade), "The crossfade of Music", 0);
  untracked(secondsOf);

  effect(() => mixer.route(checkBusName(read(bus)), checkVolume(read(volume), "Music")));
  effect(() => {
    const [node, loops] = [inTree.value, read(loop)];
    const original = chosen.value === undefined ? undefined : streamOf(chosen.value, "Music");
    const stream = original && loops ? looping(original) : original;
    const seconds = untracked(secondsOf);
    const play = (): unknown =>
      node && isAlive(node) && node.isInsideTree() && mixer.play(node, stream, loops, seconds);
    // Outside this effect, whose next run would end the players' connections.
    whenQuiet(() => untracked(() => withScope(undefined, () => actAs(undefined, play))));
  });
  return Node$("Music")
    .processMode("always")
    .onSignal("treeEntered", (node) => void (inTree.value = node))
    .onSignal("treeExiting", () => void (inTree.value = undefined));
}

/**
 * A view that plays a track in a loop for as long as it is mounted, also while the game is paused. When the track
 * changes, the old one fades out as the new one fades in. With no track it fades to silence.
 *
 * @example Music(() => (inBattle.value ? "res://battle.ogg" : "res://town.ogg"), { crossfade: 1 })
 */
export function Music<Path extends string>(
  track: Track<Path> & Track<NoInfer<Checked<Path, ResourcePath<AudioStream>>>>,
  options: MusicOptions = {},
): View {
  return component("Music", MusicBody)(track, checkOptions(options, ["crossfade", "bus", "volume", "loop"], "Music"));
}
