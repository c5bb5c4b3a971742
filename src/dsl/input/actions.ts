import { describe } from "../../common/describe.js";
import { didYouMean } from "../../common/suggest.js";
import { whenEngineRuns } from "../../godot/host.js";
import { RuntimeAction, isAction, type AxisPolling, type InputAction } from "./action.js";
import { prepareInputMap, writeAction, type InstallOptions } from "./input-map.js";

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
}

type Declared = InputAction | readonly InputAction[];
type NameOf<D> = D extends InputAction<infer Name> | readonly InputAction<infer Name>[] ? Name : never;

/**
 * Declares a game's input actions.
 * @example
 * const actions = Actions(Action("jump", Key("space")), axisLR({ namePrefix: "move", keyLeft: "a", keyRight: "d" }));
 */
export function Actions<const D extends readonly Declared[]>(...declared: D): ActionSet<NameOf<D[number]>>;
export function Actions(...declared: Declared[]): ActionSet {
  const actions = new Map<string, InputAction>();
  for (const action of declared.flat()) {
    if (!isAction(action)) throw new TypeError(`Actions: expected an Action, got ${describe(action)}`);
    if (actions.has(action.name)) throw new Error(`Actions: "${action.name}" is declared twice.`);
    actions.set(action.name, action);
  }
  const names = [...actions.keys()];
  let installation: { undo?(): void } | undefined;

  function get<N extends string>(name: N): InputAction<N> {
    const action = actions.get(name);
    if (action) return action as InputAction<N>;
    throw new Error(`There is no action ${describe(name)} among these.${didYouMean(String(name), names)}`);
  }

  const set: ActionSet = {
    ...RuntimeAction,
    names,
    get isInstalled() {
      return installation !== undefined;
    },
    get,
    isPressed: (name) => get(name).isPressed,
    isJustPressed: (name) => get(name).isJustPressed,
    isJustReleased: (name) => get(name).isJustReleased,
    strength: (name) => get(name).strength,
    install(options = {}) {
      set.uninstall();
      const own: typeof installation = (installation = {});
      whenEngineRuns(() => {
        if (installation !== own) return;
        own.undo = prepareInputMap(names, options);
        for (const { name, deadzone, bindings } of actions.values()) writeAction(name, deadzone, bindings);
      });
      return set;
    },
    uninstall() {
      installation?.undo?.();
      installation = undefined;
    },
  };
  return set;
}
