import { application } from "../common/application.js";
import { describe } from "../common/describe.js";
import { didYouMean } from "../common/suggest.js";
import type { JoyAxisName, JoyButtonName } from "../godot/internal.js";
import { Input, InputMap, type Vector2 } from "../godot/index.js";
import { JoyAxis, JoyButton, Key, isBinding, type InputBinding, type KeyInput } from "./bindings.js";
import { isJustPressed, isJustReleased } from "./consumed.js";

export interface ActionOptions {
  /** How far a stick must tilt before it counts, from 0 to 1. Default: 0.2. */
  readonly deadzone?: number;
}

/** An action's name and default bindings. Once it is installed, it can be polled. */
export interface InputAction<Name extends string = string> {
  readonly name: Name;
  readonly bindings: readonly InputBinding[];
  readonly deadzone: number;
  readonly isPressed: boolean;
  /** True in the frame, and in the physics step, that follow the press, unless a control or handler has consumed it. */
  readonly isJustPressed: boolean;
  readonly isJustReleased: boolean;
  /** From 0 to 1. */
  readonly strength: number;
}

const actionNames = (): Set<string> => new Set();

/** Names that are known to be in the engine's input map, so that polling them costs one engine call. */
export const installedNames = (): Set<string> => application.part(actionNames);

/** The name, if the engine has such an action. */
function existing(name: string): string {
  if (installedNames().has(name) || InputMap.hasAction(name)) return name;
  const hint = didYouMean(name, InputMap.getActions()) || " Pass its Actions to defineGame, or call install() on them.";
  throw new Error(`There is no input action "${name}".${hint}`);
}

/** The name of an action that is given as itself or by name, if the engine has it. */
export function actionName(user: string, action: unknown): string {
  const name: unknown = typeof action === "string" ? action : Object(action).name;
  if (typeof name === "string" && typeof action !== "function") return existing(name);
  throw new TypeError(`${user} needs an action or its name, not ${describe(action)}.`);
}

export function checkedBindings(name: string, bindings: readonly unknown[]): InputBinding[] {
  return bindings.map((binding) => {
    if (isBinding(binding)) return binding;
    throw new TypeError(
      `Action "${name}": expected a Key, MouseButton, JoyButton or JoyAxis, got ${describe(binding)}`,
    );
  });
}

class PolledAction<Name extends string> implements InputAction<Name> {
  constructor(
    readonly name: Name,
    readonly bindings: readonly InputBinding[],
    readonly deadzone: number,
  ) {}

  get isPressed(): boolean {
    return Input.isActionPressed(existing(this.name));
  }
  get isJustPressed(): boolean {
    return isJustPressed(existing(this.name));
  }
  get isJustReleased(): boolean {
    return isJustReleased(existing(this.name));
  }
  get strength(): number {
    return Input.getActionStrength(existing(this.name));
  }
}

export const isAction = (value: unknown): value is InputAction => value instanceof PolledAction;

/** Declares an action for `Actions`: `Action("jump", Key("space"), JoyButton("a"))`. A name alone polls any action. */
export function Action<Name extends string>(
  name: Name,
  ...bindings: InputBinding[] | [...InputBinding[], ActionOptions]
): InputAction<Name> {
  if (typeof name !== "string" || name === "") throw new TypeError(`Action needs a name, not ${describe(name)}.`);
  const last: unknown = bindings[bindings.length - 1];
  const hasOptions = typeof last === "object" && last !== null && Object.keys(last).every((key) => key === "deadzone");
  const { deadzone = 0.2 } = hasOptions ? (last as ActionOptions) : {};
  if (!(deadzone >= 0 && deadzone <= 1))
    throw new RangeError(`Action "${name}": the deadzone is from 0 to 1, not ${describe(deadzone)}.`);
  return new PolledAction(name, checkedBindings(name, hasOptions ? bindings.slice(0, -1) : bindings), deadzone);
}

export interface AxisNames<Name> {
  readonly negative: Name;
  readonly positive: Name;
}

export interface VectorNames<Name> {
  readonly negativeX: Name;
  readonly positiveX: Name;
  readonly negativeY: Name;
  readonly positiveY: Name;
  /** Default: the mean of the actions' own. */
  readonly deadzone?: number;
}

export interface AxisPolling<Name extends string> {
  /** From -1 to 1. */
  axis(negative: Name, positive: Name): number;
  axis(names: AxisNames<Name>): number;
  /** A direction no longer than 1. */
  vector(negativeX: Name, positiveX: Name, negativeY: Name, positiveY: Name): Vector2;
  vector(names: VectorNames<Name>): Vector2;
}

/** Polls actions by any name, such as the engine's `ui_left`. The same methods of `Actions` check names when compiled. */
export const RuntimeAction: AxisPolling<string> = {
  axis(first: string | AxisNames<string>, positive: string = ""): number {
    if (typeof first === "object") return RuntimeAction.axis(first.negative, first.positive);
    return Input.getAxis(existing(first), existing(positive));
  },
  vector(first: string | VectorNames<string>, ...[positiveX, negativeY, positiveY]: string[]): Vector2 {
    const names: VectorNames<string> =
      typeof first === "object" ? first : { negativeX: first, positiveX, negativeY, positiveY };
    return Input.getVector(
      existing(names.negativeX),
      existing(names.positiveX),
      existing(names.negativeY),
      existing(names.positiveY),
      names.deadzone ?? -1,
    );
  },
};

type Keys = KeyInput | readonly KeyInput[];

/** What both recipes take, with a key and a gamepad button for each direction: `keyUp`, `buttonUp`. */
export type AxisRecipe<Prefix extends string, Direction extends string> = ActionOptions & {
  readonly namePrefix: Prefix;
  /** Default: the left stick. */
  readonly axis?: JoyAxisName | number;
  /** Default: any gamepad. */
  readonly device?: number;
  /** Short for `deadzone`. */
  readonly dz?: number;
} & { readonly [D in Direction as `key${D}`]?: Keys } & {
  readonly [D in Direction as `button${D}`]?: JoyButtonName | number;
};

function half<Name extends string>(
  recipe: AxisRecipe<string, never>,
  direction: string,
  axis: JoyAxisName,
  sign: -1 | 1,
): InputAction<Name> {
  if (typeof recipe?.namePrefix !== "string") throw new TypeError(`An axis recipe needs a namePrefix, such as "move".`);
  const { namePrefix, device, deadzone = recipe.dz } = recipe;
  const given = <T>(kind: string): T[] => [Reflect.get(recipe, kind + direction) ?? []].flat();
  return Action(
    `${namePrefix}_${direction.toLowerCase()}` as Name,
    ...given<KeyInput>("key").map((key) => Key(key)),
    ...given<number>("button").map((button) => JoyButton(button, { device })),
    JoyAxis(recipe.axis ?? axis, sign, { device }),
    { deadzone },
  );
}

/** The actions `prefix_up` and `prefix_down`, on a stick and on keys. */
export function axisUD<P extends string>(recipe: AxisRecipe<P, "Up" | "Down">): InputAction<`${P}_up` | `${P}_down`>[] {
  return [half(recipe, "Up", "leftY", -1), half(recipe, "Down", "leftY", 1)];
}

/** The actions `prefix_left` and `prefix_right`, on a stick and on keys. */
export function axisLR<P extends string>(
  recipe: AxisRecipe<P, "Left" | "Right">,
): InputAction<`${P}_left` | `${P}_right`>[] {
  return [half(recipe, "Left", "leftX", -1), half(recipe, "Right", "leftX", 1)];
}

/** Ready-made pairs of actions for an axis, to pass to `Actions`. */
export const ActionRecipes = { axisUD, axisLR };
