import { describe } from "../../common/describe.js";
import { component, CanvasLayer$, ColorRect$, type View } from "../../dsl/index.js";
import { currentScope, type Scope } from "../../reactive/index.js";
import { Overlay } from "./overlay.js";
import { Transitions } from "./state.js";
import type * as T from "./types.js";

export type TransitionState = T.TransitionState;

/** Makes the state that starts screen transitions. It needs no engine, so a module can export one. */
export function TransitionState(): TransitionState {
  return new Transitions();
}

export interface TransitionManagerProps {
  readonly state: TransitionState;
  /** The canvas layer that it draws on. Default: 128. */
  readonly layer?: number;
}

/** Draws the transitions of a state over the whole viewport. Mount it outside whatever `onMidpoint` replaces. */
export const TransitionManager: (props: TransitionManagerProps) => View = /* @__PURE__ */ component(
  "TransitionManager",
  ({ state, layer = 128 }: TransitionManagerProps) => {
    if (!(state instanceof Transitions))
      throw new TypeError(`state must be a TransitionState(), not ${describe(state)}.`);
    const scope = currentScope() as Scope;
    const rect = ColorRect$("TransitionOverlay").configure((node) => state.attach(new Overlay(node), scope));
    return CanvasLayer$("TransitionManager", rect).layer(layer).processMode("always");
  },
);
