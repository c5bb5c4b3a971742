// Two-way binding, and writes that leave the user's caret alone.
import { engineClassName, inherits } from "../godot/internal.js";
import type { BaseButton, GodotObject, LineEdit, TextEdit } from "../godot/index.js";
import type { Signal } from "../reactive/index.js";
import type { ObjectScope } from "./object-scope.js";
import type { PropertyBinding, Setter } from "./property-binding.js";

/** A class, the property that its user edits, and the signal that tells of it. */
const EDITS = [
  ["LineEdit", "text", "text_changed"],
  ["TextEdit", "text", "text_changed"],
  ["Slider", "value", "value_changed"],
  ["SpinBox", "value", "value_changed"],
  ["ScrollBar", "value", "value_changed"],
  ["OptionButton", "selected", "item_selected"],
  ["TabBar", "currentTab", "tab_changed"],
  ["TabContainer", "currentTab", "tab_changed"],
  ["ColorPicker", "color", "color_changed"],
  ["ColorPickerButton", "color", "color_changed"],
  ["BaseButton", "buttonPressed", "toggled"],
] as const;

export function editSignalOf(className: string, property: string): string | undefined {
  return EDITS.find(([owner, name]) => name === property && inherits(className, owner))?.[2];
}

/** Whether a signal means "the user changed this", although the engine also emits it for a write from code. */
export function isEditSignal(className: string, signal: string): boolean {
  return EDITS.some(
    ([owner, , name]) =>
      (name === signal || (name === "tab_changed" && signal === "tab_selected")) && inherits(className, owner),
  );
}

export function writeEditsBack(
  scope: ObjectScope,
  binding: PropertyBinding,
  signal: string,
  target: Signal<unknown>,
): void {
  const { object } = scope;
  function writeBack(): void {
    if (scope.isWriting || !scope.isActive) return;
    scope.handle(() => (target.value = binding.last = Reflect.get(object, binding.name)));
  }
  object.connect(signal, writeBack);
  // The engine tells of typing late in the frame, so a submit in the same frame would find the last letters missing.
  if (inherits(engineClassName(object), "LineEdit")) object.connect("text_submitted", writeBack);
}

const keepLineCaret =
  (set: Setter): Setter =>
  (object, text) => {
    const edit = object as LineEdit;
    if (edit.text === text) return;
    const column = edit.caretColumn;
    set(edit, text);
    if (column > 0) edit.caretColumn = column;
  };

const keepTextCaret =
  (set: Setter): Setter =>
  (object, text) => {
    const edit = object as TextEdit;
    if (edit.text === text) return;
    const [line, column] = [edit.getCaretLine(), edit.getCaretColumn()];
    set(edit, text);
    edit.setCaretLine(line, false);
    edit.setCaretColumn(column, false);
  };

/** The setter to use for a bound property. */
export function carefulSetter(className: string, property: string, set: Setter): Setter {
  if (property !== "text") return set;
  if (inherits(className, "LineEdit")) return keepLineCaret(set);
  return inherits(className, "TextEdit") ? keepTextCaret(set) : set;
}

/** A button ignores `buttonPressed` unless it toggles. */
export function prepareControl(object: GodotObject, signal: string): void {
  if (signal === "toggled") (object as BaseButton).toggleMode = true;
}
