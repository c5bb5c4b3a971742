import type { InputEvent } from "../../godot/index.js";
import { Action, RuntimeAction, type InputAction, type ActionSet, type OnActionOptions } from "../../input/index.js";
import type { AxisPolling } from "../../input/internal.js";
import type { KeysOrAny } from "./types.js";

/** The input actions of `project.godot`, as keys. `gdview types` fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProjectActions {}

/** An action of the project, or one of the engine's own. */
export type ProjectActionName = KeysOrAny<ProjectActions> | `ui_${string}`;

type Polling = "get" | "isPressed" | "isJustPressed" | "isJustReleased" | "strength";

export interface ProjectActionSet extends AxisPolling<ProjectActionName>, Pick<ActionSet<ProjectActionName>, Polling> {
  /** Tells it from a set of `Actions`, whose names `onAction` checks against that set. */
  readonly isOfProject: true;
}

declare module "../../dsl/view-types.js" {
  interface NodeModifiers<N> {
    onAction(
      actions: ProjectActionSet,
      name: ProjectActionName,
      handler: (node: N, event: InputEvent) => unknown,
      options?: OnActionOptions,
    ): this;
  }
}

function createSet(): ProjectActionSet {
  return {
    ...RuntimeAction,
    isOfProject: true,
    get: <Name extends string>(name: Name): InputAction<Name> => Action(name),
    isPressed: (name) => Action(name).isPressed,
    isJustPressed: (name) => Action(name).isJustPressed,
    isJustReleased: (name) => Action(name).isJustReleased,
    strength: (name) => Action(name).strength,
  };
}

/** Polls the actions of `project.godot`, as `Actions` does those of your code. */
export const projectActions = /* @__PURE__ */ createSet();
