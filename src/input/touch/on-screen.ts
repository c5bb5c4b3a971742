// A stick and buttons for games that are played by touch.
import { describe } from "../../common/describe.js";
import { checkOptions } from "../../common/options.js";
import { CenterContainer$, Control$, Label$, component, type Child, type ControlView } from "../../dsl/index.js";
import { redraw, scopeOf } from "../../dsl/internal.js";
import { Color, Vector2, type ColorLike, type Control } from "../../godot/index.js";
import { read, state, type Bindable, type Scope, type Signal } from "../../reactive/index.js";
import { actionName, type InputAction } from "../action.js";
import { inputDevice } from "../device.js";
import { ActionFeed } from "./action-feed.js";
import { trackPointers, type Pointer } from "./pointers.js";

interface Look {
  /** The width and height in pixels. Default: 128 for a stick, and 72 for a button. */
  readonly size?: Bindable<number>;
  /** The tint of the circles. Default: white. With "transparent", only the `content` shows. */
  readonly color?: Bindable<ColorLike>;
  /** Views to show in the middle, such as an icon. On a stick, they move with the knob. */
  readonly content?: Child;
}

/** The actions that a `TouchStick` feeds, and its look. */
export interface TouchStickOptions extends Look {
  /** The action for each direction. Leave out `up` and `down` for a stick that moves only sideways. */
  readonly left?: InputAction | string;
  readonly right?: InputAction | string;
  readonly up?: InputAction | string;
  readonly down?: InputAction | string;
  /** Is set to the stick's tilt, which is no longer than 1. */
  readonly tilt?: Signal<Vector2>;
  /** Whether the stick moves to where the finger comes down, anywhere in the control's rectangle. Default: false. */
  readonly floating?: boolean;
}

/** The look of a `TouchButton`, and a signal for whether it is held. */
export interface TouchButtonOptions extends Look {
  readonly text?: Bindable<string>;
  /** Is set to whether a finger is on the button. */
  readonly isPressed?: Signal<boolean>;
}

const LOOK = ["size", "color", "content"] as const;
const DIRECTIONS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;
/** The knob's radius, as a share of the stick's. The rest is how far it travels. */
const KNOB = 0.45;

function sizeOf(owner: string, size: Bindable<number>): number {
  const pixels = read(size);
  if (Number.isFinite(pixels) && pixels > 0) return pixels;
  throw new RangeError(`${owner}: size is a number of pixels above 0, not ${describe(pixels)}.`);
}

function drawDisc(control: Control, middle: Vector2, radius: number, tint: ColorLike, fill: number): void {
  const { r, g, b, a } = Color.from(tint);
  // The dark layer lets it show on a bright game too.
  control.drawCircle(middle, radius, [0, 0, 0, 0.25 * a]);
  control.drawCircle(middle, radius, [r, g, b, fill * a]);
  control.drawArc(middle, radius, 0, 2 * Math.PI, 48, [r, g, b, 0.6 * a], radius / 32, true);
}

const centred = (content: Child): ControlView<Control> => CenterContainer$(content).mouseBehaviorRecursive("disabled");

/** A control that shows only to a player who uses touch. `follow` hears where the finger on it is, or that none is. */
function pad(
  size: () => number,
  content: Child,
  follow: (control: Control, finger: Pointer | undefined) => void,
  draw: (control: Control) => void,
): ControlView<Control> {
  return Control$(content)
    .customMinimumSize(() => [size(), size()])
    .visible(() => inputDevice() === "touch")
    .configure((control) => {
      const scope = scopeOf(control) as Scope;
      const fingers = new Set<Pointer>();
      const update = (): void => follow(control, [...fingers][0]);
      trackPointers(control, scope, {
        down: (finger) => (fingers.add(finger), update()),
        move: update,
        up: (finger) => (fingers.delete(finger), update()),
      });
      let drawing: Scope | undefined;
      control.connect("draw", () => void (drawing = redraw(control, scope, drawing, () => draw(control))));
    });
}

function touchStick(options: TouchStickOptions): ControlView<Control> {
  checkOptions(options, [...LOOK, "left", "right", "up", "down", "tilt", "floating"], "TouchStick");
  const { size = 128, color = "white", content, tilt = state(Vector2(0, 0)), floating = false } = options;
  const feeds = Object.entries(DIRECTIONS).flatMap(([name, direction]) => {
    const action = options[name as keyof typeof DIRECTIONS];
    return action === undefined
      ? []
      : [{ direction, feed: new ActionFeed(actionName(`TouchStick's ${name}`, action)) }];
  });
  if (feeds.length === 0 && !options.tilt)
    throw new TypeError('TouchStick needs actions to feed, such as { left: "move_left", right: "move_right" }.');
  const moves = (axis: 0 | 1): number => Number(feeds.length === 0 || feeds.some(({ direction }) => direction[axis]));
  const diameter = (): number => sizeOf("TouchStick", size);
  const reach = (): number => (diameter() / 2) * (1 - KNOB);
  const floatedTo = state<Vector2>();
  const middleOf = (control: Control): Vector2 => floatedTo.value ?? control.size.div(2);
  const knob = state<Control>();

  function follow(control: Control, finger: Pointer | undefined): void {
    let wanted = Vector2(0, 0);
    if (finger) {
      const toLocal = control.getGlobalTransformWithCanvas().affineInverse();
      if (floating) floatedTo.value = toLocal.mul(finger.start);
      const { x, y } = toLocal.mul(finger.position).sub(middleOf(control)).div(reach());
      wanted = Vector2(x * moves(0), y * moves(1)).limitLength(1);
    } else floatedTo.value = undefined;
    tilt.value = wanted;
    for (const { direction, feed } of feeds) feed.set(wanted.dot(direction));
  }

  function draw(control: Control): void {
    const middle = middleOf(control);
    const knobAt = middle.add(tilt.value.mul(reach()));
    drawDisc(control, middle, diameter() / 2, read(color), 0.1);
    drawDisc(control, knobAt, (diameter() / 2) * KNOB, read(color), 0.4);
    knob.value?.setPosition(knobAt.sub(knob.value.size.div(2)));
  }

  return pad(diameter, content ? centred(content).ref(knob) : null, follow, draw);
}

function touchButton(action: InputAction | string, options: TouchButtonOptions = {}): ControlView<Control> {
  checkOptions(options, [...LOOK, "text", "isPressed"], "TouchButton");
  const { size = 72, color = "white", text, content, isPressed = state(false) } = options;
  const feed = new ActionFeed(actionName("TouchButton", action));
  const shown = [content, text !== undefined && Label$().text(text)];
  return pad(
    () => sizeOf("TouchButton", size),
    centred(shown).anchorRight(1).anchorBottom(1),
    (_, finger) => feed.set(Number((isPressed.value = finger !== undefined))),
    (control) => {
      const { x, y } = control.size;
      drawDisc(control, Vector2(x / 2, y / 2), Math.min(x, y) / 2, read(color), isPressed.value ? 0.5 : 0.15);
    },
  );
}

/**
 * An on-screen stick that feeds input actions as a gamepad's does. It shows while `inputDevice()` is "touch".
 * @example TouchStick({ left: "move_left", right: "move_right" }).anchorsAndOffsets("bottomLeft", { margin: 16 })
 */
export const TouchStick = /* @__PURE__ */ component("TouchStick", touchStick);

/**
 * An on-screen button that holds an input action for as long as a finger is on it, whichever finger that is. It shows
 * while `inputDevice()` is "touch".
 * @example TouchButton("jump", { text: "A" }).anchorsAndOffsets("bottomRight", { margin: 16 })
 */
export const TouchButton = /* @__PURE__ */ component("TouchButton", touchButton);
