import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import type { Child } from "../../dsl/index.js";
import { Order, defineModifier, handlerOf } from "../../dsl/internal.js";
import { Control, GraphElement, type Vector2 } from "../../godot/index.js";
import { isWritable, read, type Bindable, type Signal } from "../../reactive/index.js";
import { addSource } from "./devices.js";
import { Kind, kindOf, type DragKind } from "./kind.js";
import { enlist, targets } from "./parties.js";

/** The preview of a `.draggable` control, and what it tells while it is dragged. */
export interface DraggableOptions<N, T> {
  /** The view that follows the pointer. Default: a faint likeness of the control. */
  readonly preview?: (payload: T) => Child;
  /** Default: true. */
  readonly enabled?: Bindable<boolean>;
  /** Is set to whether this control is being dragged. */
  readonly isDragging?: Signal<boolean>;
  /** Runs when the drag is over, after the target's `onDrop`, unless that has removed this view. */
  readonly onEnd?: (node: N, wasDropped: boolean) => unknown;
}

/** What a `.dropTarget` accepts, and what it does with it. */
export interface DropTargetOptions<N, T> {
  /** Default: every payload of the kind. */
  readonly accepts?: (payload: T) => boolean;
  /** `position` is from the control's top left corner. */
  readonly onDrop: (node: N, payload: T, position: Vector2) => unknown;
  /** Is set to whether a payload that it accepts is over the control. */
  readonly isOver?: Signal<boolean>;
}

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /**
     * Lets the player drag a payload from the control, by mouse, touch, keyboard or gamepad. While the payload is null
     * or undefined, as for an empty slot, nothing is picked up.
     * @example Slot({ item }).draggable(ItemDrag, item, { preview: () => Icon({ item }) })
     */
    draggable<T>(
      kind: DragKind<T>,
      payload: Bindable<NoInfer<T> | null | undefined>,
      options?: DraggableOptions<N, NoInfer<T>>,
    ): this;
    /**
     * Takes payloads of a kind. Of targets within each other, the innermost that accepts one gets it.
     * @example Slot().dropTarget(ItemDrag, { accepts: (item) => item.kind === "hat", onDrop: (_, item) => equip(item) })
     */
    dropTarget<T>(kind: DragKind<T>, options: DropTargetOptions<N, NoInfer<T>>): this;
  }
  interface GraphElementView<N> {
    /** As for any control. With a boolean, it is the engine's property. */
    draggable<T>(
      kind: DragKind<T>,
      payload: Bindable<NoInfer<T> | null | undefined>,
      options?: DraggableOptions<N, NoInfer<T>>,
    ): this;
  }
}

/** Returns a function that sets an optional signal. */
function flagOf(option: string, flag: unknown): (value: boolean) => void {
  if (flag === undefined) return () => {};
  if (isWritable(flag)) return (value) => void (flag.value = value);
  throw new TypeError(`${option} needs a signal from state(false), not ${describe(flag)}.`);
}

export function dragModifiers(): void {
  defineModifier(Control, "draggable", {
    order: Order.last,
    apply(node, [given, payload, options = {}], scope) {
      const kind = kindOf("draggable", given);
      const known = ["preview", "enabled", "isDragging", "onEnd"];
      const {
        preview,
        enabled = true,
        isDragging,
        onEnd,
      } = checkOptions(options as DraggableOptions<Control, unknown>, known, "draggable");
      for (const [name, handler] of Object.entries({ preview, onEnd }))
        handlerOf(`draggable's ${name}`, handler ?? Object);
      const setDragging = flagOf("draggable's isDragging", isDragging);
      addSource({
        node,
        scope,
        kind,
        preview,
        isEnabled: () => read(enabled) && (read(payload) ?? null) !== null,
        pickUp() {
          const value = read(payload);
          kind.dragged.update(value);
          setDragging(true);
          return value;
        },
        putDown(wasDropped) {
          kind.dragged.update(undefined);
          setDragging(false);
          scope.handleIfActive(() => onEnd?.(node, wasDropped));
        },
      });
    },
  });

  defineModifier(GraphElement, "draggable", {
    accepts: ([first]) => !(first instanceof Kind),
    expand: (args) => [{ name: "draggable", args, isProperty: true }],
  });

  defineModifier(Control, "dropTarget", {
    order: Order.last,
    apply(node, [given, options], scope) {
      const kind = kindOf("dropTarget", given);
      const known = ["accepts", "onDrop", "isOver"];
      const {
        accepts = () => true,
        onDrop,
        isOver,
      } = checkOptions(options as DropTargetOptions<Control, unknown>, known, "dropTarget");
      for (const [name, handler] of Object.entries({ accepts, onDrop })) handlerOf(`dropTarget's ${name}`, handler);
      const setOver = flagOf("dropTarget's isOver", isOver);
      enlist(targets, {
        node,
        scope,
        kind,
        accepts,
        enter: () => (setOver(true), () => setOver(false)),
        drop: (payload, position) => onDrop(node, payload, position),
      });
    },
  });
}
