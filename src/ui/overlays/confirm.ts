import { describe } from "../../common/describe.js";
import { Button$, HBoxContainer$, VBoxContainer$, mount, type Child } from "../../dsl/index.js";
import { Wait, read, withScope, type Bindable } from "../../reactive/index.js";
import { oneOf, optionsOf } from "../options.js";
import { callersModel, stage } from "./layer.js";
import { Modal } from "./modal.js";
import { inWindow } from "./placement.js";
import { Paragraph, viewOf, type Message } from "./text.js";

/** A question for `confirm`. */
export interface ConfirmOptions {
  /** Text, or any view. */
  readonly message: Message;
  /** A heading above the message. */
  readonly title?: Bindable<string>;
  /** The text of the button that says yes. Default: "OK". */
  readonly accept?: Bindable<string>;
  /** The text of the button that says no, or null for a notice without one. Default: "Cancel". */
  readonly cancel?: Bindable<string> | null;
  /** The button that starts with the focus. Default: "accept". */
  readonly focus?: "accept" | "cancel";
  /** Whether the scene tree is paused until the answer. Default: false. */
  readonly pause?: boolean;
}

const WIDEST = 400;

function Question(options: ConfirmOptions, answer: (isYes: boolean) => void): Child {
  const { message, title, accept = "OK", cancel = "Cancel", focus = "accept" } = options;
  const Choice = (text: Bindable<string>, isYes: boolean): Child =>
    Button$()
      .text(text)
      .themeTypeVariation(isYes ? "ConfirmAccept" : "ConfirmCancel")
      .minSize([104, 40])
      .sizeH("expandFill")
      .autofocus(isYes === (focus === "accept"))
      .onSignal("pressed", () => answer(isYes));
  return VBoxContainer$(
    title !== undefined && Paragraph(title, WIDEST).themeTypeVariation("ConfirmTitle"),
    viewOf(message, WIDEST),
    HBoxContainer$(cancel !== null && Choice(cancel, false), Choice(accept, true)).spacing(10),
  ).spacing(16);
}

/**
 * Asks a question in a sheet, and gives whether the player said yes. `ui_cancel` says no. If the view that asked ends
 * first, the question goes with it.
 * @example
 * if (await confirm({ message: "Overwrite?", accept: "Yes", cancel: "No" })) toast("Saved");
 */
export function confirm(question: string | ConfirmOptions): Promise<boolean> {
  const known = ["message", "title", "accept", "cancel", "focus", "pause"] as const;
  const options = optionsOf<ConfirmOptions>(
    "confirm",
    typeof question === "string" ? { message: question } : question,
    known,
  );
  const { message, title, pause, focus = "accept" } = options;
  if (!message) throw new TypeError(`confirm needs a message, not ${describe(message)}.`);
  oneOf("The focus of confirm", focus, ["accept", "cancel"]);
  const model = callersModel();
  const label = title ?? ((): string => textOf(message));

  return new Wait<boolean>(({ resolve }) => {
    const spec = { model, type: "Sheet", role: "alertdialog", label, place: inWindow("center"), pause } as const;
    const view = Modal({ ...spec, onCancel: () => resolve(false) }, Question(options, resolve));
    // It belongs to no view, so that it can be answered even if the one that asked comes to rest.
    return withScope(undefined, () => mount(view, stage()));
  });
}

function textOf(message: unknown): string {
  const text = read(message);
  return typeof text === "string" ? text : "";
}
