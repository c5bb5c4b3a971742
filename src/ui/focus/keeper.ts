// Watches the window's focus for as long as any view has asked for something of it.
import { application } from "../../common/application.js";
import { whenArranged } from "../../dsl/internal.js";
import {
  CanvasLayer,
  Input,
  InputEventJoypadMotion,
  InputEventMouseButton,
  InputEventMouseMotion,
  InputEventScreenTouch,
  ScrollContainer,
  isAlive,
  type Control,
  type InputEvent,
} from "../../godot/index.js";
import { sceneTree, whenQuiet } from "../../godot/internal.js";
import { eachRealFrame } from "../../input/internal.js";
import type { Scope } from "../../reactive/index.js";
import { holds, isShown, listen, upFrom, whileShown } from "../watching.js";
import { entryOf, heirOf, winnerOf, type Claim, type Reason } from "./choice.js";
import { addGamepadButtons } from "./gamepad.js";
import { canHoldFocus } from "./search.js";
import { moveOf, steer } from "./steering.js";
import { trailOf } from "./trail.js";
import { allZones, zonesAround, type Visit, type Zone } from "./zone.js";

const focusOwner = (): Control | null => sceneTree().root.guiGetFocusOwner();

/** Regions free their old nodes, and put their new ones in order, a little after they have changed. */
const afterChange = (work: () => void): void => whenQuiet(() => whenArranged(work));

/** A scroll container follows the focus at once, which is too early for a control that has not been laid out. */
function grabAndReveal(control: Control, hidesRing: boolean): void {
  control.grabFocus(hidesRing);
  let frames = 0;
  const stop = eachRealFrame(() => {
    if (++frames < 2) return;
    stop();
    if (!isAlive(control) || !control.hasFocus()) return;
    for (const node of upFrom(control.getParent())) {
      if (node instanceof CanvasLayer) break;
      if (node instanceof ScrollContainer && node.followFocus) node.ensureControlVisible(control);
    }
  });
}

class FocusKeeper {
  /** The roots of the sheets on show, the topmost last. */
  #modals: Control[] = [];
  #claims: Claim[] = [];
  /** The control that had the focus before the one that has it now, if any does. */
  #left: Visit | undefined;
  /** Someone who uses the mouse or a finger is not shown the ring of a focus that they did not move. */
  #usesPointer = false;
  #isSettling = false;
  readonly #users = new Set<Scope>();
  #stops: (() => void)[] = [];
  #unwatch: (() => void) | undefined;
  #unsteer: (() => void) | undefined;

  /** Runs until the whole mount that `scope` is in ends: a menu goes on working when its `autofocus` row has gone. */
  runFor(scope: Scope): this {
    while (scope.parent && !scope.parent.ended) scope = scope.parent;
    if (this.#users.has(scope)) return this;
    if (this.#users.add(scope).size === 1) this.#start();
    // The last sheet to go must still hand the focus back.
    scope.onEnd(() => afterChange(() => this.#users.delete(scope) && this.#users.size === 0 && this.#stop()));
    return this;
  }

  claim(control: Control, reason: Reason): void {
    this.#claims.push({ control, reason });
    this.#settleSoon();
  }

  /** Keeps the focus inside `root` until the returned function is called. */
  confine(root: Control): () => void {
    this.#modals.push(root);
    this.claim(root, "opened");
    return () => {
      this.#modals = this.#modals.filter((other) => other !== root);
      this.#settleSoon();
    };
  }

  #start(): void {
    const { root } = sceneTree();
    this.#stops = [
      addGamepadButtons(),
      listen(root, "gui_focus_changed", (control: Control) => this.#onFocused(control)),
      listen(root, "window_input", (event: InputEvent) => this.#onInput(event)),
    ];
    const owner = focusOwner();
    this.#usesPointer = owner !== null && !owner.hasFocus(true);
    if (owner) this.#onFocused(owner);
  }

  #stop(): void {
    this.#settle();
    for (const stop of this.#stops.splice(0)) stop();
    this.#unwatch?.();
    this.#left = undefined;
  }

  #onFocused(control: Control): void {
    const left = this.#left;
    this.#left = undefined;
    for (const zone of zonesAround(control)) {
      if (!left || left.zones.includes(zone)) continue;
      if (zone.isModal ? !zone.lender && !zone.last : canHoldFocus(left.control)) zone.lender = left;
    }
    this.#unwatch?.();
    this.#unwatch = listen(control, "focus_exited", () => this.#onLeft(control));
    if (this.#modals.length > 0) this.#settleSoon();
  }

  #onLeft(control: Control): void {
    const zones = zonesAround(control);
    this.#left = { control, zones, trail: trailOf(control) };
    for (const zone of zones) zone.last = zone.remembers() && control !== zone.root ? this.#left : undefined;
    this.#settleSoon();
  }

  #onInput(event: InputEvent): void {
    if (event instanceof InputEventMouseMotion) return;
    this.#endSteering();
    if (!event.isPressed()) return;
    this.#usesPointer = event instanceof InputEventMouseButton || event instanceof InputEventScreenTouch;
    const asked = moveOf(event);
    if (!asked || (event instanceof InputEventJoypadMotion && !Input.isActionJustPressed(asked.action))) return;
    const owner = focusOwner();
    if (owner) this.#unsteer = steer(owner, asked.move);
    if (this.#unsteer) whenQuiet(() => this.#endSteering());
    else if (!owner && !event.isEcho()) whenQuiet(() => this.#resume());
  }

  #endSteering(): void {
    this.#unsteer?.();
    this.#unsteer = undefined;
  }

  /** An arrow was pressed while nothing had the focus, perhaps because a screen was still loading. */
  #resume(): void {
    if (focusOwner()) return;
    let target = this.#left && heirOf(this.#left, undefined);
    for (const { root } of [...allZones().values()].reverse()) if (isShown(root)) target ??= entryOf(root);
    target?.grabFocus();
  }

  #settleSoon(): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    afterChange(() => this.#settle());
  }

  #settle(): void {
    this.#isSettling = false;
    const top = this.#modals.at(-1);
    const owner = focusOwner();
    const shown = this.#claims.filter(({ control }) => isShown(control));
    const isInReach = (control: Control): boolean => !top || holds(top, control);
    // What appears below a sheet has its turn when the sheet has gone.
    this.#claims = shown.filter(({ control }) => !isInReach(control));
    const claims = shown.filter(({ control }) => isInReach(control));

    // A control that could still hold the focus was made to let go of it on purpose.
    const lost = !owner && this.#left && !canHoldFocus(this.#left.control) ? this.#left : undefined;
    const target =
      winnerOf(claims, !owner) ??
      (lost && heirOf(lost, top)) ??
      (top && !(owner && isInReach(owner)) ? entryOf(top) : undefined);
    if (target && target !== owner) grabAndReveal(target, this.#usesPointer);
    else if (!owner && !lost) this.#left = undefined;
  }
}

const makeKeeper = (): FocusKeeper => new FocusKeeper();

/** The keeper of the focus, which works while any mount that has asked for it lasts. */
export const focusKeeper = (scope: Scope): FocusKeeper => application.part(makeKeeper).runFor(scope);

/** Puts a zone in force until `scope` ends. Each time that it appears, it asks for the focus. */
export function addZone(scope: Scope, zone: Zone, reason: "opened" | "offered"): void {
  const keeper = focusKeeper(scope);
  allZones().set(zone.root, zone);
  // The control inside it that has the focus leaves only when the nodes are freed.
  scope.onEnd(() => afterChange(() => allZones().delete(zone.root)));
  whileShown(scope, zone.root, () => (zone.isModal ? keeper.confine(zone.root) : keeper.claim(zone.root, reason)));
}
