import type { ControlLayoutPresetName, ControlSizeFlagsName, Flags } from "../../godot/internal.js";
import { Control, Vector2, type Vector2Like } from "../../godot/index.js";
import { read, untracked, type Bindable } from "../../reactive/index.js";
import {
  defineModifier,
  type ApplyingModifier,
  Order,
  limitsOf,
  bindValue,
  propertyModifier,
  type ClassOf,
} from "../../dsl/internal.js";
import { Placement, edgesOf, type Wishes } from "./placement.js";
import { SIDES, namedNumbers, type Sides } from "./sides.js";

/** A place in the parent, such as `"center"` or `"fullRect"`. */
export type LayoutPreset = ControlLayoutPresetName | number;
/** How a control takes room in its container, such as `"expandFill"`. */
export type SizeFlags = Flags<ControlSizeFlagsName>;

/** Each side may follow a source of its own. */
type BoundSides = Bindable<Sides> | { readonly [Side in keyof Sides]: Bindable<number> };

declare module "../../dsl/generated/builders.js" {
  interface ControlView<N> {
    /** Pins the control to a place in its parent, from which it grows with its content. */
    anchors(preset: Bindable<LayoutPreset>): this;
    /** Like `anchors`, at a distance from the parent's edges. */
    anchorsAndOffsets(preset: Bindable<LayoutPreset>, options?: { readonly margin?: Bindable<number> }): this;
    /** Keeps the control at a place in its parent by its offsets alone, whatever its anchors are. */
    offsets(preset: Bindable<LayoutPreset>, options?: { readonly margin?: Bindable<number> }): this;
    /** Single anchors, as fractions of the parent. They win over presets. */
    anchor(sides: BoundSides): this;
    /** Single offsets, in pixels from the anchors. They win over presets. */
    offset(sides: BoundSides): this;
    /** How a container shares out its width. */
    sizeH(flags: Bindable<SizeFlags>): this;
    /** How a container shares out its height. */
    sizeV(flags: Bindable<SizeFlags>): this;
    /** Size flags, for both axes or for each. With a vector, it is the size in pixels. */
    size(horizontal: Bindable<SizeFlags>, vertical?: Bindable<SizeFlags>): this;
    /** Short for `customMinimumSize`. */
    minSize(size: Bindable<Vector2Like>): this;
  }
}

const placements = new WeakMap<Control, Placement>();

function defineWish<K extends keyof Wishes>(kind: K, wishOf: (args: readonly unknown[]) => Wishes[K]): void {
  defineModifier(Control, kind, {
    // Before the engine's own anchor, offset and growth properties, which therefore win.
    order: Order.property - 1,
    key: () => kind,
    apply(control, args, scope) {
      const placement = placements.get(control) ?? new Placement(control);
      placements.set(control, placement);
      const wish = (): Wishes[K] => wishOf(args);
      bindValue<Wishes[K]>(scope, kind, wish, (value) => placement.wish(kind, value));
    },
  });
}

function readFields(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, read(field)]));
}

/** The engine raises a size to the minimum for good, but outside the tree that is measured without the theme. */
function unclamp(control: Control, size: Vector2Like): void {
  const excess = control.size.sub(size);
  if (excess.x > 0) control.offsetRight -= excess.x;
  if (excess.y > 0) control.offsetBottom -= excess.y;
}

function isFlags(value: unknown): boolean {
  return (
    typeof value === "string" || typeof value === "number" || (Array.isArray(value) && typeof value[0] === "string")
  );
}

export function rectangleModifiers(): void {
  defineWish("anchors", ([preset]) => edgesOf("anchors", read(preset)));

  for (const kind of ["offsets", "anchorsAndOffsets"] as const) {
    defineWish(kind, ([preset, options = {}]) => ({
      edges: edgesOf(kind, read(preset)),
      margin: namedNumbers(kind, readFields(options), ["margin"])[0] ?? 0,
    }));
  }

  for (const kind of ["anchor", "offset"] as const) {
    defineWish(kind, ([sides]) => namedNumbers(kind, readFields(read(sides)), SIDES));
  }

  // The engine turns these into offsets by the parent's present size, so an anchored control takes them as wishes.
  for (const kind of ["position", "size"] as const) {
    const plain = (type: object): ApplyingModifier =>
      propertyModifier(type as ClassOf<Control>, kind) as ApplyingModifier;
    defineModifier(Control, kind, {
      get order() {
        return kind === "size" ? (limitsOf("Control", kind)?.order ?? Order.limited) : plain(Control).order;
      },
      key: () => kind,
      apply(control, args, scope) {
        const placement = placements.get(control);
        if (placement)
          return bindValue<Vector2Like>(scope, kind, args[0], (value) => placement.wish(kind, Vector2.from(value)));
        plain(control.constructor).apply(control, args, scope);
        if (kind === "size" && args.length === 1) untracked(() => unclamp(control, read(args[0]) as Vector2Like));
      },
    });
  }

  defineModifier(Control, "size", {
    accepts: ([first]) => isFlags(untracked(() => read(first))),
    expand: ([horizontal, vertical = horizontal]) => [
      { name: "sizeFlagsHorizontal", args: [horizontal] },
      { name: "sizeFlagsVertical", args: [vertical] },
    ],
  });

  for (const [short, name] of [
    ["sizeH", "sizeFlagsHorizontal"],
    ["sizeV", "sizeFlagsVertical"],
    ["minSize", "customMinimumSize"],
  ]) {
    defineModifier(Control, short, { expand: (args) => [{ name, args }] });
  }
}
