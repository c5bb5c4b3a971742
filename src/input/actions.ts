import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { didYouMean } from "../common/suggest.js";
import { whenEngineRuns } from "../godot/internal.js";
import { Scope, batch, follow, untracked, type Signal } from "../reactive/index.js";
import { prefs } from "../saving/index.js";
import { RuntimeAction, checkedBindings, isAction, type AxisPolling, type InputAction } from "./action.js";
import { isBinding, isGamepad, overlaps, type InputBinding } from "./bindings.js";
import { consumedInput } from "./consumed.js";
import type { InputDevice } from "./device.js";
import { bindingLabel } from "./input-events.js";
import { prepareInputMap, writeAction, type InstallOptions } from "./input-map.js";

/** What `rebind` does when another action has the binding already. */
export interface RebindOptions {
  /** Another action that has this binding gets the replaced one ("swap", the default), loses it, or keeps it. */
  readonly conflict?: "swap" | "remove" | "keep";
}

/** A game's actions. Their names are part of the type, so a typo does not compile. */
export interface ActionSet<Name extends string = string> extends AxisPolling<Name> {
  readonly names: readonly Name[];
  readonly isInstalled: boolean;
  /** Adds the actions to the engine, now or as soon as it runs. `defineGame({ actions })` does so too. */
  install(options?: InstallOptions): this;
  /** Puts the engine's actions back as `install` found them. */
  uninstall(): void;
  get<N extends Name>(name: N): InputAction<N>;

  isPressed(name: Name): boolean;
  isJustPressed(name: Name): boolean;
  isJustReleased(name: Name): boolean;
  strength(name: Name): number;

  /** The bindings in force. A function that calls this, or `label`, follows rebinding. */
  bindings(name: Name): readonly InputBinding[];
  /** The name of the first binding for the keyboard and mouse, or for the gamepad. Empty if there is none, as for touch. */
  label(name: Name, device?: InputDevice): string;
  /** Replaces the first binding of the same kind of device, or adds one. The choice is saved in `prefs`. */
  rebind(name: Name, binding: InputBinding, options?: RebindOptions): void;
  /** Replaces all of an action's bindings, and saves them. */
  setBindings(name: Name, bindings: readonly InputBinding[]): void;
  /** Goes back to the declared bindings, of one action or of all. */
  resetBindings(name?: Name): void;
}

type Declared = InputAction | readonly InputAction[];
type NameOf<D> = D extends InputAction<infer Name> | readonly InputAction<infer Name>[] ? Name : never;

interface Entry {
  readonly action: InputAction;
  readonly bindings: Signal<readonly InputBinding[]>;
}

const prefKey = (name: string): string => `input/${name}`;
const accepts = (value: unknown): boolean => Array.isArray(value) && value.every(isBinding);

function entriesOf(declared: readonly Declared[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const action of declared.flat()) {
    if (!isAction(action)) throw new TypeError(`Actions: expected an Action, got ${describe(action)}`);
    if (entries.has(action.name)) throw new Error(`Actions: "${action.name}" is declared twice.`);
    entries.set(action.name, { action, bindings: prefs(prefKey(action.name), action.bindings, { accepts }) });
  }
  return entries;
}

function rebind(entries: Iterable<Entry>, entry: Entry, binding: InputBinding, conflict: string): void {
  const own = entry.bindings.value;
  const replaced = own.find((other) => isGamepad(other) === isGamepad(binding));
  const rest = own.filter((other) => other === replaced || !overlaps(other, binding));
  entry.bindings.value = replaced ? rest.map((other) => (other === replaced ? binding : other)) : [...own, binding];
  if (conflict === "keep" || own.some((other) => overlaps(other, binding))) return;
  const inReturn = conflict === "swap" && replaced ? [replaced] : [];
  for (const { bindings } of entries) {
    if (bindings !== entry.bindings && bindings.value.some((other) => overlaps(other, binding)))
      bindings.value = bindings.value.flatMap((other) => (overlaps(other, binding) ? inReturn : [other]));
  }
}

/**
 * Declares a game's input actions.
 * @example
 * const actions = Actions(Action("jump", Key("space")), axisLR({ namePrefix: "move", keyLeft: "a", keyRight: "d" }));
 */
export function Actions<const D extends readonly Declared[]>(...declared: D): ActionSet<NameOf<D[number]>>;
export function Actions(...declared: Declared[]): ActionSet {
  const entries = entriesOf(declared);
  const names = [...entries.keys()];
  let installation: Scope | undefined;

  function entry(name: string): Entry {
    const found = entries.get(name);
    if (found) return found;
    throw new Error(`There is no action ${describe(name)} among these.${didYouMean(String(name), names)}`);
  }

  const set: ActionSet = {
    ...RuntimeAction,
    names,
    get isInstalled() {
      return installation !== undefined;
    },
    install(options = {}) {
      set.uninstall();
      const scope = (installation = new Scope(undefined));
      whenEngineRuns(() => {
        if (scope.ended) return;
        scope.onEnd(application.onRestart(() => set.uninstall()));
        consumedInput();
        scope.onEnd(prepareInputMap(names, options));
        for (const { action, bindings } of entries.values())
          follow(scope, () => writeAction(action.name, action.deadzone, bindings.value));
      });
      return set;
    },
    uninstall() {
      installation?.end();
      installation = undefined;
    },
    get: <N extends string>(name: N) => entry(name).action as InputAction<N>,

    isPressed: (name) => entry(name).action.isPressed,
    isJustPressed: (name) => entry(name).action.isJustPressed,
    isJustReleased: (name) => entry(name).action.isJustReleased,
    strength: (name) => entry(name).action.strength,

    bindings: (name) => entry(name).bindings.value,
    label(name, device = "keyboard") {
      if (device === "touch") return "";
      const first = set.bindings(name).find((binding) => isGamepad(binding) === (device === "gamepad"));
      return first ? bindingLabel(first) : "";
    },
    rebind(name, binding, { conflict = "swap" } = {}) {
      checkedBindings(name, [binding]);
      if (!["swap", "remove", "keep"].includes(conflict))
        throw new TypeError(`rebind: conflict is "swap", "remove" or "keep", not ${describe(conflict)}.`);
      batch(() => untracked(() => rebind(entries.values(), entry(name), binding, conflict)));
    },
    setBindings: (name, bindings) => void (entry(name).bindings.value = checkedBindings(name, [bindings].flat())),
    resetBindings(name) {
      batch(() =>
        (name === undefined ? names : [entry(name).action.name]).forEach((each) => prefs.reset(prefKey(each))),
      );
    },
  };
  return set;
}
