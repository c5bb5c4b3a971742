import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { checkOptions } from "../common/options.js";
import { AudioServer } from "../godot/index.js";
import { isEngineRunning, whenEngineRuns } from "../godot/internal.js";
import {
  type Bindable,
  LinkedSignal,
  type Signal,
  currentOwner,
  effect,
  isSource,
  isWritable,
  read,
  state,
  untracked,
} from "../reactive/index.js";
import { checkVolume } from "./arguments.js";

/** A channel of the mixer. Both signals can be given to a control: `HSlider$().value(bus.volume)`. */
export interface AudioBus {
  readonly name: string;
  /** Linear: 0 is silent, and 1 leaves sounds as they are. */
  readonly volume: Signal<number>;
  readonly muted: Signal<boolean>;
}

/** A writable signal, such as one of `prefs`, is bound both ways. */
export interface AudioBusOptions {
  readonly volume?: Bindable<number>;
  readonly muted?: Bindable<boolean>;
}

/** The index of a bus, which is made if the engine has none of that name. */
export function busIndex(name: string): number {
  const known = AudioServer.getBusIndex(name);
  if (known >= 0) return known;
  // In a browser, `addBus()` leaves the new bus in the wrong place among those that play samples.
  const index = AudioServer.busCount++;
  AudioServer.setBusName(index, name);
  AudioServer.setBusSend(index, AudioServer.getBusName(0));
  return index;
}

export function checkBusName(name: unknown): string {
  if (typeof name === "string" && name !== "") return name;
  throw new TypeError(`A bus is named by a text such as "Music", not by ${describe(name)}.`);
}

interface Control<T> {
  readonly initial: T;
  check(value: unknown): T;
  get(index: number): T;
  set(index: number, value: T): void;
}

/** One setting of a bus. Until something sets it, it is what the engine's bus layout says. */
class Setting<T> {
  readonly signal: Signal<T>;
  readonly #value: Signal<T>;
  readonly #bus: string;
  readonly #control: Control<T>;
  #isSet = false;
  #binding: { readonly target: Signal<T> | undefined; readonly end: () => void } | undefined;

  constructor(bus: string, control: Control<T>) {
    this.#bus = bus;
    this.#control = control;
    this.#value = state(control.initial);
    this.signal = new LinkedSignal(
      () => this.#value.value,
      (value) => {
        const target = this.#binding?.target;
        if (target) target.value = control.check(value);
        this.#set(value);
      },
    );
    whenEngineRuns(() => {
      if (this.#isSet) this.#set(this.#value.peek());
      else this.#value.value = control.get(busIndex(bus));
    });
  }

  bind(source: Bindable<T> | undefined): void {
    if (source === undefined) return;
    this.#binding?.end();
    this.#binding = undefined;
    if (!isSource(source)) return this.#set(source as T);
    const end = effect(() => {
      const value = read<T>(source);
      untracked(() => this.#set(value));
    });
    const binding = (this.#binding = { target: isWritable(source) ? (source as Signal<T>) : undefined, end });
    currentOwner()?.onEnd(() => this.#binding === binding && (this.#binding = undefined));
  }

  #set(value: T): void {
    this.#control.check(value);
    this.#isSet = true;
    if (isEngineRunning()) this.#control.set(busIndex(this.#bus), value);
    this.#value.value = value;
  }
}

interface Entry {
  readonly volume: Setting<number>;
  readonly muted: Setting<boolean>;
  readonly bus: AudioBus;
}

function createBus(name: string): Entry {
  const volume = new Setting<number>(name, {
    initial: 1,
    check: (value) => checkVolume(value, `the bus "${name}"`),
    get: (index) => AudioServer.getBusVolumeLinear(index),
    set: (index, value) => AudioServer.setBusVolumeLinear(index, value),
  });
  const muted = new Setting<boolean>(name, {
    initial: false,
    check(value) {
      if (typeof value === "boolean") return value;
      throw new TypeError(`Whether the bus "${name}" is muted must be true or false, not ${describe(value)}.`);
    },
    get: (index) => AudioServer.isBusMute(index),
    set: (index, value) => AudioServer.setBusMute(index, value),
  });
  return { volume, muted, bus: { name, volume: volume.signal, muted: muted.signal } };
}

const makeBuses = (): Map<string, Entry> => new Map();

/**
 * The mixer's bus of that name, which is made if there is none. "Master" carries all the others.
 *
 * @example
 * const music = audioBus("Music", { volume: prefs("musicVolume", 0.8) });
 * HSlider$().maxValue(1).step(0.05).value(music.volume);
 */
export function audioBus(name: string, options: AudioBusOptions = {}): AudioBus {
  const { volume, muted } = checkOptions(options, ["volume", "muted"], "audioBus");
  const buses = application.part(makeBuses);
  const entry = buses.get(checkBusName(name)) ?? createBus(name);
  buses.set(name, entry);
  entry.volume.bind(volume);
  entry.muted.bind(muted);
  return entry.bus;
}
