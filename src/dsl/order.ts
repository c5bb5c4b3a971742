import { inherits } from "../godot/internal.js";

/** When a modifier applies while its node is built. */
export const Order = {
  /** Before anything else, such as providing a context. */
  first: -1000,
  /** Engine properties count up from here, in the order that a scene file would set them. */
  property: 0,
  /** A class's own fields, theme overrides, items. */
  style: 1000,
  /** The children are built here. */
  children: 2000,
  /** Properties that others limit, such as a slider's value, count up from here. */
  limited: 3000,
  /** Handlers, `ref`, `watch` and `configure`, which see the finished node. */
  last: 5000,
} as const;

const RANGE_LIMITS = ["minValue", "maxValue", "step", "page", "rounded", "expEdit", "allowGreater", "allowLesser"];
const GRID = { frame: ["hframes", "vframes"], frameCoords: ["hframes", "vframes"] };
const ANIMATED = {
  animation: ["spriteFrames"],
  frame: ["spriteFrames", "animation"],
  frameProgress: ["animation", "frame"],
};
const REVEALED = { visibleCharacters: ["text"], visibleRatio: ["text"] };

/** Properties that the engine clamps, refuses or resets because of others. Later ones may depend on earlier ones. */
const LIMITS: Record<string, Record<string, readonly string[]>> = {
  Range: { maxValue: ["minValue"], page: ["minValue", "maxValue"], value: RANGE_LIMITS, ratio: RANGE_LIMITS },
  BaseButton: { buttonPressed: ["toggleMode"] },
  OptionButton: { selected: ["items", "itemCount"] },
  TabBar: { currentTab: ["items", "tabCount", "deselectEnabled"] },
  TabContainer: { currentTab: ["deselectEnabled"] },
  LineEdit: { text: ["maxLength"], caretColumn: ["text"] },
  Label: REVEALED,
  RichTextLabel: REVEALED,
  ColorPicker: { color: ["editAlpha"] },
  Control: { size: ["customMinimumSize"] },
  Window: { size: ["minSize", "maxSize"] },
  CapsuleShape2D: { height: ["radius"] },
  CapsuleShape3D: { height: ["radius"] },
  Sprite2D: GRID,
  Sprite3D: GRID,
  AnimatedSprite2D: ANIMATED,
  AnimatedSprite3D: ANIMATED,
  CPUParticles2D: { emitting: [] },
  CPUParticles3D: { emitting: [] },
  GPUParticles2D: { emitting: [] },
  GPUParticles3D: { emitting: [] },
};

/** The order of a limited property, and what limits it. A bound one is written again when one of those changes. */
export function limitsOf(
  className: string,
  property: string,
): { order: number; limits: readonly string[] } | undefined {
  for (const [owner, properties] of Object.entries(LIMITS)) {
    if (Object.hasOwn(properties, property) && inherits(className, owner)) {
      // A control's minimum size depends on nearly everything else.
      const rank = property === "size" ? 100 : Object.keys(properties).indexOf(property);
      return { order: Order.limited + rank, limits: properties[property] };
    }
  }
  return undefined;
}
