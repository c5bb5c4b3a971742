// The fingers, and the mouse with its left button, that have come down on one control.
import { application } from "../../common/application.js";
import {
  Control,
  InputEventMouseButton,
  InputEventMouseMotion,
  InputEventScreenDrag,
  InputEventScreenTouch,
  MouseButton,
  type InputEvent,
  type Node,
  type Vector2,
} from "../../godot/index.js";
import { sceneTree, whenQuiet } from "../../godot/internal.js";
import type { Scope } from "../../reactive/index.js";
import { EMULATED, INTERNAL } from "../listen.js";

/** The mouse, or the first finger, which the engine passes off as the mouse. Other fingers have their own numbers. */
export const PRIMARY = "primary";
export type PointerId = number | typeof PRIMARY;

/** Its points are in the viewport, so they hold still when the control moves. */
export interface Pointer {
  readonly id: PointerId;
  readonly start: Vector2;
  position: Vector2;
}

export interface PointerListener {
  down(pointer: Pointer): void;
  move(pointer: Pointer): void;
  /** A pointer is cancelled by the system, or when the control is hidden, paused or removed under it. */
  up(pointer: Pointer, isCancelled: boolean): void;
}

export const isLeftButton = (event: InputEvent): event is InputEventMouseButton =>
  event instanceof InputEventMouseButton && event.buttonIndex === MouseButton.left;

/** How far a finger may wander and still be at rest. It is a share of the screen, as a game's pixels may have any size. */
export function slopOf(control: Control): number {
  const { size } = control.getViewportRect();
  return Math.max(2, Math.min(size.x, size.y) / 40);
}

const claims = (): Map<PointerId, unknown> => new Map();

/** Frees a pointer of its claim. Whoever may claim one calls this when it comes down. */
export function resetClaim(id: PointerId): void {
  application.part(claims).delete(id);
}

/** One touch makes one gesture: a scroll is no tap. Returns whether `owner` has the pointer. */
export function claim(id: PointerId, owner: unknown): boolean {
  const owners = application.part(claims);
  if (!owners.has(id)) owners.set(id, owner);
  return owners.get(id) === owner;
}

/** Makes the buttons at and below a node forget that they are held, so that letting go presses none. */
export function abandonPresses(node: Node): void {
  node.propagateNotification(Control.notificationScrollBegin);
  node.propagateNotification(Control.notificationScrollEnd);
}

export function trackPointers(control: Control, scope: Scope, listener: PointerListener): void {
  const { root } = sceneTree();
  const pointers = new Map<PointerId, Pointer>();
  /** The first finger comes as the mouse and then as itself, and must not count twice. */
  let isRepeatDue = false;
  let primaryDevice = 0;
  /** The numbers of the fingers that the engine sends here. */
  const fingers = new Set<number>();
  const inViewport = (local: Vector2): Vector2 => control.getGlobalTransformWithCanvas().mul(local);

  function down(id: PointerId, local: Vector2): void {
    up(id, true);
    if (!scope.isActive) return;
    const start = inViewport(local);
    const pointer = { id, start, position: start };
    if (pointers.size === 0) root.connect("window_input", watchReleases);
    pointers.set(id, pointer);
    listener.down(pointer);
  }

  function move(id: PointerId, local: Vector2): void {
    const pointer = pointers.get(id);
    if (!pointer) return;
    const position = inViewport(local);
    if (position.isEqualApprox(pointer.position)) return;
    pointer.position = position;
    listener.move(pointer);
  }

  function up(id: PointerId, isCancelled: boolean): void {
    const pointer = pointers.get(id);
    if (!pointer) return;
    pointers.delete(id);
    if (pointers.size === 0) root.disconnect("window_input", watchReleases);
    listener.up(pointer, isCancelled);
  }

  /** A release does not reach a control that has been paused, or if something consumes it first. */
  function watchReleases(event: InputEvent): void {
    const id = isLeftButton(event) ? PRIMARY : event instanceof InputEventScreenTouch ? event.index : undefined;
    const pointer = id === undefined || event.isPressed() ? undefined : pointers.get(id);
    if (pointer) whenQuiet(() => pointers.get(pointer.id) === pointer && up(pointer.id, true));
  }

  function hear(event: InputEvent): void {
    if (isLeftButton(event)) {
      if (!event.isPressed()) return up(PRIMARY, event.isCanceled() || event.device === INTERNAL);
      down(PRIMARY, event.position);
      primaryDevice = event.device;
      isRepeatDue = event.device === EMULATED;
    } else if (event instanceof InputEventMouseMotion) {
      // A browser reports the moves of every finger as the real mouse's too.
      if (event.device === primaryDevice) move(PRIMARY, event.position);
    } else if (event instanceof InputEventScreenDrag) move(event.index, event.position);
    else if (event instanceof InputEventScreenTouch && event.device !== EMULATED) {
      fingers[event.isPressed() ? "add" : "delete"](event.index);
      if (!event.isPressed()) up(event.index, event.isCanceled());
      else if (isRepeatDue && pointers.has(PRIMARY)) isRepeatDue = false;
      else down(event.index, event.position);
    }
  }

  const cancelAll = (): void => [...pointers.keys()].forEach((id) => up(id, true));
  control.connect("gui_input", hear);
  control.connect("visibility_changed", () => void (control.isVisibleInTree() || cancelAll()));
  control.connect("tree_exiting", () => {
    const isTouched = pointers.size > 0 && !scope.ended;
    cancelAll();
    // The engine would go on sending a finger to a control outside the tree, with an error each time.
    for (const index of isTouched ? [...fingers] : [])
      control.getViewport()?.pushInput(Object.assign(new InputEventScreenTouch(), { index, canceled: true }), true);
    fingers.clear();
  });
  scope.onEnd(cancelAll);
}
