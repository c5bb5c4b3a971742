import { defineModifier, type NodeScope, Order, type Presence } from "../dsl/internal.js";
import { Control, Node, isAlive, type Node2D, type Node3D } from "../godot/index.js";
import { camelCase } from "../godot/internal.js";
import { untracked, withScope } from "../reactive/index.js";
import { checkCurve, checkSeconds } from "./curve.js";
import { goalsOf } from "./goals.js";
import { Motion } from "./motion.js";
import type { Goal, Slot } from "./slot.js";
import { startFrom, tracksTo, waitStep } from "./steps.js";
import type { CurveOptions, TweenProps } from "./types.js";

export interface EnterOptions extends CurveOptions {
  /** Also plays when the node is there from the start. Default: false. */
  readonly onMount?: boolean;
}

/** Values, or a function that works them out each time the animation starts. */
type Pose<N extends Node> = TweenProps<N> | ((node: N) => TweenProps<N>);
type AnyPose = TweenProps<Control> | TweenProps<Node2D> | TweenProps<Node3D>;

interface RootAnimations {
  /** Gives each root an entrance: from these values to its own. */
  enter(from: AnyPose, seconds: number, options?: EnterOptions): this;
  /** Gives each root an exit: it stays until it has reached these values. */
  exit(to: AnyPose, seconds: number, options?: CurveOptions): this;
}

declare module "../dsl/view-types.js" {
  interface NodeModifiers<N> {
    /** When an `If`, `Switch` or `ForEach` shows this root, animates it from these values to its own. */
    enter<Own extends Node>(
      this: { readonly "~builds": Own },
      from: NoInfer<Pose<Own>>,
      seconds: number,
      options?: EnterOptions,
    ): this;
    /** When an `If`, `Switch` or `ForEach` drops this root, keeps it until it has reached these values. */
    exit<Own extends Node>(
      this: { readonly "~builds": Own },
      to: NoInfer<Pose<Own>>,
      seconds: number,
      options?: CurveOptions,
    ): this;
  }
}

/* eslint-disable @typescript-eslint/no-empty-object-type */
declare module "../dsl/regions/conditionals.js" {
  interface IfView extends RootAnimations {}
  interface SwitchView extends RootAnimations {}
}
declare module "../dsl/regions/for-each.js" {
  interface ForEachView extends RootAnimations {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

interface Effect {
  goals(): Goal[];
  readonly seconds: number;
  readonly curve: CurveOptions;
}

const readAll = (slots: readonly Slot[]): Goal[] => slots.map((slot) => ({ slot, value: slot.read() }));
const slotsOf = (goals: readonly Goal[]): Slot[] => goals.map(({ slot }) => slot);

function writeAll(goals: readonly Goal[]): void {
  for (const { slot, value } of goals) slot.write(value);
}

/** Keeps the mouse and the focus off a control and its children. Returns the function that undoes it. */
function deafen(control: Control): () => void {
  const { mouseBehaviorRecursive, focusBehaviorRecursive } = control;
  control.mouseBehaviorRecursive = control.focusBehaviorRecursive = "disabled";
  return () => Object.assign(control, { mouseBehaviorRecursive, focusBehaviorRecursive });
}

class AnimatedPresence implements Presence {
  enter: Effect | undefined;
  exit: Effect | undefined;
  isAway = false;
  readonly #scope: NodeScope;
  #motion: Motion | undefined;
  /** The node's own values of whatever an entrance or exit has moved and not yet brought back. */
  #home: Goal[] = [];
  #undeafen: (() => void) | undefined;

  constructor(scope: NodeScope) {
    this.#scope = scope;
  }

  get isLeaving(): boolean {
    return this.isAway && this.#motion !== undefined;
  }

  arrive(): void {
    // An entrance that plays on mount has begun before the region asks for it.
    if (this.#motion && !this.isAway) return;
    const turnsBack = this.isLeaving;
    this.isAway = false;
    this.#stop();
    this.#guarded(() => {
      this.#undeafen?.();
      this.#undeafen = undefined;
      const halfway = readAll(slotsOf(this.#home));
      this.#goHome();
      const effect = this.enter ?? (turnsBack ? this.exit : undefined);
      if (!effect) return;
      const starts = turnsBack ? halfway : effect.goals();
      this.#home = readAll(slotsOf(starts));
      const tracks = tracksTo(this.#home, effect.seconds);
      startFrom(tracks, starts);
      const curve = turnsBack ? { ...effect.curve, delay: 0 } : effect.curve;
      this.#follow(new Motion(this.#scope.object, [{ tracks, wait: 0 }], this.#scope, curve), (motion) => {
        // A binding may have moved on meanwhile. What a newer tween has taken over is no longer ours to put back.
        this.#home = [];
        if (motion.outcome === "finished") this.#guarded(() => this.#rebind(slotsOf(starts)));
      });
      writeAll(starts);
    });
  }

  leave(onGone: () => void): void {
    const node = this.#scope.object;
    this.isAway = true;
    this.#stop();
    const { exit } = this;
    if (!exit || !node.isInsideTree()) return;
    this.#guarded(() => {
      const goals = exit.goals();
      // Values that were saved earlier are written later, and so win.
      const unsaved = slotsOf(goals).filter((slot) => !this.#home.some((saved) => saved.slot.equals(slot)));
      this.#home = [...readAll(unsaved), ...this.#home];
      if (node instanceof Control) this.#undeafen = deafen(node);
      const steps = [{ tracks: tracksTo(goals, exit.seconds), wait: 0 }];
      this.#follow(new Motion(node, steps, this.#scope, exit.curve), ({ outcome }) => {
        if (outcome !== "killed") return onGone();
        // A newer tween has taken over. Its node must not be freed in the middle of that call.
        this.#follow(new Motion(node, [waitStep(0)], this.#scope), onGone);
      });
    });
  }

  #follow(motion: Motion, onEnd: (motion: Motion) => void): void {
    this.#motion = motion;
    // Closing a pause menu unpauses the game, and would leave its exit standing for good.
    if (this.isAway) motion.ignorePause();
    motion.onEnd(() => {
      if (this.#motion !== motion) return;
      this.#motion = undefined;
      onEnd(motion);
    });
  }

  #stop(): void {
    const motion = this.#motion;
    this.#motion = undefined;
    motion?.end("killed");
  }

  #goHome(): void {
    const home = this.#home.splice(0);
    writeAll(home);
    this.#rebind(slotsOf(home));
  }

  /** Has the bindings of these slots write again: they do not know that their properties were moved. */
  #rebind(slots: readonly Slot[]): void {
    const scope = this.#scope;
    for (const binding of scope.bindings ?? []) {
      const [name] = binding.name.split(".");
      if (!slots.some(({ target, property }) => target === scope.object && camelCase(property) === name)) continue;
      binding.last = undefined;
      if (scope.isActive) binding.run();
    }
  }

  /** A failing animation must not stop its region. */
  #guarded(work: () => void): void {
    const scope = this.#scope;
    if (scope.ended || !isAlive(scope.object)) return;
    try {
      untracked(() => withScope(scope, work));
    } catch (error) {
      scope.report(error);
    }
  }
}

function effectOf(node: Node, name: string, [pose, seconds, options = {}]: readonly unknown[]): Effect {
  const fixed = typeof pose === "function" ? undefined : goalsOf(node, pose);
  return {
    goals: () => fixed ?? goalsOf(node, (pose as (node: Node) => unknown)(node)),
    seconds: checkSeconds(`The duration of ${name}`, seconds),
    curve: checkCurve(options as CurveOptions),
  };
}

export function enterExitModifiers(): void {
  for (const name of ["enter", "exit"] as const) {
    defineModifier(Node, name, {
      // After whatever else sets the node's own values.
      order: Order.last + 1,
      key: () => name,
      apply(node, args, scope) {
        const presence = ((scope as NodeScope).presence ??= new AnimatedPresence(scope as NodeScope));
        (presence as AnimatedPresence)[name] = effectOf(node, name, args);
        if (name === "enter" && (args[2] as EnterOptions | undefined)?.onMount) presence.arrive();
      },
    });
  }
}
