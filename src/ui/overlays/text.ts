import { Label$, component, type Child, type LabelView } from "../../dsl/index.js";
import type { Label } from "../../godot/index.js";
import { isSignal, untracked, type Bindable } from "../../reactive/index.js";

/** Text, a view, or a function that gives either. */
export type Message = Bindable<string> | Child | (() => Child);

/** The panel's frame and its margin in the window, roughly. */
const AROUND = 72;

/** A label on one line, unless that would be longer than `widest` or than the window. */
export function Paragraph(text: Bindable<string>, widest: number): LabelView<Label> {
  function fit(label: Label): void {
    const natural = label
      .getThemeFont("font")
      ?.getMultilineStringSize(...([label.atr(label.text), "left", -1, label.getThemeFontSize("font_size")] as const));
    const room = Math.min(widest, label.getViewportRect().size.x - AROUND);
    label.customMinimumSize = [Math.min(Math.ceil(natural?.x ?? room) + 2, room), 0];
  }
  return Label$().text(text).autowrapMode("wordSmart").onReady(fit).onProcess(fit);
}

/** The view of a message. A function that gives text is followed. */
export function viewOf(message: unknown, widest: number): Child {
  return component("Message", () => {
    const first: unknown = typeof message === "function" ? untracked(() => message()) : message;
    return typeof first === "string" || isSignal(first)
      ? Paragraph(message as Bindable<string>, widest)
      : (first as Child);
  })();
}
