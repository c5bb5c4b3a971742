import { checkOptions } from "../../common/options.js";
import { describe } from "../../common/describe.js";
import { warn } from "../../common/report.js";
import {
  type Child,
  type ControlView,
  HBoxContainer$,
  If,
  MarginContainer$,
  type MarginContainerView,
  VBoxContainer$,
  component,
} from "../../dsl/index.js";
import {
  type Control,
  type InputEvent,
  InputEventJoypadButton,
  InputEventMouseButton,
  JoyButton,
  type MarginContainer,
  MouseButton,
  Node2D,
} from "../../godot/index.js";
import { type Bindable, type ReadonlySignal, currentScope, state } from "../../reactive/index.js";
import type { Conversation } from "../runner/conversation.js";
import type { DialogLine } from "../runner/shown.js";
import { hosts } from "../runner/turns.js";
import { installDefaultLook } from "./default-look.js";
import { FocusKeeper } from "./focus.js";
import { type ChoiceSlot, menu } from "./menu.js";
import { defaultIndicator, defaultPanel, defaultPortrait, defaultSpeaker } from "./panel.js";
import { typewriter } from "./typewriter.js";

/** The typing speed, the input action and the look of a `DialogBox`. */
export interface DialogBoxOptions {
  /** The typewriter's speed. 0 or `Infinity` shows each line at once. Default: 50. */
  readonly charactersPerSecond?: Bindable<number>;
  /** An input action that confirms, beside `ui_accept` and the gamepad's bottom button. */
  readonly action?: string;
  /** The side of the portrait in pixels, and the least height of the panel's content. Default: 96. */
  readonly portraitSize?: number;
  /** Replaces the frame around portrait, name and text. */
  readonly panel?: (content: Child) => ControlView<Control>;
  readonly portrait?: (line: ReadonlySignal<DialogLine>) => Child;
  readonly speaker?: (line: ReadonlySignal<DialogLine>) => Child;
  /** Replaces the arrow that shows once a line is complete. */
  readonly indicator?: Child;
  /** Replaces a choice's button. The box wires up its press, focus and greying. */
  readonly choice?: ChoiceSlot;
}

const OPTIONS = [
  "charactersPerSecond",
  "action",
  "portraitSize",
  "panel",
  "portrait",
  "speaker",
  "indicator",
  "choice",
];

function isClick(event: InputEvent): boolean {
  return event instanceof InputEventMouseButton && event.pressed && event.buttonIndex === MouseButton.left;
}

function dialogBox(runner: Conversation, options: DialogBoxOptions = {}): MarginContainerView<MarginContainer> {
  if (typeof runner?.selectChoice !== "function")
    throw new TypeError(`DialogBox takes a DialogRunner, a YarnRunner or an InkRunner, not ${describe(runner)}.`);
  const {
    charactersPerSecond = 50,
    action,
    portraitSize = 96,
    indicator = defaultIndicator(),
  } = checkOptions(options, OPTIONS, "DialogBox");
  const {
    panel = defaultPanel,
    speaker = defaultSpeaker,
    portrait = (line) => defaultPortrait(line, portraitSize),
  } = options;
  installDefaultLook();

  const typing = state(false);
  const list = state<Control>();
  const focus = new FocusKeeper();
  let isFocusDue = false;
  const lineWaits = (): boolean => runner.line.value !== undefined && runner.choices.value.length === 0;

  const confirms = (event: InputEvent): boolean =>
    event.isActionPressed("ui_accept") ||
    (action !== undefined && event.isActionPressed(action)) ||
    (event instanceof InputEventJoypadButton && event.pressed && event.buttonIndex === JoyButton.a);

  function onPress(control: Control, event: InputEvent): void {
    if (!(isClick(event) || confirms(event))) return;
    control.getViewport()?.setInputAsHandled();
    if (typing.value) typing.value = false;
    else if (lineWaits()) runner.advance();
  }

  function onUnhandledInput(box: Control, event: InputEvent): void {
    if (!runner.active.value || runner.waiting.value || !event.isPressed() || !box.isVisibleInTree()) return;
    const holder = box.getViewport()?.guiGetFocusOwner();
    const isElsewhere = holder && holder !== box && !box.isAncestorOf(holder);
    // Keys belong to whatever has taken the focus, such as a pause menu. A click calls it back.
    if (isElsewhere && !isClick(event)) return;
    if (isElsewhere || !holder) isFocusDue = true;
    onPress(box, event);
  }

  const content = HBoxContainer$(
    If(runner.line, portrait),
    VBoxContainer$(If(runner.line, speaker), typewriter(runner, typing, charactersPerSecond))
      .sizeFlagsHorizontal("expandFill")
      .mouseFilter("ignore"),
    // It keeps its room while unseen, so that the text does not wrap anew.
    MarginContainer$("Indicator", indicator)
      .modulate(() => [1, 1, 1, lineWaits() && !typing.value ? 1 : 0])
      .sizeFlagsVertical("shrinkEnd")
      .mouseFilter("ignore"),
  )
    .themeTypeVariation("DialogRow")
    .customMinimumSize([0, portraitSize])
    .mouseFilter("ignore");

  return (
    MarginContainer$(
      "DialogBox",
      VBoxContainer$(
        menu({ runner, list, slot: options.choice, confirms }),
        panel(content)
          .visible(() => runner.line.value !== undefined)
          .onSignal("guiInput", (frame, event) => {
            if (isClick(event)) isFocusDue = true;
            onPress(frame, event);
          }),
      )
        .visible(runner.active)
        .mouseFilter("ignore"),
    )
      .themeTypeVariation("DialogBox")
      .anchorRight(1)
      .anchorBottom(1)
      .sizeFlagsVertical("expandFill")
      .sizeFlagsHorizontal("expandFill")
      .mouseFilter("ignore")
      .autoTranslateMode("disabled")
      .accessibilityName(() => runner.line.value?.speaker ?? "")
      .focusMode(() => (runner.active.value ? "all" : "none"))
      .onSignal("guiInput", onPress)
      .onUnhandledInput(onUnhandledInput)
      .onReady((box) => {
        hosts.set(runner, currentScope());
        if (box.getParent() instanceof Node2D)
          warn("A DialogBox has no room under a Node2D. Put it in a CanvasLayer$.");
      })
      .watch(
        () =>
          [
            runner.active.value,
            runner.line.value?.serial,
            ...runner.choices.value.map(({ id, enabled }) => id + enabled),
          ].join(),
        () => (isFocusDue = true),
      )
      // Focus moves on the next frame, by when the choices' buttons are in the tree.
      .onProcess((box) => {
        if (!isFocusDue || (runner.active.value && !box.isVisibleInTree())) return;
        isFocusDue = false;
        if (runner.active.value) focus.take(box, list.value);
        else focus.giveBack(box);
      })
  );
}

/**
 * Shows a runner's line and choices, at the bottom of the area that it is given, while the runner is active.
 *
 * @example CanvasLayer$(DialogBox(runner, { charactersPerSecond: 30 }))
 */
export const DialogBox = /* @__PURE__ */ component("DialogBox", dialogBox);
